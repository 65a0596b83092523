import { checkMutable } from "./check-mutable.js";
import type { MapLikeWithHas } from "./map-like.js";

/**
 * The value under `key`, after storing `value` there if the key is missing: ES2026's
 * `Map#getOrInsert` as a function. A stored `undefined` counts as present.
 *
 * @example
 * const ports = new Map([["http", 80]]);
 * getOrInsert(ports, "http", 8080); // 80
 */
export function getOrInsert<K, V>(
  map: MapLikeWithHas<K, V>,
  key: NoInfer<K>,
  value: NoInfer<V>,
): V {
  checkMutable(map, "map");
  const found = map.get(key);
  if (found !== undefined || map.has(key)) return found as V;
  map.set(key, value);
  return value;
}
