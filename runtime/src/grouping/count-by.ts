import { checkFunction, checkIterable } from "../arguments.js";
import { isPlainArray } from "../plain-array.js";
import type { Untyped } from "../untyped.js";
import { getCached } from "./get-cached.js";

/**
 * A Map from each `key(item, index)` to the number of items that have it. Keys are in the order in
 * which they first came.
 *
 * @example
 * countBy(["ant", "bee", "ape"], (word) => word[0]).get("a"); // 2
 */
export function countBy<T = Untyped, K = unknown>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
): Map<K, number> {
  checkIterable(items, "items");
  checkFunction(key, "key");
  // Until the end, the Map holds each key's place in `counts`, so a repeated key costs one lookup.
  const byKey = new Map<K, number>();
  const counts: number[] = [];
  const cache: number[] = [];
  if (isPlainArray(items)) {
    // Indexing stays fast however many kinds of iterable this function has seen.
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as T;
      count(byKey, cache, counts, key(item, index));
    }
  } else {
    let index = 0;
    for (const item of items) {
      count(byKey, cache, counts, key(item, index++));
    }
  }
  let place = 0;
  for (const itemKey of byKey.keys()) byKey.set(itemKey, counts[place++] as number);
  return byKey;
}

function count<K>(places: Map<K, number>, cache: number[], counts: number[], key: K): void {
  const place = getCached(places, cache, key);
  if (place === undefined) places.set(key, counts.push(1) - 1);
  else (counts[place] as number)++;
}
