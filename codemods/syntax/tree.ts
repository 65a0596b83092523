import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import type { SourceCode, VisitorKeys } from "../../rules/shared/source-code";
import { countWhile } from "../../rules/shared/sorted";
import { Lines } from "./lines";
import type { Tokens } from "./tokens";

type Node = TSESTree.Node;
type Token = TSESTree.Token;
type Comment = TSESTree.Comment;
type Filter = (token: Token) => boolean;

/** What a parser gives. Most files are never asked for their tokens or their scopes. */
export interface Parts {
  readonly ast: TSESTree.Program;
  readonly comments: Comment[];
  readonly visitorKeys: VisitorKeys;
  readonly tokens: () => Tokens;
  readonly scopes: () => TSESLint.Scope.ScopeManager;
}

/** A parsed file, as the rules see it. ESLint's own SourceCode indexes every token up front. */
export class Tree implements SourceCode {
  readonly ast: TSESTree.Program;
  readonly visitorKeys: VisitorKeys;
  readonly lines: Lines;
  readonly #parts: Parts;
  #tokens: Tokens | undefined;
  #scopes: TSESLint.Scope.ScopeManager | undefined;

  constructor(
    readonly text: string,
    parts: Parts,
    readonly parserServices?: object,
  ) {
    this.#parts = parts;
    this.ast = parts.ast;
    this.visitorKeys = parts.visitorKeys;
    this.lines = new Lines(text);
    linkChildren(this.ast, this.visitorKeys);
  }

  get scopeManager(): TSESLint.Scope.ScopeManager {
    return (this.#scopes ??= this.#parts.scopes());
  }

  getScope(start: Node): TSESLint.Scope.Scope {
    const isInner = start !== this.ast;
    for (let node: Node | undefined = start; node; node = node.parent) {
      const scope = this.scopeManager.acquire(node, isInner);
      if (!scope) continue;
      const holdsOwnName = (scope.type as string) === "function-expression-name";
      return holdsOwnName ? (scope.childScopes[0] ?? scope) : scope;
    }
    return this.scopeManager.scopes[0] as TSESLint.Scope.Scope;
  }

  getDeclaredVariables(node: Node): readonly TSESLint.Scope.Variable[] {
    return this.scopeManager.getDeclaredVariables(node);
  }

  getTokens({ range }: Node): Token[] {
    return this.#slice(this.#countBefore(range[0]), this.#countBefore(range[1]));
  }

  getLastTokens({ range }: Node, count: number): Token[] {
    const end = this.#countBefore(range[1]);
    return this.#slice(Math.max(this.#countBefore(range[0]), end - count), end);
  }

  getFirstToken({ range }: Node, filter: Filter): Token | null {
    const token = this.#find(
      this.#countBefore(range[0]),
      1,
      (each) => each.range[0] >= range[1] || filter(each),
    );
    return token && token.range[0] < range[1] ? token : null;
  }

  getTokenBefore({ range }: Node | Token, filter?: Filter): Token | null {
    return this.#find(this.#countBefore(range[0]) - 1, -1, filter);
  }

  getTokenAfter({ range }: Node | Token, filter?: Filter): Token | null {
    return this.#find(this.#countBefore(range[1]), 1, filter);
  }

  getAllComments(): Comment[] {
    return this.#parts.comments;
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
    const { comments } = this.#parts;
    const countBefore = (offset: number): number =>
      countWhile(comments, ({ range }) => range[0] < offset);
    return comments.slice(countBefore(start), countBefore(end));
  }

  get #allTokens(): Tokens {
    return (this.#tokens ??= this.#parts.tokens());
  }

  #countBefore(offset: number): number {
    return countWhile(this.#allTokens.starts, (start) => start < offset);
  }

  #slice(start: number, end: number): Token[] {
    const tokens: Token[] = [];
    for (let index = start; index < end; index++) tokens.push(this.#allTokens.at(index) as Token);
    return tokens;
  }

  #find(start: number, step: 1 | -1, filter?: Filter): Token | null {
    for (let index = start, token; (token = this.#allTokens.at(index)); index += step)
      if (!filter || filter(token)) return token;
    return null;
  }
}

function linkChildren(parent: Node, visitorKeys: VisitorKeys): void {
  for (const key of visitorKeys[parent.type] ?? []) {
    const child = parent[key as keyof Node] as unknown as Node | (Node | null)[] | null | undefined;
    if (Array.isArray(child)) for (const item of child) link(item, parent, visitorKeys);
    else link(child, parent, visitorKeys);
  }
}

function link(node: Node | null | undefined, parent: Node, keys: VisitorKeys): void {
  if (!node) return;
  node.parent = parent;
  linkChildren(node, keys);
}
