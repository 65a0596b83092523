import { CollectionIterator } from "../collections/iterator.js";
import { entriesEnd, FIRST_KEY_SLOT, type TrieNode } from "./trie-node.js";

/** Goes through a node's entries, then through its children. */
abstract class TrieIterator<T> extends CollectionIterator<T> {
  readonly #pending: TrieNode[];
  #entriesEnd = 0;
  protected node: TrieNode;
  /** The place of the current key in `node`. */
  protected slot = 0;

  constructor(root: TrieNode) {
    super();
    this.#pending = [root];
    this.node = root;
  }

  /** Moves to the next entry, if there is one. */
  protected advance(): boolean {
    return (this.slot += 2) < this.#entriesEnd || this.#enterNextNode();
  }

  #enterNextNode(): boolean {
    const pending = this.#pending;
    while (pending.length > 0) {
      const node = pending.pop() as TrieNode;
      const end = entriesEnd(node);
      for (let slot = end; slot < node.length; slot++) pending.push(node[slot] as TrieNode);
      if (end === FIRST_KEY_SLOT) continue;
      this.node = node;
      this.slot = FIRST_KEY_SLOT;
      this.#entriesEnd = end;
      return true;
    }
    return false;
  }
}

export class TrieKeys<K> extends TrieIterator<K> {
  next(): IteratorResult<K, undefined> {
    const done = !this.advance();
    const value = done ? undefined : this.node[this.slot];
    return { value, done } as IteratorResult<K, undefined>;
  }
}

export class TrieValues<V> extends TrieIterator<V> {
  next(): IteratorResult<V, undefined> {
    const done = !this.advance();
    const value = done ? undefined : this.node[this.slot + 1];
    return { value, done } as IteratorResult<V, undefined>;
  }
}

export class TrieEntries<K, V> extends TrieIterator<[K, V]> {
  next(): IteratorResult<[K, V], undefined> {
    const done = !this.advance();
    const value = done ? undefined : [this.node[this.slot], this.node[this.slot + 1]];
    return { value, done } as IteratorResult<[K, V], undefined>;
  }
}
