import { CollectionIterator } from "../collections/iterator.js";
import type { TrieNode } from "./trie-node.js";

/** Goes through a node's entries, then through its children. */
abstract class TrieIterator<T> extends CollectionIterator<T> {
  readonly #pending: TrieNode[];
  #slot = 0;
  #entriesEnd = 0;
  protected slots: unknown[] = [];

  constructor(root: TrieNode) {
    super();
    this.#pending = [root];
  }

  /** The place of the next key in `slots`, or -1 at the end. */
  protected advance(): number {
    if (this.#slot === this.#entriesEnd && !this.#enterNextNode()) return -1;
    const slot = this.#slot;
    this.#slot = slot + 2;
    return slot;
  }

  #enterNextNode(): boolean {
    const pending = this.#pending;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const { slots } = node;
      const entriesEnd = node.entriesEnd();
      for (let slot = entriesEnd; slot < slots.length; slot++)
        pending.push(slots[slot] as TrieNode);
      if (entriesEnd === 0) continue;
      this.slots = slots;
      this.#slot = 0;
      this.#entriesEnd = entriesEnd;
      return true;
    }
    return false;
  }
}

export class TrieKeys<K> extends TrieIterator<K> {
  next(): IteratorResult<K, undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : this.slots[slot];
    return { value, done: slot < 0 } as IteratorResult<K, undefined>;
  }
}

export class TrieValues<V> extends TrieIterator<V> {
  next(): IteratorResult<V, undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : this.slots[slot + 1];
    return { value, done: slot < 0 } as IteratorResult<V, undefined>;
  }
}

export class TrieEntries<K, V> extends TrieIterator<[K, V]> {
  next(): IteratorResult<[K, V], undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : [this.slots[slot], this.slots[slot + 1]];
    return { value, done: slot < 0 } as IteratorResult<[K, V], undefined>;
  }
}
