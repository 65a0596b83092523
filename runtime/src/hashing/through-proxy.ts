// The methods of HashMap and HashSet that the built-ins lack, for when Vue's proxy is `this`. Made of
// `has`, `get`, `set`, `add` and `delete`, they let Vue see each change.
import { toRaw, toRawTracked } from "../collections/vue.js";
import type { HashMapEntry } from "./hash-map-entry.js";
import type { HashSet } from "./hash-set.js";

export function getOrAddThroughProxy<K, V, Arg>(
  map: Map<K, V>,
  key: K,
  make: (key: K, arg: Arg) => V,
  arg: Arg,
): V {
  if (!map.has(key)) map.set(key, make(key, arg));
  return map.get(key) as V;
}

export function tryAddThroughProxy<K, V>(map: Map<K, V>, key: K, value: V): boolean {
  const isNew = !map.has(key);
  if (isNew) map.set(key, value);
  return isNew;
}

export function addOrUpdateThroughProxy<K, V>(
  map: Map<K, V>,
  key: K,
  add: (key: K) => V,
  update: (value: V, key: K) => V,
): V {
  map.set(key, map.has(key) ? update(map.get(key) as V, key) : add(key));
  return map.get(key) as V;
}

export function entryThroughProxy<K, V>(map: Map<K, V>, key: K): HashMapEntry<V> {
  return {
    get exists() {
      return map.has(key);
    },
    get value() {
      return map.get(key);
    },
    set(value) {
      map.set(key, value);
    },
    remove: () => map.delete(key),
  };
}

export function tryAddItemThroughProxy<T>(set: Set<T>, item: T): boolean {
  const isNew = !set.has(item);
  if (isNew) set.add(item);
  return isNew;
}

export function tryGetThroughProxy<T>(set: HashSet<T>, item: T): T | undefined {
  const raw = toRawTracked(set);
  // A deep proxy stores an item without the proxy that it came in.
  return raw.tryGet(raw.has(item) ? item : toRaw(item));
}
