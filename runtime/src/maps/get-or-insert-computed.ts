import { checkFunction } from "../arguments.js";
import type { Untyped } from "../untyped.js";
import { checkMutable } from "./check-mutable.js";
import type { MapLikeWithHas } from "./map-like.js";

/**
 * The value under `key`, after storing `make(key)` there if the key is missing: ES2026's
 * `Map#getOrInsertComputed` as a function. A stored `undefined` counts as present.
 *
 * @example
 * const owners = new Map<string, string | undefined>([["attic", undefined]]);
 * getOrInsertComputed(owners, "attic", () => "Ada"); // undefined
 */
export function getOrInsertComputed<K, V = Untyped>(
  map: MapLikeWithHas<K, V>,
  key: NoInfer<K>,
  make: NoInfer<(key: K) => V>,
): V {
  checkMutable(map, "map");
  checkFunction(make, "make");
  const found = map.get(key);
  if (found !== undefined || map.has(key)) return found as V;
  // A Map stores -0 as 0, and the standard method passes the key as it is stored.
  const value = make(key === 0 ? (0 as K) : key);
  map.set(key, value);
  return value;
}
