/** Shallow keys pay nothing to look for cycles: a cycle is sure to go deeper than this. */
const UNWATCHED_DEPTH = 32;

/** The objects that a walk is inside of, from the depth at which it began to watch. */
export type Ancestors = { readonly value: object; readonly parent: Ancestors } | undefined;

/** The ancestors of the parts of `value`. Throws if `value` is among its own. */
export function descend(value: object, depth: number, ancestors: Ancestors): Ancestors {
  return depth < UNWATCHED_DEPTH ? undefined : descendWatching(value, ancestors);
}

function descendWatching(value: object, ancestors: Ancestors): Ancestors {
  for (let ancestor = ancestors; ancestor; ancestor = ancestor.parent)
    if (ancestor.value === value)
      throw new TypeError("key must not contain a cycle for the structural comparer");
  return { value, parent: ancestors };
}
