import { checkFunction, checkIterable } from "../arguments.js";
import { contentsOfCopy, copyToMap, showContents } from "../collections/contents.js";
import { initialItems } from "../collections/initial-items.js";
import type { MapIteratorOf } from "../collections/iterator.js";
import { MapBase } from "../collections/map-base.js";
import { MISSING, type Probe } from "../collections/search.js";
import { isVueProxy, toRaw, toRawTracked } from "../collections/vue.js";
import type { ComparerOptions, HeldComparer } from "./comparer.js";
import { comparerFrom } from "./default-comparer.js";
import { EntryIterator } from "./entry-iterator.js";
import { type HashMapEntry, TableEntry } from "./hash-map-entry.js";
import { HashTable } from "./hash-table.js";
import {
  addOrUpdateThroughProxy,
  entryThroughProxy,
  getOrAddThroughProxy,
  tryAddThroughProxy,
} from "./through-proxy.js";

/**
 * A Map whose keys are told apart by a comparer. It keeps insertion order, and may be changed while
 * it is iterated.
 *
 * @example
 * const tiles = new HashMap([[{ x: 0, y: 0 }, "start"]], { comparer: structural });
 * tiles.get({ x: 0, y: 0 }); // "start"
 */
export class HashMap<K, V> extends MapBase<K, V> implements Map<K, V> {
  readonly #table: HashTable<K, V>;

  constructor(entries?: Iterable<readonly [K, V]> | null, options?: ComparerOptions<K>) {
    super();
    this.#table = new HashTable(comparerFrom(options));
    showContents(this, copyToMap);
    for (const entry of initialItems(entries, "entries")) {
      if (Object(entry) !== entry) throw new TypeError("entries must be [key, value] pairs");
      this.set(entry[0], entry[1]);
    }
  }

  /**
   * As `Map.groupBy`, with keys told apart by a comparer. Of equal keys, the first stays.
   *
   * @example
   * HashMap.groupBy(["a", "b", "A"], (word) => word, { comparer: ignoreCase }).get("a"); // ["a", "A"]
   */
  static groupBy<T, K>(
    items: Iterable<T>,
    key: (item: T, index: number) => K,
    options?: ComparerOptions<NoInfer<K>>,
  ): HashMap<K, T[]> {
    checkIterable(items, "items");
    checkFunction(key, "key");
    const groups = new HashMap<K, T[]>(null, options);
    let index = 0;
    for (const item of items) groups.getOrAdd(key(item, index++), emptyGroup<T>).push(item);
    return groups;
  }

  get comparer(): HeldComparer<K> {
    return toRaw(this).#table.comparer;
  }

  get size(): number {
    return this.#table.entries.size;
  }

  get(key: K): V | undefined {
    const index = this.#table.indexOf(key);
    return index < 0 ? undefined : this.#table.entries.valueAt(index);
  }

  has(key: K): boolean {
    return this.#table.indexOf(key) >= 0;
  }

  /** Stores a value. If an equal key is there already, that key stays, and keeps its place. */
  set(key: K, value: V): this {
    const table = this.#table;
    const hash = table.hashOf(key);
    const index = table.find(key, hash);
    if (index < 0) table.append(key, hash, value);
    else table.entries.setValueAt(index, value);
    return this;
  }

  delete(key: K): boolean {
    return this.#table.delete(key);
  }

  clear(): void {
    this.#table.clear();
  }

  /**
   * A shallow copy with the same comparer, which `new HashMap(other)` does not keep.
   *
   * @example
   * new HashMap([["a", 1]], { comparer: ignoreCase }).clone().get("A"); // 1
   */
  clone(): HashMap<K, V> {
    const copy = new HashMap<K, V>(null, { comparer: this.comparer });
    copy.#table.copyFrom(toRawTracked(this).#table);
    return copy;
  }

  /**
   * The value under `key`. If there is none, stores and returns `make(key, arg)`. A stored
   * `undefined` counts as present. Hashes once; `make` may change the map.
   *
   * @example
   * new HashMap<string, number>().getOrAdd("four", (word) => word.length); // 4
   */
  getOrAdd<Arg = undefined>(key: K, make: (key: K, arg: Arg) => V, arg?: Arg): V {
    checkFunction(make, "make");
    if (isVueProxy(this)) return getOrAddThroughProxy(this, key, make, arg as Arg);
    const table = this.#table;
    const hash = table.hashOf(key);
    const index = table.find(key, hash);
    if (index >= 0) return table.entries.valueAt(index);
    const { version } = table;
    const value = make(table.storedKey(key), arg as Arg);
    table.store(key, hash, value, index, version);
    return value;
  }

  /** As Map's method of ES2026: the value under `key`, after storing `value` if there was none. */
  getOrInsert(key: K, value: V): V {
    return this.getOrAdd(key, secondArgument, value);
  }

  /** As Map's method of ES2026: `getOrAdd`, with no `arg`. */
  getOrInsertComputed(key: K, make: (key: K) => V): V {
    checkFunction(make, "make");
    return this.getOrAdd(key, callWithKey, make);
  }

  /**
   * Stores `value` unless the key is there already. True if it did. Hashes once.
   *
   * @example
   * new HashMap([["a", 1]]).tryAdd("a", 2); // false
   */
  tryAdd(key: K, value: V): boolean {
    if (isVueProxy(this)) return tryAddThroughProxy(this, key, value);
    const table = this.#table;
    const hash = table.hashOf(key);
    if (table.find(key, hash) >= 0) return false;
    table.append(key, hash, value);
    return true;
  }

  /**
   * Stores and returns `add(key)` for a new key, or `update(value, key)` for one that is there.
   * Hashes once; the callbacks may change the map.
   *
   * @example
   * new HashMap([["a", 1]]).addOrUpdate("a", () => 1, (count) => count + 1); // 2
   */
  addOrUpdate(key: K, add: (key: K) => V, update: (value: V, key: K) => V): V {
    checkFunction(add, "add");
    checkFunction(update, "update");
    if (isVueProxy(this)) return addOrUpdateThroughProxy(this, key, add, update);
    const table = this.#table;
    key = table.storedKey(key);
    const hash = table.hashOf(key);
    const index = table.find(key, hash);
    const { version } = table;
    const value = index < 0 ? add(key) : update(table.entries.valueAt(index), key);
    table.store(key, hash, value, index, version);
    return value;
  }

  /**
   * The place of `key`, to read, write and remove for the price of one hash.
   *
   * @example
   * const entry = new HashMap<string, number>().entry("a");
   * if (!entry.exists) entry.set(1);
   */
  entry(key: K): HashMapEntry<V> {
    return isVueProxy(this) ? entryThroughProxy(this, key) : new TableEntry(this.#table, key);
  }

  keys(): MapIteratorOf<K> {
    return new EntryIterator<K>(this.#table.entries, "keys");
  }

  values(): MapIteratorOf<V> {
    return new EntryIterator<V>(this.#table.entries, "values");
  }

  entries(): MapIteratorOf<[K, V]> {
    if (!(#table in this)) return (contentsOfCopy(this) as Map<K, V>).entries();
    return new EntryIterator<[K, V]>(this.#table.entries, "entries");
  }

  "~search"(hash: number, probe: Probe<K>): V | typeof MISSING {
    const table = toRawTracked(this).#table;
    const index = table.search(hash, probe);
    return index < 0 ? MISSING : table.entries.valueAt(index);
  }
}

function emptyGroup<T>(): T[] {
  return [];
}

function secondArgument<V>(_key: unknown, value: V): V {
  return value;
}

function callWithKey<K, V>(key: K, make: (key: K) => V): V {
  return make(key);
}
