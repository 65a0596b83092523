import { MISSING, type Probe } from "../collections/search.js";
import { type HeldComparer, PUBLIC_SEED, traitsOf } from "../hashing/comparer.js";
import { defaultComparer, hashValue, sameValueZero } from "../hashing/default-comparer.js";
import { mix } from "../hashing/mix.js";
import { TrieEntries, TrieKeys, TrieValues } from "./trie-iterators.js";
import { type Owner, TrieNode } from "./trie-node.js";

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
  /** Without an owner, an edit copies every node on its path. */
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
    return new Trie(comparer, emptyNode(), 0, undefined);
  }

  /** A trie of the same entries, in O(1). Edits to either leave the other alone. */
  fork(): Trie<K, V> {
    return new Trie(this.comparer, this.share(), this.size, undefined);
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
    return comparer === defaultComparer ? hashValue(key, PUBLIC_SEED) : comparer.hash(key) | 0;
  }

  /** Map stores -0 as 0, and so does this, unless its comparer tells the two apart. */
  storedKey(key: K): K {
    return Object.is(key, -0) && this.sameKey(key, 0 as K) ? (0 as K) : key;
  }

  get<Fallback>(key: K, hash: number, fallback: Fallback): V | Fallback {
    let node = this.root;
    for (let depth = 1; ; depth++) {
      const bit = branchOf(hash);
      if ((node.childMap & bit) === 0) {
        const slot = this.slotOf(node, bit, key);
        return slot < 0 ? fallback : (node.slots[slot + 1] as V);
      }
      node = node.slots[node.childSlot(bit)] as TrieNode;
      hash = this.nextHash(depth, hash, key);
    }
  }

  has(key: K): boolean {
    return this.get(key, this.hash(key), MISSING) !== MISSING;
  }

  /** Like `get`, for a key that has not been made. */
  search(hash: number, probe: Probe<K>): V | typeof MISSING {
    let node = this.root;
    for (let depth = 0, rest = hash; depth < LEVELS_PER_HASH; depth++, rest >>= BITS_PER_LEVEL) {
      const bit = branchOf(rest);
      if ((node.childMap & bit) === 0) {
        if ((node.entryMap & bit) === 0) return MISSING;
        const slot = node.keySlot(bit);
        return probe.matches(node.slots[slot] as K) ? (node.slots[slot + 1] as V) : MISSING;
      }
      node = node.slots[node.childSlot(bit)] as TrieNode;
    }
    let patience = traitsOf(this.comparer) ? MAX_CHANCE_COLLISIONS : Infinity;
    for (const [key, value] of new TrieEntries<K, V>(node)) {
      if (probe.matches(key)) return value;
      if (patience-- === 0) return this.get(probe.toKey(), hash, MISSING);
    }
    return MISSING;
  }

  /** Stores `value`; an equal key that is there already stays. True at least for the first change after a fork. */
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

  /** Compares tries that have the same comparer, skipping the nodes they share. */
  equals(other: Trie<K, V>, sameValue: (a: V, b: V) => boolean): boolean {
    return this.size === other.size && this.equalNodes(this.root, other.root, sameValue);
  }

  /** The root, for a reader that must not see later edits: no node made so far is owned any more. */
  private share(): TrieNode {
    if (this.owner !== undefined) this.owner = {};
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
    const bit = branchOf(hash);
    if ((node.childMap & bit) !== 0) {
      const slot = node.childSlot(bit);
      const child = node.slots[slot] as TrieNode;
      const rest = this.nextHash(depth + 1, hash, key);
      const edited = this.insert(child, depth + 1, rest, key, value, overwrite);
      return edited === child ? node : node.withSlot(slot, edited, this.owner);
    }
    const slot = this.slotOf(node, bit, key);
    if (slot >= 0) {
      const isChange = overwrite && !Object.is(node.slots[slot + 1], value);
      return isChange ? node.withSlot(slot + 1, value, this.owner) : node;
    }
    const grown = this.withNewEntry(node, depth, hash, key, value);
    this.size++;
    return grown;
  }

  private withNewEntry(node: TrieNode, depth: number, hash: number, key: K, value: V): TrieNode {
    if (node.isList()) return node.withEntry(0, node.slots.length, key, value, this.owner);
    const bit = branchOf(hash);
    const slot = node.keySlot(bit);
    if ((node.entryMap & bit) === 0) return node.withEntry(bit, slot, key, value, this.owner);
    const resident = node.slots[slot] as K;
    const slots = [resident, node.slots[slot + 1], key, value];
    const child = this.pair(depth + 1, slots, this.hashAt(depth, resident), hash);
    return node.withEntryPushedDown(bit, child, this.owner);
  }

  /** The subtree of the two entries in `slots`, given their hashes at the level above. */
  private pair(depth: number, slots: unknown[], firstHash: number, secondHash: number): TrieNode {
    if (this.isListDepth(depth)) return new TrieNode(0, 0, slots, this.owner);
    firstHash = this.nextHash(depth, firstHash, slots[0] as K);
    secondHash = this.nextHash(depth, secondHash, slots[2] as K);
    const first = branchOf(firstHash);
    const second = branchOf(secondHash);
    if (first === second) {
      const child = this.pair(depth + 1, slots, firstHash, secondHash);
      return new TrieNode(0, first, [child], this.owner);
    }
    const ordered = first >>> 0 < second >>> 0 ? slots : [slots[2], slots[3], slots[0], slots[1]];
    return new TrieNode(first | second, 0, ordered, this.owner);
  }

  private remove(node: TrieNode, depth: number, hash: number, key: K): TrieNode {
    const bit = branchOf(hash);
    if ((node.childMap & bit) !== 0) {
      const slot = node.childSlot(bit);
      const child = node.slots[slot] as TrieNode;
      const edited = this.remove(child, depth + 1, this.nextHash(depth + 1, hash, key), key);
      if (edited.hasSingleEntry()) return node.withEntryPulledUp(bit, edited, this.owner);
      return edited === child ? node : node.withSlot(slot, edited, this.owner);
    }
    const slot = this.slotOf(node, bit, key);
    if (slot < 0) return node;
    this.size--;
    return node.withoutEntry(node.entryMap & bit, slot, this.owner);
  }

  /** The slot of `key` among the entries of `node`, or -1. */
  private slotOf(node: TrieNode, bit: number, key: K): number {
    if ((node.entryMap & bit) === 0) return node.isList() ? this.slotInList(node, key) : -1;
    const slot = node.keySlot(bit);
    return this.sameKey(key, node.slots[slot] as K) ? slot : -1;
  }

  private slotInList({ slots }: TrieNode, key: K): number {
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (this.sameKey(key, slots[slot] as K)) return slot;
    }
    return -1;
  }

  private sameKey(a: K, b: K): boolean {
    const { comparer } = this;
    return comparer === defaultComparer ? sameValueZero(a, b) : comparer.equals(a, b);
  }

  private equalNodes(a: TrieNode, b: TrieNode, sameValue: (a: V, b: V) => boolean): boolean {
    if (a === b) return true;
    if (a.entryMap !== b.entryMap || a.childMap !== b.childMap || a.slots.length !== b.slots.length)
      return false;
    const entriesEnd = a.entriesEnd();
    for (let slot = 0; slot < entriesEnd; slot += 2) {
      const key = a.slots[slot] as K;
      let twin = slot;
      if (!this.sameKey(key, b.slots[slot] as K)) twin = b.isList() ? this.slotInList(b, key) : -1;
      if (twin < 0 || !sameValue(a.slots[slot + 1] as V, b.slots[twin + 1] as V)) return false;
    }
    for (let slot = entriesEnd; slot < a.slots.length; slot++) {
      if (!this.equalNodes(a.slots[slot] as TrieNode, b.slots[slot] as TrieNode, sameValue))
        return false;
    }
    return true;
  }

  /** The hash bits of `key` that are left at `depth`, given those left at the level above. */
  private nextHash(depth: number, hash: number, key: K): number {
    return depth % LEVELS_PER_HASH === 0 ? this.hashAt(depth, key) : hash >> BITS_PER_LEVEL;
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

function emptyNode(): TrieNode {
  return new TrieNode(0, 0, [], undefined);
}

/** The bit that stands for the branch that the lowest five bits of `hash` choose. */
function branchOf(hash: number): number {
  return 1 << (hash & 31);
}
