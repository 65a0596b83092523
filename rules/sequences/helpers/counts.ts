// Arrays that are built only to have so many items, and how their count is read.
import { canBe, COUNT, isAlways, isPlainRead, maySubscribe, NUMBER } from "../../core/evidence";
import type { Counted } from "../../core/matching/counting";
import { consumerOf, labelOf, Syntax, type Node } from "../../core/matching/nodes";
import { usesOf, variableOf } from "../../core/matching/scopes";

/** What changes if the count is read as `{ length }` reads it. Nothing if it is plainly no count. */
export function ifReadAsLength({ count, reader }: Counted): string[] | undefined {
  const label = labelOf(count);
  if (reader === "length" || isAlways(count, reader === "array" ? NUMBER : COUNT) === "yes")
    return [];
  if (canBe(count, NUMBER) === "no") return undefined;
  if (reader === "array")
    return [`\`${label}\` must be a number, since Array() makes one item of anything else`];
  return canBe(count, COUNT) === "no"
    ? undefined
    : [`\`${label}\` must be a whole number, 0 or more, since range() rounds up and counts down`];
}

/** Reading a path can throw or subscribe, and the new code does not read it. */
export function ifFillerIsDropped({ fillers = [] }: Counted): string[] {
  return fillers
    .filter((filler) => !isPlainRead(filler) || maySubscribe(filler))
    .map((filler) => `\`${labelOf(filler)}\` is no longer read`);
}

/** Whether a `for…of` runs over the node, and never looks at an item. */
export function isLoopedIgnoringItems(node: Node): boolean {
  const loop = consumerOf(node);
  if (loop.type !== Syntax.ForOfStatement || loop.left.type !== Syntax.VariableDeclaration)
    return false;
  const variable = variableOf(loop.left.declarations[0].id);
  return !loop.await && variable?.defs.length === 1 && usesOf(variable).length === 0;
}
