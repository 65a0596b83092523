import { checkMutable, type Mutable } from "./check-mutable.js";
import type { MapLike } from "./map-like.js";

/**
 * Adds `item` to the Set under `key`, which it starts if there is none.
 *
 * @example
 * const tags = new Map<string, Set<string>>();
 * addTo(tags, "post", "news");
 * tags.get("post"); // new Set(["news"])
 */
export function addTo<K, T>(
  map: MapLike<K, Mutable & { add(item: T): unknown }, Set<NoInfer<T>>>,
  key: NoInfer<K>,
  item: NoInfer<T>,
): void {
  checkMutable(map, "map");
  const items = map.get(key);
  if (items === undefined) map.set(key, new Set<T>().add(item));
  else {
    checkMutable(items, "the set under key");
    items.add(item);
  }
}
