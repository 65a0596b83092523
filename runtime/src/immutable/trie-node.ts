// A CHAMP node has 32 branches, each empty, an entry or a child node. It is one flat array, which
// spares a pointer hop for each level read and an allocation for each level copied:
//
//   [entryMap, childMap, owner, key, value, key, value, …, last child, …, first child]
//
// A branch's bit in the two maps says what is on it, and the bits below that give its place.
// Where the hash has run out, a node is a plain list of entries, with both maps zero.
export type TrieNode = [entryMap: number, childMap: number, owner: Owner, ...slots: unknown[]];

/** Marks the nodes that one builder made since its last snapshot, which it alone can reach. */
export type Owner = object;

/** Not `undefined`: every owner must look alike to `assert.deepStrictEqual`. */
export const NOBODY: Owner = {};

const ENTRY_MAP = 0;
const CHILD_MAP = 1;
const OWNER = 2;
const HEADER = 3;
export const FIRST_KEY_SLOT: number = HEADER;

/** Every node comes from here or is a copy, so that all are one kind of array to V8. */
function allocate(entryMap: number, childMap: number, owner: Owner, length: number): TrieNode {
  const node = new Array(length) as TrieNode;
  node[ENTRY_MAP] = entryMap;
  node[CHILD_MAP] = childMap;
  node[OWNER] = owner;
  return node;
}

export function emptyNode(): TrieNode {
  return allocate(0, 0, NOBODY, HEADER);
}

/** A node of two entries, given in the order of their branches. */
export function pairNode(
  entryMap: number,
  key1: unknown,
  value1: unknown,
  key2: unknown,
  value2: unknown,
  owner: Owner,
): TrieNode {
  const node = allocate(entryMap, 0, owner, HEADER + 4);
  node[HEADER] = key1;
  node[HEADER + 1] = value1;
  node[HEADER + 2] = key2;
  node[HEADER + 3] = value2;
  return node;
}

export function parentNode(bit: number, child: TrieNode, owner: Owner): TrieNode {
  const node = allocate(0, bit, owner, HEADER + 1);
  node[HEADER] = child;
  return node;
}

/** The bit that stands for the branch that the lowest five bits of `hash` choose. */
export function branchOf(hash: number): number {
  return 1 << hash;
}

/** The slot of the child on the branch of `hash`, or -1. */
export function findChild(node: TrieNode, hash: number): number {
  const childMap = node[CHILD_MAP];
  // The upper levels of a large trie have every child.
  if (childMap === -1) return node.length - 1 - (hash & 31);
  const bit = 1 << hash;
  return (childMap & bit) === 0 ? -1 : node.length - 1 - countBits(childMap & (bit - 1));
}

/** The slot of the key on the branch of `hash`, or -1. Its value is in the next one. */
export function findKey(node: TrieNode, hash: number): number {
  const entryMap = node[ENTRY_MAP];
  const bit = 1 << hash;
  return (entryMap & bit) === 0 ? -1 : HEADER + 2 * countBits(entryMap & (bit - 1));
}

export function hasSingleEntry(node: TrieNode): boolean {
  return node.length === HEADER + 2 && node[CHILD_MAP] === 0;
}

export function isList(node: TrieNode): boolean {
  return (node[ENTRY_MAP] | node[CHILD_MAP]) === 0 && node.length > HEADER;
}

export function haveSameShape(a: TrieNode, b: TrieNode): boolean {
  return a[ENTRY_MAP] === b[ENTRY_MAP] && a[CHILD_MAP] === b[CHILD_MAP] && a.length === b.length;
}

/** Where the key on the branch `bit` is, or would go. */
function keySlot(node: TrieNode, bit: number): number {
  return HEADER + 2 * countBits(node[ENTRY_MAP] & (bit - 1));
}

function childSlot(node: TrieNode, bit: number): number {
  return node.length - 1 - countBits(node[CHILD_MAP] & (bit - 1));
}

/** The slot at which the entries end and the children begin. */
export function entriesEnd(node: TrieNode): number {
  return node.length - countBits(node[CHILD_MAP]);
}

/** The node itself if `owner` owns it, and otherwise a copy that it does. */
function editable(node: TrieNode, owner: Owner): TrieNode {
  if (owner !== NOBODY && node[OWNER] === owner) return node;
  const copy = node.slice() as TrieNode;
  copy[OWNER] = owner;
  return copy;
}

export function withSlot(node: TrieNode, slot: number, content: unknown, owner: Owner): TrieNode {
  const edited = editable(node, owner);
  edited[slot] = content;
  return edited;
}

/** The subtree with `change(value, key)` for each value, in the iterators' order. It shares what stays. */
export function withValuesMapped(
  node: TrieNode,
  change: (value: unknown, key: unknown) => unknown,
): TrieNode {
  let mapped = node;
  const put = (slot: number, content: unknown): void => {
    if (Object.is(content, node[slot])) return;
    if (mapped === node) mapped = editable(node, NOBODY);
    mapped[slot] = content;
  };
  const end = entriesEnd(node);
  for (let slot = HEADER; slot < end; slot += 2) put(slot + 1, change(node[slot + 1], node[slot]));
  for (let slot = node.length - 1; slot >= end; slot--)
    put(slot, withValuesMapped(node[slot] as TrieNode, change));
  return mapped;
}

/**
 * Adds an entry on the empty branch `bit`, or with `bit` zero at the end of a list. It copies even
 * an owned node, since the spare room that `push` leaves would make a trie up to half as large again.
 */
export function withEntry(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): TrieNode {
  const gap = bit === 0 ? node.length : keySlot(node, bit);
  const copy = allocate(node[ENTRY_MAP] | bit, node[CHILD_MAP], owner, node.length + 2);
  for (let slot = HEADER; slot < node.length; slot++) copy[skipping(slot, gap, 2)] = node[slot];
  copy[gap] = key;
  copy[gap + 1] = value;
  return copy;
}

/** Removes the entry whose key is in the slot `gap`. */
export function withoutEntry(node: TrieNode, bit: number, gap: number, owner: Owner): TrieNode {
  const copy = allocate(node[ENTRY_MAP] & ~bit, node[CHILD_MAP], owner, node.length - 2);
  for (let slot = HEADER; slot < copy.length; slot++) copy[slot] = node[skipping(slot, gap, 2)];
  return copy;
}

/** Puts `child` on the branch `bit`, in place of the entry there. */
export function withEntryPushedDown(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const entryGap = keySlot(node, bit);
  const childGap = childSlot(node, bit) - 1;
  const edited = editable(node, owner);
  edited[ENTRY_MAP] ^= bit;
  edited[CHILD_MAP] |= bit;
  for (let slot = entryGap; slot < edited.length - 2; slot++)
    edited[skipping(slot, childGap, 1)] = edited[slot + 2];
  edited[childGap] = child;
  edited.pop();
  return edited;
}

/** Puts the single entry of `child` on the branch `bit`, in place of the child there. */
export function withEntryPulledUp(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const entryGap = keySlot(node, bit);
  const childGap = childSlot(node, bit);
  const copy = allocate(node[ENTRY_MAP] | bit, node[CHILD_MAP] ^ bit, owner, node.length + 1);
  for (let slot = HEADER; slot < node.length - 1; slot++)
    copy[skipping(slot, entryGap, 2)] = node[skipping(slot, childGap, 1)];
  copy[entryGap] = child[HEADER];
  copy[entryGap + 1] = child[HEADER + 1];
  return copy;
}

/** `slot`, plus `width` if it is at or past `gap`. With no branch, which hashes would mispredict. */
function skipping(slot: number, gap: number, width: number): number {
  return slot + (((gap - 1 - slot) >> 31) & width);
}

function countBits(bits: number): number {
  bits -= (bits >> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
  return Math.imul((bits + (bits >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
