// Code that reads `xs[i]`, as the body of a callback that is given the item.
import { fileOf } from "../file";
import { freeName } from "../importing/runtime-imports";
import { descendantsOf, Syntax, textOf, type Node } from "../matching/nodes";

export interface Substitution {
  readonly name: string;
  /** Takes the text that the writer kept of the code, or of a part of it. */
  readonly apply: (text: string) => string;
}

/** Puts a name, `wanted` if the code leaves it free, in the place of each of the `reads`. */
export function substitutionIn(
  code: Node,
  reads: readonly Node[],
  wanted: string,
): Substitution | undefined {
  const isTaken = descendantsOf(code).some((node) => "name" in node && node.name === wanted);
  const name = isTaken ? freeName("current", fileOf(code)) : wanted;
  const spellings = reads.map((read) =>
    textOf(read.parent?.type === Syntax.TSNonNullExpression ? read.parent : read),
  );
  const pattern = new RegExp(
    spellings
      .toSorted((a, b) => b.length - a.length)
      .map((text) => text.replace(/[^\w\s]/g, "\\$&"))
      .join("|") || "(?!)",
    "g",
  );
  // The same letters in a string, a comment or a longer path are something else.
  const isExact = (textOf(code).match(pattern) ?? []).length === reads.length;
  return isExact && !spellings.join().includes("\n")
    ? { name, apply: (text) => text.replace(pattern, () => name) }
    : undefined;
}
