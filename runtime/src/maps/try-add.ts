import { checkMutable, type Mutable } from "./check-mutable.js";

/**
 * Adds `item` to the set, and says whether it was new. That takes one lookup on a Set; a WeakSet
 * has no `size` to compare, so it takes two.
 *
 * @example
 * const seen = new Set(["a"]);
 * [tryAdd(seen, "a"), tryAdd(seen, "b")]; // [false, true]
 */
export function tryAdd<T>(
  set: Mutable & { readonly size?: number; has(item: T): boolean; add(item: T): unknown },
  item: NoInfer<T>,
): boolean {
  checkMutable(set, "set");
  const { size } = set;
  if (size === undefined && set.has(item)) return false;
  set.add(item);
  return size === undefined || set.size !== size;
}
