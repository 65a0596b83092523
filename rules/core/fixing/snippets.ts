// A snippet is text with "\n" line ends, indented as if it began in the first column. That lets
// rules compose pieces of source without a thought for where they will land.
import type { SourceFile } from "../file";
import { descendantsOf, Syntax, type Node } from "../matching/nodes";
import { indentAt, indentUnitOf, lineEndAt, type Range } from "./text";

/** Stand-ins, from Unicode's noncharacters, for line ends that are part of a string's value. */
const [KEPT_LF, KEPT_CR] = ["\uFDD0", "\uFDD1"];

export function canHoldSnippets(text: string): boolean {
  return !text.includes(KEPT_LF) && !text.includes(KEPT_CR);
}

/** The source in a range, which `node` fills but for parentheses and comments. */
export function snippetOf(file: SourceFile, [start, end]: Range, node?: Node): string {
  let text = file.text.slice(start, end);
  if (!/[\r\n]/.test(text)) return text;
  for (const { range } of node ? descendantsOf(node).filter(isStringText) : []) {
    const [from, to] = [Math.max(range[0] - start, 0), range[1] - start];
    text =
      text.slice(0, from) +
      text.slice(from, to).replaceAll("\n", KEPT_LF).replaceAll("\r", KEPT_CR) +
      text.slice(to);
  }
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

export function firstLineOf(snippet: string): string {
  return snippet.split(/[\n\uFDD0]/, 1)[0] ?? "";
}

function isStringText({ type }: Node): boolean {
  return type === Syntax.TemplateElement || type === Syntax.Literal;
}
