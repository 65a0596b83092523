import type { SetIteratorOf } from "../collections/iterator.js";
import { type MISSING, type Probe, SEARCH } from "../collections/search.js";
import { SetBase } from "../collections/set-base.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { createSetWith } from "../hashing/hash-set.js";
import { checkTrie, TRIE } from "./trie-holder.js";
import type { Trie } from "./trie.js";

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
