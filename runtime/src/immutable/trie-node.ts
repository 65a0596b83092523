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
export const FIRST_KEY_SLOT = HEADER;

/** Every node comes from here, so that all are one kind of array to V8, with no spare capacity. */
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

export function hasEntry(node: TrieNode, bit: number): boolean {
  return (node[ENTRY_MAP] & bit) !== 0;
}

export function hasChild(node: TrieNode, bit: number): boolean {
  return (node[CHILD_MAP] & bit) !== 0;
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

/** The slot of the key on the branch `bit`. Its value is in the next one. */
export function keySlot(node: TrieNode, bit: number): number {
  return HEADER + 2 * countBitsBelow(node[ENTRY_MAP], bit);
}

export function childSlot(node: TrieNode, bit: number): number {
  return node.length - 1 - countBitsBelow(node[CHILD_MAP], bit);
}

/** The slot at which the entries end and the children begin. */
export function entriesEnd(node: TrieNode): number {
  return node.length - countBits(node[CHILD_MAP]);
}

/** Writes in place if `owner` owns the node. The other edits change its length, so always copy. */
export function withSlot(node: TrieNode, slot: number, content: unknown, owner: Owner): TrieNode {
  const edited = owner !== NOBODY && node[OWNER] === owner ? node : (node.slice() as TrieNode);
  edited[OWNER] = owner;
  edited[slot] = content;
  return edited;
}

/** Adds an entry on the empty branch `bit`, or at the end of a list. */
export function withEntry(
  node: TrieNode,
  bit: number,
  key: unknown,
  value: unknown,
  owner: Owner,
): TrieNode {
  const slot = isList(node) ? node.length : keySlot(node, bit);
  const entryMap = isList(node) ? 0 : node[ENTRY_MAP] | bit;
  const copy = allocate(entryMap, node[CHILD_MAP], owner, node.length + 2);
  copySlots(node, HEADER, slot, copy, 0);
  copy[slot] = key;
  copy[slot + 1] = value;
  copySlots(node, slot, node.length, copy, 2);
  return copy;
}

export function withoutEntry(node: TrieNode, bit: number, slot: number, owner: Owner): TrieNode {
  const copy = allocate(node[ENTRY_MAP] & ~bit, node[CHILD_MAP], owner, node.length - 2);
  copySlots(node, HEADER, slot, copy, 0);
  copySlots(node, slot + 2, node.length, copy, -2);
  return copy;
}

/** Puts `child` on the branch `bit`, in place of the entry there. */
export function withEntryPushedDown(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const from = keySlot(node, bit);
  const to = childSlot(node, bit) - 1;
  const copy = allocate(node[ENTRY_MAP] ^ bit, node[CHILD_MAP] | bit, owner, node.length - 1);
  copySlots(node, HEADER, from, copy, 0);
  copySlots(node, from + 2, to + 2, copy, -2);
  copy[to] = child;
  copySlots(node, to + 2, node.length, copy, -1);
  return copy;
}

/** Puts the single entry of `child` on the branch `bit`, in place of the child there. */
export function withEntryPulledUp(
  node: TrieNode,
  bit: number,
  child: TrieNode,
  owner: Owner,
): TrieNode {
  const from = childSlot(node, bit);
  const to = keySlot(node, bit);
  const copy = allocate(node[ENTRY_MAP] | bit, node[CHILD_MAP] ^ bit, owner, node.length + 1);
  copySlots(node, HEADER, to, copy, 0);
  copy[to] = child[HEADER];
  copy[to + 1] = child[HEADER + 1];
  copySlots(node, to, from, copy, 2);
  copySlots(node, from + 1, node.length, copy, 1);
  return copy;
}

function copySlots(
  source: TrieNode,
  start: number,
  end: number,
  target: TrieNode,
  shift: number,
): void {
  for (let slot = start; slot < end; slot++) target[slot + shift] = source[slot];
}

function countBitsBelow(bits: number, bit: number): number {
  // The upper levels of a large trie have every branch.
  return bits === -1 ? 31 - Math.clz32(bit) : countBits(bits & (bit - 1));
}

function countBits(bits: number): number {
  bits -= (bits >> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
  return Math.imul((bits + (bits >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
