import { checkMutable } from "./check-mutable.js";
import type { MapLike } from "./map-like.js";

/**
 * Adds `by` to the count under `key`, which starts at 0, and returns the new count.
 *
 * @example
 * const votes = new Map([["yes", 2]]);
 * increment(votes, "yes"); // 3
 */
export function increment<K>(
  map: MapLike<K, number | null, number>,
  key: NoInfer<K>,
  by = 1,
): number {
  checkMutable(map, "map");
  if (typeof by !== "number") throw new TypeError("by must be a number");
  const count = (map.get(key) ?? 0) + by;
  map.set(key, count);
  return count;
}
