import { readOperand, type SetLike } from "../collections/set-like.js";

/** Whether each has every key of the other, since the two may tell keys apart differently. */
export function haveSameKeys<K>(collection: SetLike<K>, other: SetLike<K>): boolean {
  const left = readOperand(collection);
  const right = readOperand(other);
  if (left.size !== right.size) return false;
  for (const key of left) if (!right.has(key)) return false;
  for (const key of right) if (!left.has(key)) return false;
  return true;
}
