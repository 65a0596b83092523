import { checkFunction, checkIterable } from "../arguments.js";
import { isPlainArray } from "../plain-array.js";
import type { Untyped } from "../untyped.js";

/** Up to here, searching an array of the keys costs less than making a Map. */
const LONGEST_SCAN = 16;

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
  if (isPlainArray(items) && items.length <= LONGEST_SCAN)
    return key === itself ? distinctOfFew(items as T[]) : uniqueOfFew(items as T[], key);
  // V8 searches a Map faster than a Set.
  const firsts = new Map<unknown, T>();
  if (isPlainArray(items)) {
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

function distinctOfFew<T>(items: readonly T[]): T[] {
  const firsts: T[] = [];
  for (const item of items) if (!firsts.includes(item)) firsts.push(item);
  return firsts;
}

function uniqueOfFew<T>(items: readonly T[], key: (item: T, index: number) => unknown): T[] {
  const firsts: T[] = [];
  const keys: unknown[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as T;
    const itemKey = key(item, index);
    if (keys.includes(itemKey)) continue;
    firsts.push(item);
    keys.push(itemKey);
  }
  return firsts;
}

function itself(item: unknown): unknown {
  return item;
}
