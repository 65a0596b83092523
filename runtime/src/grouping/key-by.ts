import { checkFunction, checkIterable } from "../arguments.js";
import { isPlainArray } from "../plain-array.js";
import type { Untyped } from "../untyped.js";

/**
 * A Map from each `key(item, index)` to the item, or to `value(item, index)`. A repeated key keeps
 * its first place and its last value.
 *
 * @example
 * keyBy(["ant", "bee", "ape"], (word) => word[0]).get("a"); // "ape"
 */
export function keyBy<T = Untyped, K = unknown, V = unknown>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value: (item: T, index: number) => V,
): Map<K, V>;
// This comes second, or trying it would widen the literal that a `value` returns.
export function keyBy<T = Untyped, K = unknown>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value?: undefined,
): Map<K, T>;
export function keyBy<T, K>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value?: (item: T, index: number) => unknown,
): Map<K, unknown> {
  checkIterable(items, "items");
  checkFunction(key, "key");
  if (value !== undefined) checkFunction(value, "value");
  const byKey = new Map<K, unknown>();
  if (isPlainArray(items)) {
    // Indexing stays fast however many kinds of iterable this function has seen.
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as T;
      byKey.set(key(item, index), value ? value(item, index) : item);
    }
  } else {
    let index = 0;
    for (const item of items) {
      byKey.set(key(item, index), value ? value(item, index) : item);
      index++;
    }
  }
  return byKey;
}
