// A comment that explains a check is no longer true once the check is gone.
import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax, type Node } from "../matching/nodes";
import { commentsAbove, commentsIn, isMovable } from "./comments";
import { isEdited, isKept, newTextOf, nodesMatching, type Splice } from "./splice";

/** Above the code, "if missing" only says what it achieves, which the new code does too. */
const OF_A_CHECK = /\b(?:check(?:s|ed|ing)?|test(?:s|ing)?|guards?|whether|see if)\b/i;
/** Inside it, a comment says which way the check went. */
const OF_A_BRANCH =
  /\b(?:if|unless|else|otherwise|already|yet|first|exist\w*|found|hit|miss\w*|not|no|never)\b|n't\b/i;
const NAMES_HAS = /\bhas\(|[`.]has\b/;

/** The change, if a comment that speaks of a check is left standing after it. */
export function ifCommentGoesStale(splice: Splice, anchor: Node): string[] {
  const displaced = splice.edits
    .flatMap(({ range }) => commentsIn(splice.file, range))
    .filter(({ range }) => !isKept(splice, range));
  const nearby = [...commentsAbove(anchor), ...displaced].filter(isSentence);
  if (nearby.length === 0) return [];
  const dropsBranch = nodesMatching(splice, /\bif\b/g).some(
    (node) =>
      node.type === Syntax.IfStatement &&
      isEdited(splice, node.range) &&
      !isKept(splice, node.test.range),
  );
  const dropsHas =
    nodesMatching(splice, /\bhas(?=\()/g).length > 0 && !/\bhas\(/.test(newTextOf(splice));
  const stale = nearby.find(
    (comment) =>
      (dropsHas && NAMES_HAS.test(comment.value)) ||
      (dropsBranch &&
        (OF_A_CHECK.test(comment.value) ||
          (displaced.includes(comment) && OF_A_BRANCH.test(comment.value)))),
  );
  return stale ? ["a comment speaks of the check that is gone, and needs rewording"] : [];
}

function isSentence(comment: TSESTree.Comment): boolean {
  return isMovable(comment) && /\w\S*\s+\S*\w/.test(comment.value);
}
