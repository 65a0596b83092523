import { Trie } from "./trie.js";

/**
 * Where a collection holds its trie. It is an own property, so that `assert.deepStrictEqual` has
 * something to compare. Defining a getter on each version, as HashMap does, costs as much as a `set`.
 */
export const TRIE: unique symbol = /* @__PURE__ */ Symbol.for("primkit.trie.1");

export interface TrieHolder<K, V> {
  [TRIE]: Trie<K, V>;
}

/** The constructors are not public, but nothing stops JavaScript from calling them. */
export function checkTrie(value: unknown, name: string): void {
  if (!(value instanceof Trie))
    throw new TypeError(`use ${name}.from or ${name}.empty instead of new`);
}
