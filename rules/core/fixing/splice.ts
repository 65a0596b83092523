import type { SourceFile } from "../file";
import type { Node } from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import { covers, type Edit, type Range } from "./text";

/** A rewrite's edits, with the ranges of the old text that the new text repeats. */
export interface Splice {
  readonly file: SourceFile;
  readonly edits: readonly Edit[];
  readonly kept: readonly Range[];
}

export function isEdited({ edits }: Splice, range: Range): boolean {
  return edits.some((edit) => covers(edit.range, range));
}

export function isKept({ kept }: Splice, range: Range): boolean {
  return kept.some((piece) => covers(piece, range));
}

/** The innermost node at each match of a global pattern in the text that is replaced. */
export function nodesMatching(
  { file, edits }: Splice,
  pattern: RegExp,
  isWanted: (match: string) => boolean = () => true,
): Node[] {
  return edits.flatMap(({ range }) =>
    Array.from(file.text.slice(...range).matchAll(pattern))
      .filter(([match]) => isWanted(match))
      .map(({ index }) => nodeAt(file.sourceCode.ast, range[0] + index)),
  );
}

/** All the new text, in the order that it will have. */
export function newTextOf({ edits }: Splice): string {
  return edits
    .toSorted((a, b) => a.range[0] - b.range[0])
    .map(({ text }) => text)
    .join("\n");
}

export function extentOf({ edits }: Splice): Range {
  const ranges = edits.map(({ range }) => range);
  return [Math.min(...ranges.map(([start]) => start)), Math.max(...ranges.map(([, end]) => end))];
}
