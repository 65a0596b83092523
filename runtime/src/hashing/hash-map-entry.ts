import { markClassRaw } from "../collections/vue.js";
import type { HashTable } from "./hash-table.js";

/**
 * The place of one key in a HashMap, whether or not the key is there. It stays true however the map
 * changes.
 *
 * @example
 * const entry = new HashMap([["apples", 2]]).entry("apples");
 * if (entry.value === 1) entry.remove();
 * else entry.set((entry.value ?? 0) - 1);
 */
export interface HashMapEntry<V> {
  /** Whether the map has the key. */
  readonly exists: boolean;
  /** The value under the key, or `undefined`. */
  readonly value: V | undefined;
  /** Stores a value under the key. */
  set(value: V): void;
  /** Deletes the key. True if it was there. */
  remove(): boolean;
}

export class TableEntry<K, V> implements HashMapEntry<V> {
  static {
    markClassRaw(this);
  }

  readonly #table: HashTable<K, V>;
  readonly #key: K;
  #hash: number;
  #index: number;
  #version: number;

  constructor(table: HashTable<K, V>, key: K) {
    this.#table = table;
    this.#key = key;
    this.#hash = table.hashOf(key);
    this.#index = table.find(key, this.#hash);
    this.#version = table.version;
  }

  get exists(): boolean {
    return this.#locate() >= 0;
  }

  get value(): V | undefined {
    const index = this.#locate();
    return index < 0 ? undefined : this.#table.entries.valueAt(index);
  }

  set(value: V): void {
    const index = this.#locate();
    if (index < 0) this.#table.append(this.#key, this.#hash, value);
    else this.#table.entries.setValueAt(index, value);
  }

  remove(): boolean {
    const index = this.#locate();
    if (index >= 0) this.#table.removeAt(index, this.#hash);
    return index >= 0;
  }

  #locate(): number {
    const table = this.#table;
    if (this.#version !== table.version) {
      this.#hash = table.refreshHash(this.#key, this.#hash);
      this.#index = table.find(this.#key, this.#hash);
      this.#version = table.version;
    }
    return this.#index;
  }
}
