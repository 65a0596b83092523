import { checkFunction, checkIterable } from "../arguments.js";
import type { Untyped } from "../untyped.js";

/**
 * A new array with the first item of each `key(item, index)`. Without `key`, an item is its own.
 * Keys are told apart as in a Set.
 *
 * @example
 * uniqueBy(["ant", "bee", "ape"], (word) => word[0]); // ["ant", "bee"]
 */
export function uniqueBy<T = Untyped>(
  items: Iterable<T>,
  key: (item: T, index: number) => unknown = itself,
): T[] {
  checkIterable(items, "items");
  checkFunction(key, "key");
  // V8 searches a Map faster than a Set.
  const firsts = new Map<unknown, T>();
  if (Array.isArray(items)) {
    // Indexing stays fast however many kinds of iterable this function has seen.
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as T;
      const itemKey = key(item, index);
      if (!firsts.has(itemKey)) firsts.set(itemKey, item);
    }
  } else {
    let index = 0;
    for (const item of items) {
      const itemKey = key(item, index++);
      if (!firsts.has(itemKey)) firsts.set(itemKey, item);
    }
  }
  return [...firsts.values()];
}

function itself(item: unknown): unknown {
  return item;
}
