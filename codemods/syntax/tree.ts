import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import type { SourceCode, VisitorKeys } from "../../rules/core/source-code";
import { countWhile } from "../../rules/core/sorted";
import { Lines, Location } from "./lines";
import { link } from "./link";
import { type Reading, visitorKeys } from "./oxc";
import { Scopes } from "./scopes";
import { Tokens } from "./tokens";

type Node = TSESTree.Node;
type Token = TSESTree.Token;
type Comment = TSESTree.Comment;
type Filter = (token: Token) => boolean;

/** A parsed file, as the rules see it. ESLint's own SourceCode indexes every token up front. */
export class Tree implements SourceCode {
  readonly ast: TSESTree.Program;
  readonly visitorKeys: VisitorKeys = visitorKeys;
  readonly lines: Lines;
  readonly #comments: Comment[];
  readonly #tokens: Tokens;
  readonly #scopes: Scopes;

  /** `code` is what was parsed: the text itself, or that of a component with its markup blanked. */
  constructor(
    readonly text: string,
    code: string,
    { ast, comments }: Reading,
    readonly parserServices?: object,
  ) {
    this.ast = ast;
    this.lines = new Lines(text);
    link(ast, this.lines);
    for (const comment of comments) comment.loc = new Location(comment.range, this.lines);
    this.#comments = comments;
    this.#tokens = new Tokens(ast, new Lines(code), visitorKeys);
    this.#scopes = new Scopes(ast, code, visitorKeys);
  }

  getScope(node: Node): TSESLint.Scope.Scope {
    return this.#scopes.scopeAt(node) as unknown as TSESLint.Scope.Scope;
  }

  getTokens({ range }: Node): Token[] {
    const tokens: Token[] = [];
    let token = this.#tokens.after(range[0]);
    for (; token && token.range[1] <= range[1]; token = this.getTokenAfter(token))
      tokens.push(token);
    return tokens;
  }

  getFirstToken({ range }: Node, filter: Filter): Token | null {
    let token = this.#tokens.after(range[0]);
    for (; token && token.range[1] <= range[1]; token = this.getTokenAfter(token))
      if (filter(token)) return token;
    return null;
  }

  getLastTokens({ range }: Node, count: number): Token[] {
    const tokens: Token[] = [];
    let token = this.#tokens.before(range[1]);
    for (; token && token.range[0] >= range[0]; token = this.getTokenBefore(token))
      if (tokens.unshift(token) === count) break;
    return tokens;
  }

  getTokenBefore({ range }: Node | Token, filter?: Filter): Token | null {
    let token = this.#tokens.before(range[0]);
    while (token && filter && !filter(token)) token = this.getTokenBefore(token);
    return token;
  }

  getTokenAfter({ range }: Node | Token, filter?: Filter): Token | null {
    let token = this.#tokens.after(range[1]);
    while (token && filter && !filter(token)) token = this.getTokenAfter(token);
    return token;
  }

  getAllComments(): Comment[] {
    return this.#comments;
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
    const comments = this.#comments;
    const countBefore = (offset: number): number =>
      countWhile(comments, ({ range }) => range[0] < offset);
    return comments.slice(countBefore(start), countBefore(end));
  }
}
