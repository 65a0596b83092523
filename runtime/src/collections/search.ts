// How sliceLookup, utf8Lookup and alternateLookup reach into a collection. The symbols are
// registered, so that a view from the ESM build works on a collection from the CommonJS build.
import type { HeldComparer } from "../hashing/comparer.js";

export const SEARCH: unique symbol = /* @__PURE__ */ Symbol.for("primkit.search.1");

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
  [SEARCH](hash: number, probe: Probe<K>): V | typeof MISSING;
}

/** Searches with a key that is already made. */
export function searchByKey<K, V>(collection: Searchable<K, V>, key: K): V | typeof MISSING {
  const { comparer } = collection;
  const probe: Probe<K> = { matches: (stored) => comparer.equals(key, stored), toKey: () => key };
  return collection[SEARCH](comparer.hash(key) | 0, probe);
}

/** Throws a TypeError that names the argument, unless lookup views can search it. */
export function checkSearchable(value: unknown, name: string): void {
  if (typeof (value as Partial<Searchable<unknown, unknown>> | null)?.[SEARCH] !== "function")
    throw new TypeError(`${name} must be a Hash, Frozen or Immutable map or set`);
}
