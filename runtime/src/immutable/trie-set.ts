import type { SetIteratorOf } from "../collections/iterator.js";
import type { MISSING, Probe } from "../collections/search.js";
import { SetBase } from "../collections/set-base.js";
import { markClassRaw } from "../collections/vue.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { createSetWith } from "../hashing/hash-set.js";
import { checkTrie, TRIE, type TrieHolder } from "./trie-holder.js";
import type { Trie } from "./trie.js";

/** The reading side of an ImmutableSet and of its builder. */
export abstract class TrieSet<T> extends SetBase<T> {
  static {
    markClassRaw(this);
  }

  protected constructor(trie: Trie<T, T>) {
    super();
    checkTrie(trie, "ImmutableSet");
    (this as unknown as TrieHolder<T, T>)[TRIE] = trie;
  }

  protected get trie(): Trie<T, T> {
    return (this as unknown as TrieHolder<T, T>)[TRIE];
  }

  get comparer(): HeldComparer<T> {
    return this.trie.comparer;
  }

  get size(): number {
    return this.trie.size;
  }

  has(item: T): boolean {
    return this.trie.has(item);
  }

  values(): SetIteratorOf<T> {
    return this.trie.keys();
  }

  entries(): SetIteratorOf<[T, T]> {
    return this.trie.entries();
  }

  "~search"(hash: number, probe: Probe<T>): T | typeof MISSING {
    return this.trie.search(hash, probe);
  }

  protected createSet(items?: Iterable<T>): Set<T> {
    return createSetWith(this.comparer, items);
  }
}
