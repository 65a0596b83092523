import type { HeldComparer } from "../hashing/comparer.js";

/** Finds a frozen collection's keys faster than a general hash table would. */
export interface Table<V> {
  get(key: unknown): V | undefined;
  has(key: unknown): boolean;
}

/** What a table is built from. A set's values are its items. */
export interface Contents<K, V> {
  readonly comparer: HeldComparer<K>;
  keys(): Iterable<K>;
  values(): Iterable<V>;
}
