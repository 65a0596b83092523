import { checkFunction, checkIterable } from "../arguments.js";
import { contentsOfCopy, copyToMap, showContents } from "../collections/contents.js";
import { initialItems } from "../collections/initial-items.js";
import type { MapIteratorOf } from "../collections/iterator.js";
import { MapBase } from "../collections/map-base.js";
import type { MISSING, Probe } from "../collections/search.js";
import type { TextSearchable, TextTable } from "../collections/text-table.js";
import { hasMapEquality, type HeldComparer } from "../hashing/comparer.js";
import { comparerFrom } from "../hashing/default-comparer.js";
import { HashMap } from "../hashing/hash-map.js";
import { chooseTable, chooseTextTable } from "./choose-table.js";
import { effortFrom, type FrozenOptions } from "./options.js";
import type { Table } from "./table.js";

/**
 * A map that nothing can change, in insertion order. `toFrozenMap` and `toFrozenMapBy` make one.
 *
 * @example
 * const ports: FrozenMap<string, number> = toFrozenMap([["http", 80], ["https", 443]]);
 * ports.get("https"); // 443
 */
export class FrozenMap<K, V> extends MapBase<K, V> implements TextSearchable<V> {
  readonly #comparer: HeldComparer<K>;
  /** Keeps the order, and answers when there is no table. */
  readonly #general: ReadonlyMap<K, V>;
  readonly #table: Table<V> | undefined;
  // What lookup views search, built when one first asks.
  #hashed: HashMap<K, V> | undefined;
  #text: { readonly table: TextTable<V> | undefined } | undefined;

  /** The same as `toFrozenMap`. */
  constructor(entries?: Iterable<readonly [K, V]> | null, options?: FrozenOptions<K>) {
    super();
    const comparer = (this.#comparer = comparerFrom(options));
    const effort = effortFrom(options);
    this.#general = hasMapEquality(comparer)
      ? new Map(initialItems(entries, "entries"))
      : (this.#hashed = new HashMap(entries, { comparer }));
    this.#table = chooseTable(this, effort);
    showContents(this, copyToMap);
    Object.freeze(this);
  }

  get comparer(): HeldComparer<K> {
    return this.#comparer;
  }

  get size(): number {
    return this.#general.size;
  }

  get(key: K): V | undefined {
    return this.#table === undefined ? this.#general.get(key) : this.#table.get(key);
  }

  has(key: K): boolean {
    return this.#table === undefined ? this.#general.has(key) : this.#table.has(key);
  }

  keys(): MapIteratorOf<K> {
    return this.#general.keys();
  }

  values(): MapIteratorOf<V> {
    return this.#general.values();
  }

  entries(): MapIteratorOf<[K, V]> {
    if (!(#general in this)) return (contentsOfCopy(this) as Map<K, V>).entries();
    return this.#general.entries();
  }

  /** Tells helpers such as `increment` that they cannot store anything here. */
  get "~immutable"(): true {
    return true;
  }

  "~search"(hash: number, probe: Probe<K>): V | typeof MISSING {
    return (this.#hashed ??= new HashMap(this))["~search"](hash, probe);
  }

  "~textTable"(): TextTable<V> | undefined {
    this.#text ??= { table: chooseTextTable(this, this.#table) };
    return this.#text.table;
  }
}

/**
 * Copies entries into a FrozenMap. As in a Map, a repeated key keeps its first place and its last
 * value.
 *
 * @example
 * const ports = toFrozenMap([["http", 80], ["https", 443]], { readOptimization: 1 });
 * ports.get("https"); // 443
 */
export function toFrozenMap<K, V>(
  entries?: Iterable<readonly [K, V]> | null,
  options?: FrozenOptions<K>,
): FrozenMap<K, V> {
  return new FrozenMap(entries, options);
}

/**
 * A FrozenMap from `key(item, index)` to `value(item, index)`, or else to the item itself.
 *
 * @example
 * toFrozenMapBy(["ant", "bee"], (word) => word[0]).get("b"); // "bee"
 */
export function toFrozenMapBy<T, K>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value?: undefined,
  options?: FrozenOptions<K>,
): FrozenMap<K, T>;
export function toFrozenMapBy<T, K, V>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value: (item: T, index: number) => V,
  options?: FrozenOptions<K>,
): FrozenMap<K, V>;
export function toFrozenMapBy<T, K>(
  items: Iterable<T>,
  key: (item: T, index: number) => K,
  value: (item: T, index: number) => unknown = (item) => item,
  options?: FrozenOptions<K>,
): FrozenMap<K, unknown> {
  checkIterable(items, "items");
  checkFunction(key, "key");
  checkFunction(value, "value");
  // Lazy, so that bad options throw before any item is taken.
  function* entries(): Generator<[K, unknown]> {
    let index = 0;
    for (const item of items) yield [key(item, index), value(item, index++)];
  }
  return new FrozenMap(entries(), options);
}
