// Edits, and the habits of the file that they follow.
import type { SourceFile } from "../file";
import { descendantsOf, Syntax, type Node } from "../matching/nodes";
import { perFile } from "../memory";

export type Range = readonly [start: number, end: number];

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export function insertAt(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

export function covers(outer: Range, inner: Range): boolean {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

/** In source order, with edits that meet joined into one. */
export function joinEdits(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])) {
    const last = joined.at(-1);
    if (!last || last.range[1] < edit.range[0]) joined.push(edit);
    else {
      const end = Math.max(last.range[1], edit.range[1]);
      joined[joined.length - 1] = { range: [last.range[0], end], text: last.text + edit.text };
    }
  }
  return joined;
}

export function lineStartAt({ text }: SourceFile, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** The text from `offset` to the end of its line, and that line's ending. */
export function restOfLine(
  { text }: SourceFile,
  offset: number,
): readonly [text: string, ending: string] {
  const pattern = /([^\r\n]*)(\r\n|\r|\n|)/y;
  pattern.lastIndex = offset;
  const [, rest = "", ending = ""] = pattern.exec(text) ?? [];
  return [rest, ending];
}

export function indentAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(file.text.slice(lineStartAt(file, offset), offset + 1))?.[0] ?? "";
}

export function lineEndAt(file: SourceFile, offset: number): string {
  return restOfLine(file, offset)[1] || (/\r\n|\r|\n/.exec(file.text)?.[0] ?? "\n");
}

/** The whole lines of a range, if it has them to itself; otherwise the range and the spaces after. */
export function lineRangeOf(file: SourceFile, [start, end]: Range): Range {
  const lineStart = lineStartAt(file, start);
  const [rest, ending] = restOfLine(file, end);
  const isAlone = rest.trim() === "" && file.text.slice(lineStart, start).trim() === "";
  return isAlone
    ? [lineStart, end + rest.length + ending.length]
    : [start, end + rest.length - rest.trimStart().length];
}

/** One level of indentation. */
export const indentUnitOf = perFile(({ text }: SourceFile): string => {
  const [, outer = "", step = "  "] = /^([ \t]*)\S.*[{([]\r?\n\1([ \t]+)[^\s*]/m.exec(text) ?? [];
  return (outer + step).includes("\t") ? "\t" : step;
});

export const trailingCommaIn = perFile(({ text }: SourceFile): string =>
  /,\r?\n[ \t]*\)/.test(text) ? "," : "",
);

const NEEDS_END = [
  Syntax.ExpressionStatement,
  Syntax.ImportDeclaration,
  Syntax.ReturnStatement,
  Syntax.VariableDeclaration,
];
const SAMPLE_SIZE = 9;

/** ";" unless the file leaves them out. */
export const semicolonIn = perFile(({ sourceCode, text }: SourceFile): string => {
  const ended: Node[] = [];
  descendantsOf(sourceCode.ast, (node) => {
    const isInLoopHead = node.parent?.type.startsWith("For") && !node.type.endsWith("Statement");
    if (NEEDS_END.includes(node.type) && !isInLoopHead) ended.push(node);
    return ended.length < SAMPLE_SIZE;
  });
  const withSemicolon = ended
    .slice(0, SAMPLE_SIZE)
    .filter(({ range }) => /\S;/.test(text.slice(range[1] - 2, range[1])));
  return withSemicolon.length * 2 >= Math.min(ended.length, SAMPLE_SIZE) ? ";" : "";
});

export function quoted(file: SourceFile, value: string): string {
  const quote = quoteIn(file);
  return (
    quote +
    JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`) +
    quote
  );
}

const quoteIn = perFile(({ sourceCode, text }: SourceFile): string => {
  const ofImport = /(?:\bfrom |\brequire\()(['"])/.exec(text)?.[1];
  const literal = ofImport ?? firstStringIn(sourceCode.ast);
  return literal?.startsWith("'") ? "'" : '"';
});

/** JSX attributes have a habit of their own. */
function firstStringIn(root: Node): string | undefined {
  let raw: string | undefined;
  descendantsOf(root, (node) => {
    if (node.type === Syntax.Literal && typeof node.value === "string") raw ??= node.raw;
    return (
      raw === undefined &&
      !(node.type === Syntax.JSXAttribute && node.value?.type === Syntax.Literal)
    );
  });
  return raw;
}
