import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isWrapper, Syntax, unwrap, type Node } from "./nodes";
import { textTest } from "./text";

export interface Parentheses {
  /** From the cast's comment, or else the opening parenthesis, to the closing one. */
  readonly range: TSESTree.Range;
  /** The `@type` comment that makes these parentheses a cast. */
  readonly cast?: TSESTree.Comment;
}

export function isCastComment(comment: TSESTree.Comment): boolean {
  return /^\*[\s*]*@(?:type|satisfies)\s*\{/.test(comment.value);
}

/** The pairs of parentheses directly around a node, innermost first: a lone argument's too. */
export function parenthesesAround(node: Node): Parentheses[] {
  const { sourceCode } = fileOf(node);
  const pairs: Parentheses[] = [];
  let [open, close] = [sourceCode.getTokenBefore(node), sourceCode.getTokenAfter(node)];
  while (open?.value === "(" && close?.value === ")") {
    const comment = sourceCode.getCommentsBefore(open).at(-1);
    const cast = comment && isCastComment(comment) ? comment : undefined;
    pairs.push({ range: [(cast ?? open).range[0], close.range[1]], cast });
    [open, close] = [sourceCode.getTokenBefore(open), sourceCode.getTokenAfter(close)];
  }
  return pairs;
}

/** The node's range, with the comment of a cast that it starts with: a range starts at the `(`. */
export function ownRange(node: Node): TSESTree.Range {
  const { sourceCode, text } = fileOf(node);
  const comment =
    text[node.range[0]] === "(" ? sourceCode.getCommentsBefore(node).at(-1) : undefined;
  return comment && isCastComment(comment) ? [comment.range[0], node.range[1]] : node.range;
}

/** The range of the JSDoc casts around the node, which are not in the tree. */
export function castRange(node: Node): TSESTree.Range | undefined {
  return outermostCastOf(node)?.range;
}

export function outermostCastOf(node: Node): Parentheses | undefined {
  const file = fileOf(node);
  AFTER_COMMENT.lastIndex = node.range[0];
  if (!mayHaveCasts(file) || !AFTER_COMMENT.test(file.text)) return undefined;
  return parenthesesAround(node).findLast(({ cast }) => cast);
}

const mayHaveCasts = textTest(/@(?:type|satisfies)\b/);
/** Tokens are slow to find, and few nodes have only parentheses between them and a comment. */
const AFTER_COMMENT = /(?<=(?:\*\/|\/\/.*[\r\n\u2028\u2029])[\s(]*)/y;

/** Whether an `as`, a `satisfies` or a JSDoc cast changes the type of the expression. */
export function isCast(node: Node): boolean {
  let layer = unwrap(node);
  for (; !castRange(layer); layer = layer.parent) {
    if (!layer.parent || !isWrapper(layer.parent)) return false;
    if (layer.parent.type !== Syntax.TSNonNullExpression) break;
  }
  return true;
}
