import { mix } from "../hashing/mix.js";
import { bestMultiplier, caseless, type Layout } from "./layout.js";

/** How far from each end of the keys the study looks, at full effort. */
const MAX_REACH = 32;
/** The study picks its characters on about this many keys at most, then tests them on all. */
const MAX_SAMPLE = 2048;
/** How many keys the search for a multiplier may place, at full effort. */
const MAX_PLACEMENTS = 16_384;
/** If the keys have fewer different marks than this share of them, a Map is faster. */
const MIN_DISTINCT_SHARE = 0.8;

/** Where the three characters are: from a key's start or, when negative, from its end. */
type Offsets = readonly [number, number, number];

/** A hash of the length and of the three characters that best tell the keys apart: their mark. */
export class TellingCharacters implements Layout {
  readonly slotCount: number;
  // Starting as small integers lets V8 know that they are.
  readonly #first: number = 0;
  readonly #second: number = 0;
  readonly #third: number = 0;
  readonly #multiplier: number = 0;
  readonly #shift: number = 0;
  readonly #folds: boolean;

  static tryBuild(
    keys: readonly string[],
    folds: boolean,
    effort: number,
  ): TellingCharacters | undefined {
    const readable = keys.filter((key) => key !== "");
    const offsets = chooseOffsets(sampleOf(readable), folds, Math.ceil(effort * MAX_REACH));
    const marks = marksOf(readable, offsets, folds);
    if (marks.size < MIN_DISTINCT_SHARE * readable.length) return undefined;
    // Four to eight slots a key; twice that while the table is small.
    const slotBits = 34 - Math.clz32(keys.length) + Number(keys.length < 256);
    const tries = Math.max(4, (effort * MAX_PLACEMENTS) / keys.length);
    return new TellingCharacters(offsets, bestMultiplier(marks, slotBits, tries), slotBits, folds);
  }

  private constructor(offsets: Offsets, multiplier: number, slotBits: number, folds: boolean) {
    this.slotCount = 2 ** slotBits;
    [this.#first, this.#second, this.#third] = offsets;
    this.#multiplier = multiplier;
    this.#shift = 32 - slotBits;
    this.#folds = folds;
  }

  slotOfText(text: string, start: number, length: number): number {
    const a = text.charCodeAt(start + indexAt(this.#first, length));
    const b = text.charCodeAt(start + indexAt(this.#second, length));
    const c = text.charCodeAt(start + indexAt(this.#third, length));
    return Math.imul(markOf(length, a, b, c, this.#folds), this.#multiplier) >>> this.#shift;
  }

  slotOfBytes(bytes: Uint8Array, start: number, length: number): number {
    const a = bytes[start + indexAt(this.#first, length)] as number;
    const b = bytes[start + indexAt(this.#second, length)] as number;
    const c = bytes[start + indexAt(this.#third, length)] as number;
    return Math.imul(markOf(length, a, b, c, this.#folds), this.#multiplier) >>> this.#shift;
  }
}

/** The index that `offset` means, or 0 if the key is too short. Lengths vary, so it has no branch. */
function indexAt(offset: number, length: number): number {
  const index = offset + (length & (offset >> 31));
  return index & (((index - length) & ~index) >> 31);
}

function markOf(length: number, a: number, b: number, c: number, folds: boolean): number {
  if (folds) return markOf(length, caseless(a, true), caseless(b, true), caseless(c, true), false);
  return length ^ (a << 8) ^ (b << 16) ^ (c << 24);
}

function marksOf(
  keys: readonly string[],
  [first, second, third]: Offsets,
  folds: boolean,
): Set<number> {
  const marks = new Set<number>();
  for (const key of keys) {
    const unitAt = (offset: number): number => key.charCodeAt(indexAt(offset, key.length));
    marks.add(markOf(key.length, unitAt(first), unitAt(second), unitAt(third), folds));
  }
  return marks;
}

/** Improves one offset at a time, twice over, unless each key has a mark of its own sooner. */
function chooseOffsets(keys: readonly string[], folds: boolean, reach: number): Offsets {
  const longest = keys.reduce((length, key) => Math.max(length, key.length), 0);
  const limit = Math.min(reach, longest);
  let best: Offsets = [0, 0, 0];
  let mostMarks = 0;
  for (const varied of [0, 1, 2, 0, 1, 2]) {
    for (let offset = -limit; offset < limit && mostMarks < keys.length; offset++) {
      const offsets: [number, number, number] = [...best];
      offsets[varied] = offset;
      const { size } = marksOf(keys, offsets, folds);
      if (size > mostMarks) [best, mostMarks] = [offsets, size];
    }
  }
  return best;
}

/** Scattered, since a fixed stride through numbered keys would see the same last digit each time. */
function sampleOf(keys: readonly string[]): readonly string[] {
  return keys.filter((_, position) => (mix(position) >>> 0) % keys.length < MAX_SAMPLE);
}
