// A comment that explains the copying is no longer true once the copy is gone.
import { fileOf } from "../../core/file";
import { commentsAbove, commentsIn } from "../../core/fixing/comments";
import { restOfLine } from "../../core/fixing/text";
import type { Node } from "../../core/matching/nodes";
import { statementOf } from "../../core/matching/statements";

const OF_COPYING = /\b(?:spread\w*|concat|immutab\w+|mutat\w+|new (?:array|object))\b/i;

/** The change, if such a comment stands above the statement of one of these, or ends its line. */
export function ifCopyIsExplained(copies: readonly Node[]): string[] {
  const comments = copies.map(statementOf).flatMap((statement) => {
    const [file, [, end]] = [fileOf(statement), statement.range];
    const trailing = commentsIn(file, [end, end + restOfLine(file, end)[0].length]);
    return [...commentsAbove(statement), ...trailing];
  });
  return comments.some(({ value }) => OF_COPYING.test(value))
    ? ["a comment speaks of the copy that is gone, and needs rewording"]
    : [];
}
