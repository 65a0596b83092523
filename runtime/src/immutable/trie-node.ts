/** Marks the nodes that one builder made since its last snapshot, which it alone can reach. */
export type Owner = object | undefined;

/**
 * A CHAMP node: up to 32 branches, each empty, an entry or a child node. A bit in `entryMap` or
 * `childMap` says which, and the bits below it give its position in `slots`.
 *
 * A node below the last level of the trie is a plain list of entries, with both maps zero.
 *
 * Each edit returns the node itself if `owner` owns it, and otherwise a copy.
 */
export class TrieNode {
  declare entryMap: number;
  declare childMap: number;
  /** Keys and values in turn, then the children from last to first. Never has spare capacity. */
  declare slots: unknown[];
  /** Hidden, so that it does not make equal tries differ under `assert.deepStrictEqual`. */
  readonly #owner: Owner;

  constructor(entryMap: number, childMap: number, slots: unknown[], owner: Owner) {
    this.entryMap = entryMap;
    this.childMap = childMap;
    this.slots = slots;
    this.#owner = owner;
  }

  /** The slot of the key on the branch `bit`. Its value is in the next one. */
  keySlot(bit: number): number {
    return 2 * countBits(this.entryMap & (bit - 1));
  }

  childSlot(bit: number): number {
    return this.slots.length - 1 - countBits(this.childMap & (bit - 1));
  }

  /** The slot at which the entries end and the children begin. */
  entriesEnd(): number {
    return this.slots.length - countBits(this.childMap);
  }

  isList(): boolean {
    return (this.entryMap | this.childMap) === 0 && this.slots.length > 0;
  }

  hasSingleEntry(): boolean {
    return this.childMap === 0 && this.slots.length === 2;
  }

  withSlot(slot: number, content: unknown, owner: Owner): TrieNode {
    const node = this.isOwnedBy(owner)
      ? this
      : new TrieNode(this.entryMap, this.childMap, this.slots.slice(), owner);
    node.slots[slot] = content;
    return node;
  }

  withEntry(bit: number, slot: number, key: unknown, value: unknown, owner: Owner): TrieNode {
    const old = this.slots;
    const slots = new Array<unknown>(old.length + 2);
    for (let index = 0; index < slot; index++) slots[index] = old[index];
    slots[slot] = key;
    slots[slot + 1] = value;
    for (let index = slot; index < old.length; index++) slots[index + 2] = old[index];
    return this.reshaped(this.entryMap | bit, this.childMap, slots, owner);
  }

  withoutEntry(bit: number, slot: number, owner: Owner): TrieNode {
    const old = this.slots;
    const slots = new Array<unknown>(old.length - 2);
    for (let index = 0; index < slot; index++) slots[index] = old[index];
    for (let index = slot; index < slots.length; index++) slots[index] = old[index + 2];
    return this.reshaped(this.entryMap ^ bit, this.childMap, slots, owner);
  }

  /** Puts `child` on the branch `bit`, in place of the entry there. */
  withEntryPushedDown(bit: number, child: TrieNode, owner: Owner): TrieNode {
    const old = this.slots;
    const from = this.keySlot(bit);
    const to = this.childSlot(bit) - 1;
    const slots = new Array<unknown>(old.length - 1);
    for (let index = 0; index < from; index++) slots[index] = old[index];
    for (let index = from; index < to; index++) slots[index] = old[index + 2];
    slots[to] = child;
    for (let index = to + 1; index < slots.length; index++) slots[index] = old[index + 1];
    return this.reshaped(this.entryMap ^ bit, this.childMap | bit, slots, owner);
  }

  /** Puts the single entry of `child` on the branch `bit`, in place of the child there. */
  withEntryPulledUp(bit: number, child: TrieNode, owner: Owner): TrieNode {
    const old = this.slots;
    const from = this.childSlot(bit);
    const to = this.keySlot(bit);
    const slots = new Array<unknown>(old.length + 1);
    for (let index = 0; index < to; index++) slots[index] = old[index];
    slots[to] = child.slots[0];
    slots[to + 1] = child.slots[1];
    for (let index = to; index < from; index++) slots[index + 2] = old[index];
    for (let index = from + 1; index < old.length; index++) slots[index + 1] = old[index];
    return this.reshaped(this.entryMap | bit, this.childMap ^ bit, slots, owner);
  }

  // Not #private: private methods add a brand field to every node.
  private isOwnedBy(owner: Owner): boolean {
    return owner !== undefined && this.#owner === owner;
  }

  private reshaped(entryMap: number, childMap: number, slots: unknown[], owner: Owner): TrieNode {
    if (!this.isOwnedBy(owner)) return new TrieNode(entryMap, childMap, slots, owner);
    this.entryMap = entryMap;
    this.childMap = childMap;
    this.slots = slots;
    return this;
  }
}

function countBits(bits: number): number {
  bits -= (bits >> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
  return Math.imul((bits + (bits >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
