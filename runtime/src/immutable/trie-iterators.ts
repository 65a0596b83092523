import { CollectionIterator } from "../collections/iterator.js";
import { entriesEnd, FIRST_KEY_SLOT, type TrieNode } from "./trie-node.js";

/** Goes through a node's entries, then through its children. */
abstract class TrieIterator<T> extends CollectionIterator<T> {
  readonly #pending: TrieNode[];
  #slot = 0;
  #entriesEnd = 0;
  protected node: TrieNode;

  constructor(root: TrieNode) {
    super();
    this.#pending = [root];
    this.node = root;
  }

  /** The place of the next key in `node`, or -1 at the end. */
  protected advance(): number {
    if (this.#slot === this.#entriesEnd && !this.#enterNextNode()) return -1;
    const slot = this.#slot;
    this.#slot = slot + 2;
    return slot;
  }

  #enterNextNode(): boolean {
    const pending = this.#pending;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      const end = entriesEnd(node);
      for (let slot = end; slot < node.length; slot++) pending.push(node[slot] as TrieNode);
      if (end === FIRST_KEY_SLOT) continue;
      this.node = node;
      this.#slot = FIRST_KEY_SLOT;
      this.#entriesEnd = end;
      return true;
    }
    return false;
  }
}

export class TrieKeys<K> extends TrieIterator<K> {
  next(): IteratorResult<K, undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : this.node[slot];
    return { value, done: slot < 0 } as IteratorResult<K, undefined>;
  }
}

export class TrieValues<V> extends TrieIterator<V> {
  next(): IteratorResult<V, undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : this.node[slot + 1];
    return { value, done: slot < 0 } as IteratorResult<V, undefined>;
  }
}

export class TrieEntries<K, V> extends TrieIterator<[K, V]> {
  next(): IteratorResult<[K, V], undefined> {
    const slot = this.advance();
    const value = slot < 0 ? undefined : [this.node[slot], this.node[slot + 1]];
    return { value, done: slot < 0 } as IteratorResult<[K, V], undefined>;
  }
}
