// A snippet is text with "\n" line ends, indented as if it began in the first column. That lets
// rules compose pieces of source without a thought for where they will land.
import type { SourceFile } from "../file";
import { descendantsOf, Syntax, type Node } from "../matching/nodes";
import { indentAt, indentUnitOf, joinEdits, lineEndAt, type Edit, type Range } from "./text";

/** Stand-ins, from Unicode's noncharacters, for line ends that are part of a string's value. */
const [KEPT_LF, KEPT_CR] = ["\uFDD0", "\uFDD1"];

export function canHoldSnippets(text: string): boolean {
  return !text.includes(KEPT_LF) && !text.includes(KEPT_CR);
}

/** The source in a range, with any `edits` made. `node` holds the strings that are in it. */
export function snippetOf(
  file: SourceFile,
  [start, end]: Range,
  node?: Node,
  edits: readonly Edit[] = [],
): string {
  let text = file.text.slice(start, end);
  const isInRange = ({ range }: Node): boolean => range[0] < end && range[1] > start;
  const parts = node && /[\r\n]/.test(text) ? descendantsOf(node, isInRange) : [];
  for (const { range } of parts.filter(isStringText).filter(isInRange)) {
    const [from, to] = [Math.max(range[0] - start, 0), range[1] - start];
    text =
      text.slice(0, from) +
      text.slice(from, to).replaceAll("\n", KEPT_LF).replaceAll("\r", KEPT_CR) +
      text.slice(to);
  }
  for (const { range, text: written } of joinEdits(edits).toReversed())
    text = text.slice(0, range[0] - start) + written + text.slice(range[1] - start);
  if (!/[\r\n]/.test(text)) return text;
  const depth = indentAt(file, start).length;
  return text.replace(/(?:\r\n?|\n)([ \t]*)/g, (_, indent: string) => `\n${indent.slice(depth)}`);
}

/** The snippet as it must stand at `offset`. */
export function placeSnippet(file: SourceFile, snippet: string, offset: number): string {
  const [indent, lineEnd] = [indentAt(file, offset), lineEndAt(file, offset)];
  return snippet
    .replace(/\n(?=(\n?))/g, (_, blank: string) => (blank ? lineEnd : lineEnd + indent))
    .replaceAll(KEPT_LF, "\n")
    .replaceAll(KEPT_CR, "\r");
}

/** The snippet on a new line, one level in. */
export function nested(file: SourceFile, snippet: string): string {
  return `\n${snippet}`.replace(/\n(?!\n)/g, `\n${indentUnitOf(file)}`);
}

/** After `return`, a line break in or after a leading cast would end the statement. */
export function withCastOnOneLine(snippet: string): string {
  return snippet.replace(/^(?:return )?\/\*[^]*?\*\/\s*/, (cast) =>
    cast.replace(/\s*\n\s*(?:\*(?!\/)\s*)?/g, " "),
  );
}

export function firstLineOf(snippet: string): string {
  return snippet.split(/[\n\uFDD0]/, 1)[0] ?? "";
}

function isStringText({ type }: Node): boolean {
  return type === Syntax.TemplateElement || type === Syntax.Literal;
}
