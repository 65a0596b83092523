import { isBuiltIn } from "../../core/evidence";
import { isIterator } from "../../core/matching/iterators";
import { labelOf, type Node } from "../../core/matching/nodes";
import type { Proposal } from "../../core/rewrite";

/** Code that makes a copy of `array` with some items replaced. */
export interface Change extends Proposal {
  readonly node: Node;
  readonly array: Node;
  readonly helper: "update" | "updateAll";
}

export const KEEPS_IDENTITY = "when nothing changes, the result is the same array and no copy";

/** What must hold for the runtime to take it. Undefined if it is plainly no array. */
export function ifArray(array: Node): string[] | undefined {
  const answer = isBuiltIn(array, "Array", "ReadonlyArray");
  if (answer === "no" || (answer === "unknown" && isIterator(array))) return undefined;
  if (answer === "unknown") return [`\`${labelOf(array)}\` must be an array`];
  return isBuiltIn(array, "ReadonlyArray") === "yes" ? ["the result is typed read-only"] : [];
}
