import { checkFunction, checkIterable } from "../arguments.js";
import { isPlainArray } from "../plain-array.js";
import type { Untyped } from "../untyped.js";
import { getCached } from "./get-cached.js";

/**
 * A Map from each `key(item, index)` to the array of its items, or of their `value(item, index)`.
 * Keys are in the order in which they first came.
 *
 * @example
 * groupBy(["ant", "bee", "ape"], (word) => word[0]).get("a"); // ["ant", "ape"]
 */
export function groupBy<T = Untyped, K = unknown, V = unknown>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value: (item: T, index: number) => V,
): Map<K, V[]>;
// This comes second, or trying it would widen the literal that a `value` returns.
export function groupBy<T = Untyped, K = unknown>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value?: undefined,
): Map<K, T[]>;
export function groupBy<T, K>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value?: (item: T, index: number) => unknown,
): Map<K, unknown[]> {
  checkIterable(items, "items");
  checkFunction(key, "key");
  if (value !== undefined) checkFunction(value, "value");
  const groups = new Map<K, unknown[]>();
  const cache: unknown[][] = [];
  if (isPlainArray(items)) {
    // Indexing stays fast however many kinds of iterable this function has seen.
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as T;
      addToGroup(groups, cache, key(item, index), value ? value(item, index) : item);
    }
  } else {
    let index = 0;
    for (const item of items) {
      addToGroup(groups, cache, key(item, index), value ? value(item, index) : item);
      index++;
    }
  }
  return groups;
}

function addToGroup<K>(
  groups: Map<K, unknown[]>,
  cache: unknown[][],
  key: K,
  member: unknown,
): void {
  const group = getCached(groups, cache, key);
  if (group === undefined) groups.set(key, [member]);
  else group.push(member);
}
