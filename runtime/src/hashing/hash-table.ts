import type { Probe } from "../collections/search.js";
import { type Comparer, traitsOf } from "./comparer.js";
import { EntryList } from "./entry-list.js";
import { secretSeed } from "./secret-seed.js";

/** 64 bytes, the largest typed array that V8 allocates on its own heap. */
const MIN_SLOTS = 8;
/** A smaller table cannot be made slow, and need not load the host's crypto for a secret. */
const MIN_SALTED_SLOTS = 256;
/** This many keys with one 32-bit hash are no accident. */
const FLOOD = 4;
/** As a fraction of 2^32. Its multiples spread a run of hashes more evenly than chance would. */
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/**
 * The table behind HashMap and HashSet: linear probing, at most half full, over a list of entries
 * in insertion order. Lookups give an index into that list, or -1.
 *
 * Keys cannot be chosen to crowd it. A secret salt decides where a hash lands, and when whole
 * hashes collide, a supplied comparer's table moves to that comparer's secretly seeded hash.
 */
export class HashTable<K, V> {
  readonly comparer: Comparer<K>;
  readonly entries: EntryList<K, V> = new EntryList();
  /** Changes whenever a key comes or goes, which outdates every index. */
  version = 0;
  /** Pairs of a hash and its entry's index plus one; zero marks a free slot. */
  #slots = new Int32Array(2 * MIN_SLOTS);
  #shift = Math.clz32(MIN_SLOTS - 1);
  #salt = 0;
  #secretHash: ((key: K) => number) | undefined;

  constructor(comparer: Comparer<K>) {
    this.comparer = comparer;
  }

  hashOf(key: K): number {
    const hash = this.#secretHash === undefined ? this.comparer.hash(key) : this.#secretHash(key);
    if (typeof hash !== "number") throw new TypeError("comparer.hash must return a number");
    return hash | 0;
  }

  /** The hash of `key`, given the one it had before user code ran, which may have flooded the table. */
  refreshHash(key: K, hash: number): number {
    return this.#secretHash === undefined ? hash : this.#secretHash(key);
  }

  indexOf(key: K): number {
    return this.find(key, this.hashOf(key));
  }

  find(key: K, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = this.#home(hash); ; slot = (slot + 2) & mask) {
      const index = (slots[slot + 1] as number) - 1;
      if (index < 0) return -1;
      if (slots[slot] !== hash) continue;
      const { version } = this;
      const isEqual = this.comparer.equals(key, this.entries.keyAt(index));
      this.#checkUnchanged(version);
      if (isEqual) return index;
    }
  }

  /** As `find`, by the public hash of a key that has not been made. */
  search(hash: number, probe: Probe<K>): number {
    if (this.#secretHash !== undefined) return this.indexOf(probe.toKey());
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = this.#home(hash); ; slot = (slot + 2) & mask) {
      const index = (slots[slot + 1] as number) - 1;
      if (index < 0) return -1;
      if (slots[slot] !== hash) continue;
      const { version } = this;
      const isMatch = probe.matches(this.entries.keyAt(index));
      this.#checkUnchanged(version);
      if (isMatch) return index;
    }
  }

  /** Adds a key that is known to be absent. */
  append(key: K, hash: number, value: V): void {
    key = this.storedKey(key);
    if (this.#isFlooded(hash)) hash = this.#hashSecretly(key, hash);
    if (4 * this.entries.size >= this.#slots.length) this.#resize(this.#slots.length);
    this.#place(hash, this.entries.push(key, value) + 1);
    this.version++;
  }

  /**
   * Stores a value that user code made after a lookup at `version` gave `index`. That code may have
   * changed the table.
   */
  store(key: K, hash: number, value: V, index: number, version: number): void {
    if (version !== this.version) index = this.find(key, (hash = this.refreshHash(key, hash)));
    if (index < 0) this.append(key, hash, value);
    else this.entries.setValueAt(index, value);
  }

  delete(key: K): boolean {
    const hash = this.hashOf(key);
    const index = this.find(key, hash);
    if (index >= 0) this.removeAt(index, hash);
    return index >= 0;
  }

  removeAt(index: number, hash: number): void {
    this.#vacate(index + 1, hash);
    this.entries.removeAt(index);
    this.version++;
    if (this.entries.isMostlyHoles()) this.#compact();
  }

  clear(): void {
    this.entries.clear();
    this.#allocate(MIN_SLOTS);
    this.version++;
  }

  /** Makes this table, which is new, a copy of one with the same comparer. No key is hashed. */
  copyFrom(other: HashTable<K, V>): void {
    this.entries.copyFrom(other.entries);
    this.#slots = other.#slots.slice();
    this.#shift = other.#shift;
    this.#salt = other.#salt;
    this.#secretHash = other.#secretHash;
  }

  /** Map stores -0 as 0, and so does this, unless its comparer tells the two apart. */
  storedKey(key: K): K {
    return key === 0 && Object.is(key, -0) && this.comparer.equals(key, 0 as K) ? (0 as K) : key;
  }

  #home(hash: number): number {
    const salted = hash ^ this.#salt;
    return (Math.imul(salted ^ (salted >>> 16), GOLDEN_RATIO) >>> this.#shift) << 1;
  }

  #checkUnchanged(version: number): void {
    if (version !== this.version)
      throw new TypeError("equals must not add or delete keys of the collection being searched");
  }

  #place(hash: number, reference: number): void {
    const slots = this.#slots;
    let slot = this.#home(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 2);
    slots[slot] = hash;
    slots[slot + 1] = reference;
  }

  /** Frees a slot, and moves back each later one that would be cut off from its home. */
  #vacate(reference: number, hash: number): void {
    const slots = this.#slots;
    const mask = slots.length - 2;
    let gap = this.#home(hash);
    while (slots[gap + 1] !== reference) gap = (gap + 2) & mask;
    for (let slot = (gap + 2) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const distanceFromHome = (slot - this.#home(slots[slot] as number)) & mask;
      if (distanceFromHome < ((slot - gap) & mask)) continue;
      slots[gap] = slots[slot] as number;
      slots[gap + 1] = slots[slot + 1] as number;
      gap = slot;
    }
    slots[gap + 1] = 0;
  }

  #allocate(slotCount: number): void {
    this.#slots = new Int32Array(2 * slotCount);
    this.#shift = Math.clz32(slotCount - 1);
    this.#salt = slotCount < MIN_SALTED_SLOTS ? 0 : secretSeed();
  }

  /** Places every entry in new slots, by its stored hash. */
  #resize(slotCount: number, newIndexes?: readonly number[]): void {
    const old = this.#slots;
    this.#allocate(slotCount);
    for (let slot = 0; slot < old.length; slot += 2) {
      const reference = old[slot + 1] as number;
      if (reference === 0) continue;
      const moved = newIndexes ? (newIndexes[reference - 1] as number) + 1 : reference;
      this.#place(old[slot] as number, moved);
    }
  }

  #compact(): void {
    let slotCount = MIN_SLOTS;
    while (slotCount <= 2 * this.entries.size) slotCount *= 2;
    this.#resize(slotCount, this.entries.compact());
  }

  #isFlooded(hash: number): boolean {
    const slots = this.#slots;
    let sharers = 1;
    for (let slot = this.#home(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 2))
      if (slots[slot] === hash && ++sharers === FLOOD) return this.#secretHash === undefined;
    return false;
  }

  /** Moves to the seeded hash, if the comparer has one. Gives the hash that `newKey` has then. */
  #hashSecretly(newKey: K, publicHash: number): number {
    const seededHash = traitsOf(this.comparer)?.seededHash;
    if (!seededHash) return publicHash;
    const seed = secretSeed();
    const secretHash = (key: K): number => seededHash(key, seed);
    // Hashing can throw, so it all comes before the first change.
    const { entries, version } = this;
    const newHash = secretHash(newKey);
    const hashes = new Map<number, number>();
    for (let index = entries.nextIndex(0); index >= 0; index = entries.nextIndex(index + 1))
      hashes.set(index, secretHash(entries.keyAt(index)));
    this.#checkUnchanged(version);
    this.#secretHash = secretHash;
    this.#slots.fill(0);
    for (const [index, hash] of hashes) this.#place(hash, index + 1);
    return newHash;
  }
}
