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
  map: MapLike<K, { add(item: T): unknown }, Set<NoInfer<T>>>,
  key: NoInfer<K>,
  item: NoInfer<T>,
): void {
  const items = map.get(key);
  if (items === undefined) map.set(key, new Set<T>().add(item));
  else items.add(item);
}
