import { canHaveHoles, isBuiltIn } from "../../core/evidence";
import { isIterator } from "../../core/matching/iterators";
import { labelOf, type Node } from "../../core/matching/nodes";
import type { Proposal } from "../../core/rewrite";

/** Code that sorts the items of `source` into two arrays. */
export interface Split extends Proposal {
  readonly node: Node;
  readonly source: Node;
}

/** What must hold for an array's method to visit what `partition` does. Undefined if it cannot. */
export function ifVisitedAsArray(source: Node): string[] | undefined {
  const [isArray, holes] = [isBuiltIn(source, "Array", "ReadonlyArray"), canHaveHoles(source)];
  if (isArray === "no" || holes === "yes") return undefined;
  if (isArray === "unknown" && isIterator(source)) return undefined;
  if (isArray === "unknown") return [`\`${labelOf(source)}\` must be a plain array with no holes`];
  return holes === "no" ? [] : [`\`${labelOf(source)}\` must have no holes`];
}
