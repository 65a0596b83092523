import type { MapIteratorOf, SetIteratorOf } from "../collections/iterator.js";
import { MapBase } from "../collections/map-base.js";
import { type MISSING, type Probe, SEARCH } from "../collections/search.js";
import { SetBase } from "../collections/set-base.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { createSetWith } from "../hashing/hash-set.js";
import { Trie } from "./trie.js";

/**
 * An own property rather than a `#private` one, so that `assert.deepStrictEqual` has something to
 * compare. A getter like HashMap's would have to be defined on each version, at the cost of a `set`.
 */
export const TRIE: unique symbol = /* @__PURE__ */ Symbol.for("primkit.trie.1");

function checkTrie(value: unknown, name: string): void {
  if (!(value instanceof Trie))
    throw new TypeError(`use ${name}.from or ${name}.empty instead of new`);
}

/** The reading side of an ImmutableMap and of its builder. */
export abstract class TrieMap<K, V> extends MapBase<K, V> {
  declare protected readonly [TRIE]: Trie<K, V>;

  protected constructor(trie: Trie<K, V>) {
    super();
    checkTrie(trie, "ImmutableMap");
    this[TRIE] = trie;
  }

  get comparer(): HeldComparer<K> {
    return this[TRIE].comparer;
  }

  get size(): number {
    return this[TRIE].size;
  }

  get(key: K): V | undefined {
    const trie = this[TRIE];
    return trie.get(key, trie.hash(key), undefined);
  }

  has(key: K): boolean {
    return this[TRIE].has(key);
  }

  keys(): MapIteratorOf<K> {
    return this[TRIE].keys();
  }

  values(): MapIteratorOf<V> {
    return this[TRIE].values();
  }

  entries(): MapIteratorOf<[K, V]> {
    return this[TRIE].entries();
  }

  [SEARCH](hash: number, probe: Probe<K>): V | typeof MISSING {
    return this[TRIE].search(hash, probe);
  }
}

/** The reading side of an ImmutableSet and of its builder. */
export abstract class TrieSet<T> extends SetBase<T> {
  declare protected readonly [TRIE]: Trie<T, T>;

  protected constructor(trie: Trie<T, T>) {
    super();
    checkTrie(trie, "ImmutableSet");
    this[TRIE] = trie;
  }

  get comparer(): HeldComparer<T> {
    return this[TRIE].comparer;
  }

  get size(): number {
    return this[TRIE].size;
  }

  has(item: T): boolean {
    return this[TRIE].has(item);
  }

  values(): SetIteratorOf<T> {
    return this[TRIE].keys();
  }

  entries(): SetIteratorOf<[T, T]> {
    return this[TRIE].entries();
  }

  [SEARCH](hash: number, probe: Probe<T>): T | typeof MISSING {
    return this[TRIE].search(hash, probe);
  }

  protected createSet(items?: Iterable<T>): Set<T> {
    return createSetWith(this.comparer, items);
  }
}
