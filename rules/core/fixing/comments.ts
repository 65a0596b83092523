import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { isCastComment } from "../matching/casts";
import { isJsdoc } from "../matching/jsdoc";
import { Tokens, type Node } from "../matching/nodes";
import { countWhile } from "../sorted";
import type { Range } from "./text";

const LINE_DIRECTIVE =
  /^[\s*]*(?:@ts-(?:expect-error|ignore)|@(?:ts|deno)-types=|\$Flow\w+|(?:es|ox)lint-disable-(?:next-)?line|tslint:disable-(?:next-)?line|(?:prettier|biome|deno-lint)-ignore(?![\w-])|(?:istanbul|c8|v8) ignore (?!file))/;

/** A comment that a tool applies to one line or statement, so that moving either changes its meaning. */
export function isLineDirective(comment: TSESTree.Comment): boolean {
  return LINE_DIRECTIVE.test(comment.value);
}

/** Whether the comment can move above its statement and mean the same. */
export function isMovable(comment: TSESTree.Comment): boolean {
  return (
    !isLineDirective(comment) &&
    !isCastComment(comment) &&
    !/^\s*(?:[#@]__\w+__|(?:es|ox)lint-(?:dis|en)able|webpack[A-Z]|@vite-ignore)/.test(
      comment.value,
    ) &&
    !isFlowType(comment)
  );
}

function isFlowType({ type, value }: TSESTree.Comment): boolean {
  return type === Tokens.Block && /^\s*(?::|flow-include)/.test(value);
}

export function commentsIn({ sourceCode }: SourceFile, [start, end]: Range): TSESTree.Comment[] {
  const comments = sourceCode.getAllComments();
  return comments.slice(
    countWhile(comments, ({ range }) => range[0] < start),
    countWhile(comments, ({ range }) => range[1] <= end),
  );
}

/** The statement, or a decorator that is written before its range or its `export`. */
export function firstPartOf(statement: Node): Node {
  const { declaration } = statement as { declaration?: Node | null };
  const [decorator] = ((declaration ?? statement) as { decorators?: Node[] }).decorators ?? [];
  return decorator && decorator.range[0] < statement.range[0] ? decorator : statement;
}

/** The comments on the lines above a statement, leaving out one that ends the previous line. */
export function commentsAbove(statement: Node): TSESTree.Comment[] {
  const { sourceCode } = fileOf(statement);
  const first = firstPartOf(statement);
  const previousLine = sourceCode.getTokenBefore(first)?.loc.end.line;
  return sourceCode
    .getCommentsBefore(first)
    .filter(({ loc }) => loc.start.line !== previousLine || loc.end.line === first.loc.start.line);
}

/**
 * Where new text goes above a statement: not between it and a directive or a cast, nor, unless it
 * is a comment from further down, between it and its JSDoc.
 */
export function roomAbove(statement: Node, moved?: TSESTree.Comment): number {
  const comments = commentsAbove(statement);
  const isBound = (comment: TSESTree.Comment): boolean =>
    isLineDirective(comment) ||
    isCastComment(comment) ||
    (isJsdoc(comment) && (moved?.range[0] ?? 0) <= comment.range[0]);
  const loose = comments.findLastIndex((comment) => !isBound(comment));
  return (comments[loose + 1] ?? firstPartOf(statement)).range[0];
}
