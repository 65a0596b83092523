import { checkFunction, checkIterable } from "../arguments.js";
import { MISSING } from "../collections/search.js";
import type { ComparerOptions } from "../hashing/comparer.js";
import { comparerFrom } from "../hashing/default-comparer.js";
import { haveSameKeys } from "./same-keys.js";
import { TrieMap } from "./trie-map.js";
import { Trie } from "./trie.js";

/**
 * A persistent map: a change gives a new version in O(log n), which shares most of its memory with
 * the old one. A change that changes nothing returns `this`.
 *
 * The order of entries follows from the keys' hashes, not from insertion, and is the same from run
 * to run.
 *
 * @example
 * const before = ImmutableMap.from([["a", 1]]);
 * const after = before.set("b", 2);
 * [before.size, after.size]; // [1, 2]
 */
export class ImmutableMap<K, V> extends TrieMap<K, V> {
  /** A map with no entries. */
  static empty<K, V>(options?: ComparerOptions<K>): ImmutableMap<K, V> {
    return new ImmutableMap(Trie.empty<K, V>(comparerFrom(options)));
  }

  /** A map of `entries`. Among equal keys, the first key and the last value are kept. */
  static from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: ComparerOptions<K>,
  ): ImmutableMap<K, V> {
    checkIterable(entries, "entries");
    const empty = ImmutableMap.empty<K, V>(options);
    if (entries instanceof ImmutableMap && entries.comparer === empty.comparer)
      return entries as ImmutableMap<K, V>;
    return empty.setAll(entries);
  }

  /** A version with `value` under `key`. If an equal key is there already, that key stays. */
  set(key: K, value: V): ImmutableMap<K, V> {
    return this.withValue(key, this.trie.hash(key), value);
  }

  /** A version without `key`. */
  delete(key: K): ImmutableMap<K, V> {
    const trie = this.trie.fork();
    return trie.delete(key) ? new ImmutableMap(trie) : this;
  }

  /**
   * A version with all of `entries`, as if each were `set` in turn.
   *
   * @example
   * ImmutableMap.from([["a", 1]]).setAll([["a", 2], ["b", 3]]).get("a"); // 2
   */
  setAll(entries: Iterable<readonly [K, V]>): ImmutableMap<K, V> {
    checkIterable(entries, "entries");
    const builder = this.toBuilder();
    for (const entry of entries) {
      if (Object(entry) !== entry) throw new TypeError("entries must be [key, value] pairs");
      builder.set(entry[0], entry[1]);
    }
    // A later entry may have undone an earlier one.
    const result = builder.toImmutable();
    return result.equals(this) ? this : result;
  }

  /**
   * A version without any of `keys`.
   *
   * @example
   * ImmutableMap.from([["a", 1], ["b", 2]]).deleteAll(["a", "c"]).size; // 1
   */
  deleteAll(keys: Iterable<K>): ImmutableMap<K, V> {
    checkIterable(keys, "keys");
    const builder = this.toBuilder();
    for (const key of keys) builder.delete(key);
    return builder.toImmutable();
  }

  /**
   * A version with only the entries that pass `test(value, key)`.
   *
   * @example
   * ImmutableMap.from([["a", 1], ["b", 2]]).filter((count) => count > 1).has("a"); // false
   */
  filter<Kept extends V>(test: (value: V, key: K) => value is Kept): ImmutableMap<K, Kept>;
  filter(test: (value: V, key: K) => unknown): ImmutableMap<K, V>;
  filter(test: (value: V, key: K) => unknown): ImmutableMap<K, V> {
    checkFunction(test, "test");
    const builder = this.toBuilder();
    for (const entry of this) if (!test(entry[1], entry[0])) builder.delete(entry[0]);
    return builder.toImmutable();
  }

  /**
   * A version with `change(value, key)` under each key. No key is hashed.
   *
   * @example
   * ImmutableMap.from([["a", 1]]).mapValues((count) => count * 10).get("a"); // 10
   */
  mapValues<Result>(change: (value: V, key: K) => Result): ImmutableMap<K, Result> {
    checkFunction(change, "change");
    const trie = this.trie.mapValues(change);
    return trie ? new ImmutableMap(trie) : (this as unknown as ImmutableMap<K, Result>);
  }

  /**
   * A version with `change(value, key)` under `key`, or `this` if there is no such key.
   *
   * @example
   * ImmutableMap.from([["a", 1]]).update("a", (count) => count + 1).get("a"); // 2
   */
  update(key: K, change: (value: V, key: K) => V): ImmutableMap<K, V> {
    checkFunction(change, "change");
    const hash = this.trie.hash(key);
    const value = this.trie.get(key, hash, MISSING);
    return value === MISSING
      ? this
      : this.withValue(key, hash, change(value, this.trie.storedKey(key)));
  }

  /**
   * A version with `add(key)` under a new key, or `update(value, key)` under one that is there.
   *
   * @example
   * ImmutableMap.empty<string, number>().addOrUpdate("a", () => 1, (n) => n + 1).get("a"); // 1
   */
  addOrUpdate(key: K, add: (key: K) => V, update: (value: V, key: K) => V): ImmutableMap<K, V> {
    checkFunction(add, "add");
    checkFunction(update, "update");
    key = this.trie.storedKey(key);
    const hash = this.trie.hash(key);
    const value = this.trie.get(key, hash, MISSING);
    return this.withValue(key, hash, value === MISSING ? add(key) : update(value, key));
  }

  /**
   * Whether both maps have the same keys, with values that pass `sameValue`. Two versions of one
   * map are compared only where they differ. If the comparers differ, both must agree.
   *
   * @example
   * ImmutableMap.from([["a", 1]]).equals(new Map([["a", 1]])); // true
   */
  equals(other: ReadonlyMap<K, V>, sameValue: (a: V, b: V) => boolean = Object.is): boolean {
    if (typeof (other as Partial<typeof other> | null)?.get !== "function")
      throw new TypeError("other must be a map");
    checkFunction(sameValue, "sameValue");
    if (other instanceof ImmutableMap && other.comparer === this.comparer)
      return this.trie.equals(other.trie as Trie<K, V>, sameValue);
    if (!haveSameKeys(this, other)) return false;
    for (const [key, value] of this) if (!sameValue(value, other.get(key) as V)) return false;
    return true;
  }

  /** A mutable copy for making many changes, in O(1). */
  toBuilder(): ImmutableMapBuilder<K, V> {
    return new ImmutableMapBuilder(
      this.trie.forkForBuilder(),
      this,
      (trie) => new ImmutableMap(trie),
    );
  }

  /** Tells helpers such as `increment` that they cannot store anything here. */
  get "~immutable"(): true {
    return true;
  }

  private withValue(key: K, hash: number, value: V): ImmutableMap<K, V> {
    const trie = this.trie.fork();
    return trie.set(key, hash, value) ? new ImmutableMap(trie) : this;
  }
}

/**
 * A mutable map that starts as a copy of an ImmutableMap and gives snapshots in O(1). It never
 * disturbs a snapshot or another builder. An iterator sees the entries as they were when it began.
 *
 * @example
 * const builder = ImmutableMap.empty<number, number>().toBuilder();
 * for (const n of [1, 2, 3]) builder.set(n, n * n);
 * builder.toImmutable().get(3); // 9
 */
export class ImmutableMapBuilder<K, V> extends TrieMap<K, V> {
  /** The version that has just these entries. Dropped at the first change, with what it holds. */
  #snapshot: ImmutableMap<K, V> | undefined;
  readonly #wrap: (trie: Trie<K, V>) => ImmutableMap<K, V>;

  constructor(
    trie: Trie<K, V>,
    source: ImmutableMap<K, V>,
    wrap: (trie: Trie<K, V>) => ImmutableMap<K, V>,
  ) {
    super(trie);
    this.#snapshot = source;
    this.#wrap = wrap;
  }

  /** Stores a value. If an equal key is there already, that key stays. */
  set(key: K, value: V): this {
    const trie = this.trie;
    if (trie.set(key, trie.hash(key), value)) this.#snapshot = undefined;
    return this;
  }

  /** Removes `key`. True if it was there. */
  delete(key: K): boolean {
    const wasThere = this.trie.delete(key);
    if (wasThere) this.#snapshot = undefined;
    return wasThere;
  }

  clear(): void {
    if (this.trie.clear()) this.#snapshot = undefined;
  }

  /** The entries as they are now, in O(1): the same map as last time, if nothing has changed. */
  toImmutable(): ImmutableMap<K, V> {
    return (this.#snapshot ??= this.#wrap(this.trie.fork()));
  }
}
