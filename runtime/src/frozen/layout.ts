import { foldUnit } from "../hashing/case-folding.js";
import { mix } from "../hashing/mix.js";

/**
 * Sends each string to a slot after reading only a little of it. The two methods must agree on
 * ASCII. Neither is asked about the empty string, which has slot 0.
 */
export interface Layout {
  readonly slotCount: number;
  slotOfText(text: string, start: number, length: number): number;
  slotOfBytes(bytes: Uint8Array, start: number, length: number): number;
}

/** A code unit, or under `ignoreCase` a number that is the same for each of its cases. */
export function caseless(unit: number, folds: boolean): number {
  if (!folds) return unit;
  // The second half of a surrogate pair cannot be folded alone.
  return (unit & 0xfc00) === 0xdc00 ? 0 : foldUnit(unit, 0);
}

/**
 * The multiplier, of `tries`, that sends the most `marks` to slots of their own. A lookup that never
 * has a second key to try has no branch to mispredict.
 */
export function bestMultiplier(
  marks: ReadonlySet<number>,
  slotBits: number,
  tries: number,
): number {
  const distinct = [...marks];
  const takenInTry = new Int32Array(2 ** slotBits);
  let best = 1;
  let fewestClashes = Infinity;
  for (let attempt = 1; attempt <= tries && fewestClashes > 0; attempt++) {
    const multiplier = mix(attempt) | 1;
    let clashes = 0;
    for (const mark of distinct) {
      const slot = Math.imul(mark, multiplier) >>> (32 - slotBits);
      if (takenInTry[slot] === attempt) clashes++;
      takenInTry[slot] = attempt;
    }
    if (clashes < fewestClashes) [best, fewestClashes] = [multiplier, clashes];
  }
  return best;
}
