import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { isCastComment } from "../matching/casts";
import { isJsdoc } from "../matching/jsdoc";
import type { Node } from "../matching/nodes";
import { countWhile } from "../sorted";
import type { Range } from "./text";

const LINE_DIRECTIVE =
  /^[\s*]*(?:@ts-(?:expect-error|ignore)|\$Flow\w+|(?:es|ox)lint-disable-(?:next-)?line|tslint:disable-(?:next-)?line|(?:prettier|biome|deno-lint)-ignore(?![\w-])|(?:istanbul|c8|v8) ignore (?!file))/;

/** A comment that a tool applies to one line or statement, so that moving either changes its meaning. */
export function isLineDirective(comment: TSESTree.Comment): boolean {
  return LINE_DIRECTIVE.test(comment.value);
}

/** Whether the comment can move above its statement and mean the same. */
export function isMovable(comment: TSESTree.Comment): boolean {
  return (
    !isLineDirective(comment) &&
    !isCastComment(comment) &&
    !/^\s*(?:[#@]__\w+__|eslint-(?:dis|en)able)/.test(comment.value)
  );
}

export function commentsIn({ sourceCode }: SourceFile, [start, end]: Range): TSESTree.Comment[] {
  const comments = sourceCode.getAllComments();
  return comments.slice(
    countWhile(comments, ({ range }) => range[0] < start),
    countWhile(comments, ({ range }) => range[1] <= end),
  );
}

/** The comments on the lines above a statement, leaving out one that ends the previous line. */
export function commentsAbove(statement: Node): TSESTree.Comment[] {
  const { sourceCode } = fileOf(statement);
  const previousLine = sourceCode.getTokenBefore(statement)?.loc.end.line;
  return sourceCode
    .getCommentsBefore(statement)
    .filter(
      ({ loc }) => loc.start.line !== previousLine || loc.end.line === statement.loc.start.line,
    );
}

/** Where comments go above a statement: not between it and its JSDoc or a directive. */
export function roomAbove(statement: Node): number {
  const comments = commentsAbove(statement);
  const loose = comments.findLastIndex((comment) => !isJsdoc(comment) && !isLineDirective(comment));
  return (comments[loose + 1] ?? statement).range[0];
}
