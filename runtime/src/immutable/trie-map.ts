import type { MapIteratorOf } from "../collections/iterator.js";
import { MapBase } from "../collections/map-base.js";
import { type MISSING, type Probe, SEARCH } from "../collections/search.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { checkTrie, TRIE } from "./trie-holder.js";
import type { Trie } from "./trie.js";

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
