import type { SourceFile } from "../../core/file";
import type { Call } from "../../core/fixing/layout";
import { quoted } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { labelOf, Syntax, textOf, type Node } from "../../core/matching/nodes";

/** The digits that `toString(radix)` writes. */
export function digitsOf(radix: number): string {
  return "0123456789abcdefghijklmnopqrstuvwxyz".slice(0, radix);
}

export const HEX = digitsOf(16);

/** `randomHex` if the alphabet is hexadecimal, and otherwise `randomString`. */
export function stringCall(
  writer: Writer,
  file: SourceFile,
  alphabet: Node | string,
  length: Node | string,
): Call {
  if (alphabet === HEX) return writer.call("randomHex", length);
  if (alphabet === HEX.toUpperCase())
    return writer.call("randomHex", length, "{ uppercase: true }");
  const symbols = typeof alphabet === "string" ? quoted(file, alphabet) : alphabet;
  return writer.call("randomString", symbols, length);
}

/** That call, short enough for a message. */
export function stringCallLabel(alphabet: Node | string, length: string): string {
  if (typeof alphabet !== "string") return `randomString(${labelOf(alphabet)}, ${length})`;
  if (alphabet.toLowerCase() === HEX) return `randomHex(${length})`;
  return `randomString("${alphabet.length > 10 ? `${alphabet.slice(0, 3)}…${alphabet.slice(-3)}` : alphabet}", ${length})`;
}

/** The expression with the `!` and `as string` around it, which a helper's result does not need. */
export function withAssertions(node: Node): Node {
  const { parent } = node;
  const isNeedless =
    parent?.type === Syntax.TSNonNullExpression ||
    ((parent?.type === Syntax.TSAsExpression || parent?.type === Syntax.TSTypeAssertion) &&
      textOf(parent.typeAnnotation) === "string");
  return isNeedless ? withAssertions(parent) : node;
}
