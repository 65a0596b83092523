import { checkMutable } from "./check-mutable.js";
import type { MapLike } from "./map-like.js";

/**
 * Appends `item` to the array under `key`, which it starts if there is none.
 *
 * @example
 * const byInitial = new Map<string, string[]>();
 * pushTo(byInitial, "a", "ant");
 * byInitial.get("a"); // ["ant"]
 */
export function pushTo<K, T>(
  map: MapLike<K, T[], NoInfer<T>[]>,
  key: NoInfer<K>,
  item: NoInfer<T>,
): void {
  checkMutable(map, "map");
  const items = map.get(key);
  if (items === undefined) map.set(key, [item]);
  else items.push(item);
}
