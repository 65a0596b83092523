import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

type Node = TSESTree.Node;
type Token = TSESTree.Token;
type Comment = TSESTree.Comment;
type Part = Node | Token;
type Filter = (token: Token) => boolean;

/** By node type, the keys that hold its children. */
export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

/** The part of ESLint's SourceCode that the rules use. The command has a lighter one of its own,
 * whose tokens have no `type`. */
export interface SourceCode {
  readonly ast: TSESTree.Program;
  readonly text: string;
  readonly visitorKeys: VisitorKeys;
  readonly parserServices?: TSESLint.SourceCode["parserServices"];
  getScope(node: Node): TSESLint.Scope.Scope;
  getTokens(node: Node): Token[];
  getFirstToken(node: Node, filter: Filter): Token | null;
  getLastTokens(node: Node, count: number): Token[];
  getTokenBefore(part: Part, filter?: Filter): Token | null;
  getTokenAfter(part: Part, filter?: Filter): Token | null;
  getAllComments(): Comment[];
  getCommentsBefore(part: Part): Comment[];
  getCommentsAfter(part: Part): Comment[];
  getCommentsInside(node: Node): Comment[];
}
