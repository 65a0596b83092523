import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import type { SourceCode, VisitorKeys } from "../../rules/core/source-code";
import { countWhile } from "../../rules/core/sorted";
import { Lines } from "./lines";
import type { Tokens } from "./tokens";

type Node = TSESTree.Node;
type Token = TSESTree.Token;
type Comment = TSESTree.Comment;
type Filter = (token: Token) => boolean;

/** What a parser gives. Most files are never asked for their tokens or their scopes. */
export interface Parts {
  /** Each node is linked to its parent. */
  readonly ast: TSESTree.Program;
  readonly visitorKeys: VisitorKeys;
  readonly tokens: () => Tokens;
  readonly scopeAt: (node: Node) => TSESLint.Scope.Scope;
}

/** A parsed file, as the rules see it. ESLint's own SourceCode indexes every token up front. */
export class Tree implements SourceCode {
  readonly ast: TSESTree.Program;
  readonly visitorKeys: VisitorKeys;
  readonly lines: Lines;
  readonly #parts: Parts;
  #tokens: Tokens | undefined;

  constructor(
    readonly text: string,
    parts: Parts,
    readonly parserServices?: object,
  ) {
    this.#parts = parts;
    this.ast = parts.ast;
    this.visitorKeys = parts.visitorKeys;
    this.lines = new Lines(text);
  }

  getScope(node: Node): TSESLint.Scope.Scope {
    return this.#parts.scopeAt(node);
  }

  getTokens({ range }: Node): Token[] {
    const tokens: Token[] = [];
    let token = this.#allTokens.after(range[0]);
    for (; token && token.range[1] <= range[1]; token = this.getTokenAfter(token))
      tokens.push(token);
    return tokens;
  }

  getFirstToken({ range }: Node, filter: Filter): Token | null {
    let token = this.#allTokens.after(range[0]);
    for (; token && token.range[1] <= range[1]; token = this.getTokenAfter(token))
      if (filter(token)) return token;
    return null;
  }

  getLastTokens({ range }: Node, count: number): Token[] {
    const tokens: Token[] = [];
    let token = this.#allTokens.before(range[1]);
    for (; token && token.range[0] >= range[0]; token = this.getTokenBefore(token))
      if (tokens.unshift(token) === count) break;
    return tokens;
  }

  getTokenBefore({ range }: Node | Token, filter?: Filter): Token | null {
    let token = this.#allTokens.before(range[0]);
    while (token && filter && !filter(token)) token = this.getTokenBefore(token);
    return token;
  }

  getTokenAfter({ range }: Node | Token, filter?: Filter): Token | null {
    let token = this.#allTokens.after(range[1]);
    while (token && filter && !filter(token)) token = this.getTokenAfter(token);
    return token;
  }

  getAllComments(): Comment[] {
    return this.#allTokens.comments;
  }

  getCommentsBefore(part: Node | Token): Comment[] {
    return this.#commentsBetween(this.getTokenBefore(part)?.range[1] ?? 0, part.range[0]);
  }

  getCommentsAfter(part: Node | Token): Comment[] {
    return this.#commentsBetween(part.range[1], this.getTokenAfter(part)?.range[0] ?? Infinity);
  }

  getCommentsInside({ range }: Node): Comment[] {
    return this.#commentsBetween(...range);
  }

  #commentsBetween(start: number, end: number): Comment[] {
    const { comments } = this.#allTokens;
    const countBefore = (offset: number): number =>
      countWhile(comments, ({ range }) => range[0] < offset);
    return comments.slice(countBefore(start), countBefore(end));
  }

  get #allTokens(): Tokens {
    return (this.#tokens ??= this.#parts.tokens());
  }
}
