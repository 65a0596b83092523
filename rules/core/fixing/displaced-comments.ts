// New places for the comments of replaced code, such that all comments keep their order.
import type { TSESTree } from "@typescript-eslint/utils";
import { isMarkup } from "../markup";
import { isCastComment } from "../matching/casts";
import { isJsdoc } from "../matching/jsdoc";
import type { Node } from "../matching/nodes";
import { commentsAbove, commentsIn, isLineDirective, isMovable, roomAbove } from "./comments";
import { placeSnippet, snippetOf } from "./snippets";
import { extentOf, isEdited, isKept, newTextOf, type Splice } from "./splice";
import { covers, indentAt, insertAt, lineEndAt, lineStartAt, restOfLine, type Edit } from "./text";

type Comment = TSESTree.Comment;

/** `anchor` is the first statement that is changed. Undefined if a comment has no place to go. */
export function placeComments(splice: Splice, anchor: Node): Edit[] | undefined {
  const { file, edits } = splice;
  const touched = edits
    .flatMap(({ range }) => commentsIn(file, range))
    .sort((a, b) => a.range[0] - b.range[0]);
  const kept = touched.filter(({ range }) => isKept(splice, range));
  const displaced = touched.filter((each) => !kept.includes(each) && !isRepeatedCast(each, splice));
  if (!areWrittenInOrder(kept, splice) || !displaced.every(isMovable)) return undefined;
  // Beside markup, a comment would be text on the page.
  if (displaced.length > 0 && isMarkup(anchor)) return undefined;
  const places = displaced.map(
    (comment) => placeAbove(comment, splice, anchor) ?? leaveInPlace(comment, splice),
  );
  const below = placeBelow(
    displaced.filter((_, index) => !places[index]),
    splice,
    anchor,
  );
  return below && [...places.filter((place) => place !== undefined), ...below];
}

/** A receiver or key that is cast each time it is written needs its cast only once. */
function isRepeatedCast(comment: Comment, splice: Splice): boolean {
  return (
    isCastComment(comment) &&
    commentsIn(splice.file, extentOf(splice)).some(
      (other) => other.value === comment.value && stays(other, splice),
    )
  );
}

function stays({ range }: Comment, splice: Splice): boolean {
  return isKept(splice, range) || !isEdited(splice, range);
}

/** Casts and directives go with their code, so their order says nothing. */
function isProse(comment: Comment): boolean {
  return !isCastComment(comment) && !isLineDirective(comment);
}

function areWrittenInOrder(kept: readonly Comment[], splice: Splice): boolean {
  const text = kept.length > 1 ? newTextOf(splice) : undefined;
  let done = 0;
  return kept.filter(isProse).every(({ value }) => {
    const [line = ""] = value.trim().split(/\r?\n/);
    return text === undefined || (done = text.indexOf(line, done)) >= 0;
  });
}

function passesAnother({ range }: Comment, offset: number, splice: Splice): boolean {
  const way = offset <= range[0] ? ([offset, range[0]] as const) : ([range[1], offset] as const);
  return commentsIn(splice.file, way).some((other) => isProse(other) && stays(other, splice));
}

function placeAbove(comment: Comment, splice: Splice, anchor: Node): Edit | undefined {
  const { file } = splice;
  const offset = roomAbove(anchor, comment);
  // The last JSDoc above a statement is the one that counts.
  const hidesTags =
    isJsdoc(comment) &&
    commentsAbove(anchor).some(
      (other) => isJsdoc(other) && other.range[0] < offset && /(?<!\S)@\w/.test(other.value),
    );
  if (hidesTags || passesAnother(comment, offset, splice)) return undefined;
  return insertAt(offset, placeSnippet(file, `${snippetOf(file, comment.range)}\n`, offset));
}

/** On a line of its own, where the lines that held it are removed. */
function leaveInPlace({ range }: Comment, { file, edits }: Splice): Edit | undefined {
  const [start] = edits.find((edit) => edit.text === "" && covers(edit.range, range))?.range ?? [];
  if (start === undefined || lineStartAt(file, start) !== start) return undefined;
  const line = indentAt(file, range[0]) + file.text.slice(...range);
  return insertAt(start, line + lineEndAt(file, start));
}

/** A comment that ended the statement's line, and came after these, moves below them. */
function placeBelow(
  comments: readonly Comment[],
  splice: Splice,
  anchor: Node,
): Edit[] | undefined {
  if (comments.length === 0) return [];
  const { file } = splice;
  const end = Math.max(
    anchor.range[1],
    ...splice.edits.flatMap(({ range }) => (range[0] < anchor.range[1] ? [range[1]] : [])),
  );
  const [, gap, last] = /^(\s*)(\/\/.*)?$/.exec(restOfLine(file, end)[0]) ?? [];
  const isInTheWay = (comment: Comment): boolean =>
    isJsdoc(comment) || passesAnother(comment, end, splice);
  if (gap === undefined || /lint-disable/.test(last ?? "") || comments.some(isInTheWay))
    return undefined;
  const lines = comments.map(({ range }) => `\n${snippetOf(file, range)}`).join("");
  const text = placeSnippet(file, lines + (last ? "\n" : ""), anchor.range[0]);
  return [{ range: [end, end + gap.length], text }];
}
