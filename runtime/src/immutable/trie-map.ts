import type { MapIteratorOf } from "../collections/iterator.js";
import { MapBase } from "../collections/map-base.js";
import type { MISSING, Probe } from "../collections/search.js";
import { markClassRaw } from "../collections/vue.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { checkTrie, TRIE, type TrieHolder } from "./trie-holder.js";
import type { Trie } from "./trie.js";

/** The reading side of an ImmutableMap and of its builder. */
export abstract class TrieMap<K, V> extends MapBase<K, V> {
  static {
    markClassRaw(this);
  }

  protected constructor(trie: Trie<K, V>) {
    super();
    checkTrie(trie, "ImmutableMap");
    (this as unknown as TrieHolder<K, V>)[TRIE] = trie;
  }

  protected get trie(): Trie<K, V> {
    return (this as unknown as TrieHolder<K, V>)[TRIE];
  }

  get comparer(): HeldComparer<K> {
    return this.trie.comparer;
  }

  get size(): number {
    return this.trie.size;
  }

  get(key: K): V | undefined {
    const trie = this.trie;
    return trie.get(key, trie.hash(key), undefined);
  }

  has(key: K): boolean {
    return this.trie.has(key);
  }

  keys(): MapIteratorOf<K> {
    return this.trie.keys();
  }

  values(): MapIteratorOf<V> {
    return this.trie.values();
  }

  entries(): MapIteratorOf<[K, V]> {
    return this.trie.entries();
  }

  "~search"(hash: number, probe: Probe<K>): V | typeof MISSING {
    return this.trie.search(hash, probe);
  }
}
