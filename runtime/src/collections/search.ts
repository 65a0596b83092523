// How sliceLookup, utf8Lookup and alternateLookup reach into a collection, which may come from
// another copy of the runtime. A member whose name begins with "~" is not public; it has no symbol
// for a name because `isolatedDeclarations` allows none in a class.
import type { HeldComparer } from "../hashing/comparer.js";

/** What a search gives when it finds nothing, since `undefined` can be stored. */
export const MISSING: unique symbol = /* @__PURE__ */ Symbol.for("primkit.missing");

/** Stands for a key that has not been made. */
export interface Probe<K> {
  matches(key: K): boolean;
  /** Makes the key. For keys that were built to collide, which the public hash cannot find fast. */
  toKey(): K;
}

/** A collection that can be searched without a key. */
export interface Searchable<K, V> {
  readonly comparer: HeldComparer<K>;
  /**
   * The value under the key that `probe` matches; for a set, that key as it is stored.
   * `hash` is what `comparer.hash(key) | 0` would be.
   */
  "~search"(hash: number, probe: Probe<K>): V | typeof MISSING;
}

/** Searches with a key that is already made. */
export function searchByKey<K, V>(collection: Searchable<K, V>, key: K): V | typeof MISSING {
  const { comparer } = collection;
  const probe: Probe<K> = { matches: (stored) => comparer.equals(key, stored), toKey: () => key };
  return collection["~search"](comparer.hash(key) | 0, probe);
}

/** Throws a TypeError that names the argument, unless lookup views can search it. */
export function checkSearchable(value: unknown, name: string): void {
  if (typeof (value as Partial<Searchable<unknown, unknown>> | null)?.["~search"] !== "function")
    throw new TypeError(`${name} must be a Hash, Frozen or Immutable map or set`);
}
