import { bestMultiplier, caseless, type Layout } from "./layout.js";

const MAX_KEYS_A_LENGTH = 5;
/** At least one length in this many, from the shortest to the longest, must have a key. */
const MAX_SPARSENESS = 5;
const BUCKET_BITS = 3;
const MULTIPLIER_TRIES = 32;

/** A bucket of slots for each length. The character that differs most there picks among them. */
export class LengthBuckets implements Layout {
  readonly slotCount: number;
  readonly #minLength: number = 0;
  readonly #folds: boolean;
  /** For each length: the index of that character, and the multiplier that spreads it. */
  readonly #pickers: Int32Array;

  static tryBuild(keys: readonly string[], folds: boolean): LengthBuckets | undefined {
    const groups = new Map<number, string[]>();
    let minLength = Infinity;
    let maxLength = 0;
    for (const key of keys) {
      const group = groups.get(key.length) ?? [];
      if (group.push(key) > MAX_KEYS_A_LENGTH) return undefined;
      groups.set(key.length, group);
      minLength = Math.min(minLength, key.length);
      maxLength = Math.max(maxLength, key.length);
    }
    const span = maxLength - minLength + 1;
    if (span > MAX_SPARSENESS * groups.size) return undefined;
    const pickers = new Int32Array(2 * span);
    for (const [length, group] of groups)
      pickers.set(choosePicker(group, length, folds), 2 * (length - minLength));
    return new LengthBuckets(minLength, pickers, folds);
  }

  private constructor(minLength: number, pickers: Int32Array, folds: boolean) {
    // Slot 0 is for the lengths that have no bucket.
    this.slotCount = 1 + ((pickers.length / 2) << BUCKET_BITS);
    this.#minLength = minLength | 0;
    this.#pickers = pickers;
    this.#folds = folds;
  }

  slotOfText(text: string, start: number, length: number): number {
    const bucket = length - this.#minLength;
    if (bucket < 0 || 2 * bucket >= this.#pickers.length) return 0;
    return this.#slot(bucket, text.charCodeAt(start + (this.#pickers[2 * bucket] as number)));
  }

  slotOfBytes(bytes: Uint8Array, start: number, length: number): number {
    const bucket = length - this.#minLength;
    if (bucket < 0 || 2 * bucket >= this.#pickers.length) return 0;
    return this.#slot(bucket, bytes[start + (this.#pickers[2 * bucket] as number)] as number);
  }

  #slot(bucket: number, unit: number): number {
    const spread = Math.imul(caseless(unit, this.#folds), this.#pickers[2 * bucket + 1] as number);
    return 1 + (bucket << BUCKET_BITS) + (spread >>> (32 - BUCKET_BITS));
  }
}

function choosePicker(
  group: readonly string[],
  length: number,
  folds: boolean,
): [index: number, multiplier: number] {
  let bestIndex = 0;
  let bestUnits = new Set<number>();
  for (let index = 0; index < length && bestUnits.size < group.length; index++) {
    const units = new Set(group.map((key) => caseless(key.charCodeAt(index), folds)));
    if (units.size > bestUnits.size) [bestIndex, bestUnits] = [index, units];
  }
  return [bestIndex, bestMultiplier(bestUnits, BUCKET_BITS, MULTIPLIER_TRIES)];
}
