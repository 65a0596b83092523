import { MISSING, type Probe } from "../collections/search.js";
import { type HeldComparer, traitsOf } from "../hashing/comparer.js";
import { defaultComparer, defaultHash, sameValueZero } from "../hashing/default-comparer.js";
import { mix } from "../hashing/mix.js";
import { TrieEntries, TrieKeys, TrieValues } from "./trie-iterators.js";
import {
  branchOf,
  emptyNode,
  entriesEnd,
  findChild,
  findKey,
  FIRST_KEY_SLOT,
  hasSingleEntry,
  haveSameShape,
  isList,
  NOBODY,
  type Owner,
  pairNode,
  parentNode,
  type TrieNode,
  withEntry,
  withEntryPulledUp,
  withEntryPushedDown,
  withoutEntry,
  withSlot,
  withValuesMapped,
} from "./trie-node.js";

const BITS_PER_LEVEL = 5;
const LEVELS_PER_HASH = 7;

/**
 * Keys whose whole hash collides go on down the trie by another hash, where the comparer has more.
 * A secret seed would change the order from run to run, so the seeds are fixed, but a key must be
 * roughly 16 times longer for each further one that it is built to defeat.
 */
const MAX_HASHES = 8;

/** Keys share a hash by chance in twos and threes. More than this were built to. */
const MAX_CHANCE_COLLISIONS = 8;

/**
 * A compressed hash-array mapped prefix tree (CHAMP): the state of one immutable map or set, or of
 * one builder. A set stores each item as both key and value.
 *
 * An entry sits as near the root as its hash allows, so the shape depends on the keys alone and
 * not on the edits that led to them. An edit is done with the comparer before it touches a node,
 * so a throw changes nothing.
 */
export class Trie<K, V> {
  declare readonly comparer: HeldComparer<K>;
  declare size: number;
  declare private root: TrieNode;
  /** Owned by nobody, an edit copies every node on its path. */
  declare private owner: Owner;
  declare private isEditing: boolean;

  private constructor(comparer: HeldComparer<K>, root: TrieNode, size: number, owner: Owner) {
    this.comparer = comparer;
    this.size = size;
    this.root = root;
    this.owner = owner;
    this.isEditing = false;
  }

  static empty<K, V>(comparer: HeldComparer<K>): Trie<K, V> {
    return new Trie(comparer, emptyNode(), 0, NOBODY);
  }

  /** A trie of the same entries, in O(1). Edits to either leave the other alone. */
  fork(): Trie<K, V> {
    return new Trie(this.comparer, this.share(), this.size, NOBODY);
  }

  /** A fork for many edits, which copies a node only the first time it changes it. */
  forkForBuilder(): Trie<K, V> {
    return new Trie(this.comparer, this.share(), this.size, {});
  }

  keys(): TrieKeys<K> {
    return new TrieKeys(this.share());
  }

  values(): TrieValues<V> {
    return new TrieValues(this.share());
  }

  entries(): TrieEntries<K, V> {
    return new TrieEntries(this.share());
  }

  hash(key: K): number {
    const { comparer } = this;
    if (comparer === defaultComparer) return defaultHash(key);
    const hash = comparer.hash(key);
    if (typeof hash !== "number") throw new TypeError("comparer.hash must return a number");
    return hash | 0;
  }

  /** Map stores -0 as 0, and so does this, unless its comparer tells the two apart. */
  storedKey(key: K): K {
    return key === 0 && Object.is(key, -0) && this.sameKey(key, 0 as K) ? (0 as K) : key;
  }

  get<Fallback>(key: K, hash: number, fallback: Fallback): V | Fallback {
    let node = this.root;
    for (let depth = 1, child; (child = findChild(node, hash)) >= 0; depth++) {
      node = node[child] as TrieNode;
      hash = this.nextHash(depth, hash, key);
    }
    const slot = this.slotOf(node, hash, key);
    return slot < 0 ? fallback : (node[slot + 1] as V);
  }

  has(key: K): boolean {
    return this.get(key, this.hash(key), MISSING) !== MISSING;
  }

  /** Like `get`, for a key that has not been made. */
  search(hash: number, probe: Probe<K>): V | typeof MISSING {
    let node = this.root;
    for (let depth = 0, rest = hash; depth < LEVELS_PER_HASH; depth++, rest >>= BITS_PER_LEVEL) {
      const child = findChild(node, rest);
      if (child < 0) {
        const slot = findKey(node, rest);
        return slot >= 0 && probe.matches(node[slot] as K) ? (node[slot + 1] as V) : MISSING;
      }
      node = node[child] as TrieNode;
    }
    let patience = traitsOf(this.comparer) ? MAX_CHANCE_COLLISIONS : Infinity;
    for (const [key, value] of new TrieEntries<K, V>(node)) {
      if (probe.matches(key)) return value;
      if (patience-- === 0) return this.get(probe.toKey(), hash, MISSING);
    }
    return MISSING;
  }

  /**
   * Stores `value`; an equal key that is there already stays. Returns whether the root was
   * replaced, which the first change after a fork always does.
   */
  set(key: K, hash: number, value: V): boolean {
    return this.store(this.storedKey(key), hash, value, true);
  }

  /** Stores a set's item, unless an equal one is there. Returns as `set` does. */
  add(item: K & V): boolean {
    const stored = this.storedKey(item) as K & V;
    return this.store(stored, this.hash(stored), stored, false);
  }

  /** Whether there was such a key. */
  delete(key: K): boolean {
    const hash = this.hash(key);
    const { size } = this;
    this.checkNotEditing();
    this.isEditing = true;
    try {
      this.root = this.remove(this.root, 0, hash, key);
    } finally {
      this.isEditing = false;
    }
    return this.size < size;
  }

  /** Whether there were any entries. */
  clear(): boolean {
    const { size } = this;
    this.checkNotEditing();
    this.root = emptyNode();
    this.size = 0;
    return size > 0;
  }

  /** A trie with `change(value, key)` for each value, or `undefined` if that changes none. */
  mapValues<Result>(change: (value: V, key: K) => Result): Trie<K, Result> | undefined {
    const root = withValuesMapped(this.share(), change as (value: unknown, key: unknown) => Result);
    return root === this.root ? undefined : new Trie(this.comparer, root, this.size, NOBODY);
  }

  /** Compares tries that have the same comparer, skipping the nodes they share. */
  equals(other: Trie<K, V>, sameValue: (a: V, b: V) => boolean): boolean {
    return this.size === other.size && this.equalNodes(this.root, other.root, sameValue);
  }

  /** The root, for a reader that must not see later edits: no node made so far is owned any more. */
  private share(): TrieNode {
    if (this.owner !== NOBODY) this.owner = {};
    return this.root;
  }

  private checkNotEditing(): void {
    if (this.isEditing) throw new TypeError("a comparer must not change the builder that calls it");
  }

  private store(key: K, hash: number, value: V, overwrite: boolean): boolean {
    const { root } = this;
    this.checkNotEditing();
    this.isEditing = true;
    try {
      this.root = this.insert(root, 0, hash, key, value, overwrite);
    } finally {
      this.isEditing = false;
    }
    return this.root !== root;
  }

  private insert(
    node: TrieNode,
    depth: number,
    hash: number,
    key: K,
    value: V,
    overwrite: boolean,
  ): TrieNode {
    const childSlot = findChild(node, hash);
    if (childSlot >= 0) {
      const child = node[childSlot] as TrieNode;
      const rest = this.nextHash(depth + 1, hash, key);
      const edited = this.insert(child, depth + 1, rest, key, value, overwrite);
      return edited === child ? node : withSlot(node, childSlot, edited, this.owner);
    }
    const slot = this.slotOf(node, hash, key);
    if (slot >= 0) {
      const isChange = overwrite && !Object.is(node[slot + 1], value);
      return isChange ? withSlot(node, slot + 1, value, this.owner) : node;
    }
    const bit = isList(node) ? 0 : branchOf(hash);
    const resident = findKey(node, hash);
    const grown =
      resident < 0
        ? withEntry(node, bit, key, value, this.owner)
        : this.split(node, resident, depth, hash, key, value);
    this.size++;
    return grown;
  }

  /** Moves the entry in `slot` down into a subtree, with a new entry that has the same branch. */
  private split(
    node: TrieNode,
    slot: number,
    depth: number,
    hash: number,
    key: K,
    value: V,
  ): TrieNode {
    const resident = node[slot] as K;
    const residentHash = this.hashAt(depth, resident);
    const child = this.pair(
      depth + 1,
      resident,
      residentHash,
      node[slot + 1] as V,
      key,
      hash,
      value,
    );
    return withEntryPushedDown(node, branchOf(hash), child, this.owner);
  }

  /** The subtree of two entries, given their hashes at the level above. */
  private pair(
    depth: number,
    key1: K,
    hash1: number,
    value1: V,
    key2: K,
    hash2: number,
    value2: V,
  ): TrieNode {
    if (this.isListDepth(depth)) return pairNode(0, key1, value1, key2, value2, this.owner);
    hash1 = this.nextHash(depth, hash1, key1);
    hash2 = this.nextHash(depth, hash2, key2);
    const bits = branchOf(hash1) | branchOf(hash2);
    const order = (hash1 & 31) - (hash2 & 31);
    if (order < 0) return pairNode(bits, key1, value1, key2, value2, this.owner);
    if (order > 0) return pairNode(bits, key2, value2, key1, value1, this.owner);
    const child = this.pair(depth + 1, key1, hash1, value1, key2, hash2, value2);
    return parentNode(bits, child, this.owner);
  }

  private remove(node: TrieNode, depth: number, hash: number, key: K): TrieNode {
    const childSlot = findChild(node, hash);
    if (childSlot >= 0) {
      const child = node[childSlot] as TrieNode;
      const edited = this.remove(child, depth + 1, this.nextHash(depth + 1, hash, key), key);
      if (hasSingleEntry(edited))
        return withEntryPulledUp(node, branchOf(hash), edited, this.owner);
      return edited === child ? node : withSlot(node, childSlot, edited, this.owner);
    }
    const slot = this.slotOf(node, hash, key);
    if (slot < 0) return node;
    this.size--;
    return withoutEntry(node, branchOf(hash), slot, this.owner);
  }

  /** The slot of `key` among the entries of `node`, or -1. */
  private slotOf(node: TrieNode, hash: number, key: K): number {
    const slot = findKey(node, hash);
    if (slot < 0) return isList(node) ? this.slotInList(node, key) : -1;
    return this.sameKey(key, node[slot] as K) ? slot : -1;
  }

  private slotInList(node: TrieNode, key: K): number {
    for (let slot = FIRST_KEY_SLOT; slot < node.length; slot += 2) {
      if (this.sameKey(key, node[slot] as K)) return slot;
    }
    return -1;
  }

  private sameKey(a: K, b: K): boolean {
    const { comparer } = this;
    return comparer === defaultComparer ? sameValueZero(a, b) : comparer.equals(a, b);
  }

  private equalNodes(a: TrieNode, b: TrieNode, sameValue: (a: V, b: V) => boolean): boolean {
    if (a === b) return true;
    if (!haveSameShape(a, b)) return false;
    const end = entriesEnd(a);
    for (let slot = FIRST_KEY_SLOT; slot < end; slot += 2) {
      const key = a[slot] as K;
      let twin = slot;
      if (!this.sameKey(key, b[slot] as K)) twin = isList(b) ? this.slotInList(b, key) : -1;
      if (twin < 0 || !sameValue(a[slot + 1] as V, b[twin + 1] as V)) return false;
    }
    for (let slot = end; slot < a.length; slot++) {
      if (!this.equalNodes(a[slot] as TrieNode, b[slot] as TrieNode, sameValue)) return false;
    }
    return true;
  }

  /** The hash bits of `key` that are left at `depth`, given those left at the level above. */
  private nextHash(depth: number, hash: number, key: K): number {
    const hasBitsLeft = depth < LEVELS_PER_HASH || depth % LEVELS_PER_HASH !== 0;
    return hasBitsLeft ? hash >> BITS_PER_LEVEL : this.hashAt(depth, key);
  }

  /** The same, from the key alone. */
  private hashAt(depth: number, key: K): number {
    const round = (depth / LEVELS_PER_HASH) | 0;
    const hash =
      round === 0 ? this.hash(key) : (traitsOf(this.comparer)?.seededHash(key, mix(round)) ?? 0);
    return hash >> (BITS_PER_LEVEL * (depth % LEVELS_PER_HASH));
  }

  /** Whether the comparer has no hash bits left to tell keys apart at `depth`. */
  private isListDepth(depth: number): boolean {
    if (depth < LEVELS_PER_HASH) return false;
    return depth === LEVELS_PER_HASH * (traitsOf(this.comparer) ? MAX_HASHES : 1);
  }
}
