import type { TextProbe } from "../collections/text-search.js";
import { absorb, mix } from "../hashing/mix.js";
import { Chains, unitOf } from "./chains.js";
import type { StringIndex } from "./key-index.js";

const MAX_CHARACTERS = 4;
/** How far from each end of the keys the study looks, at full effort. */
const MAX_REACH = 32;
/** The study picks its characters on this many keys at most. Linking then tests them on all. */
const MAX_SAMPLE = 2048;
/** One more character costs about what a needless comparison does in this share of lookups. */
const GOOD_ENOUGH = 0.85;
/** A table in which fewer keys than this share have a mark of their own is slower than a Map. */
const WORTHWHILE = 0.7;
const MAX_CHAIN = 12;

/**
 * A hash of the length and of the few characters that best tell the keys apart. Each is at an
 * offset from the key's start or, when negative, from its end.
 */
export class TellingCharacters implements StringIndex {
  readonly #offsets: readonly number[];
  readonly #folds: boolean;
  readonly #shift: number;
  readonly #chains: Chains;

  static tryBuild(
    keys: readonly string[],
    folds: boolean,
    effort: number,
  ): TellingCharacters | undefined {
    const offsets = chooseOffsets(keys, folds, Math.ceil(effort * MAX_REACH));
    if (!offsets) return undefined;
    const index = new TellingCharacters(keys, folds, offsets);
    const isShort = (key: string, position: number): boolean => {
      const mark = markOf(key, offsets, folds);
      return index.#chains.link(position, mark >>> index.#shift, mark) <= MAX_CHAIN;
    };
    return keys.every(isShort) ? index : undefined;
  }

  private constructor(keys: readonly string[], folds: boolean, offsets: readonly number[]) {
    this.#offsets = offsets;
    this.#folds = folds;
    // Two to four buckets a key.
    this.#shift = Math.clz32(keys.length | 1) - 1;
    this.#chains = new Chains(keys, folds, 2 ** (32 - this.#shift));
  }

  indexOf(key: unknown): number {
    if (typeof key !== "string") return this.#chains.findOther(key);
    const mark = markOf(key, this.#offsets, this.#folds);
    return this.#chains.find(key, mark >>> this.#shift, mark);
  }

  search(probe: TextProbe): number {
    const offsets = this.#offsets;
    const { length } = probe;
    let mark = length;
    for (let nth = 0; nth < offsets.length; nth++) {
      const index = indexAt(offsets[nth] as number, length);
      mark = absorb(mark, index >= 0 && index < length ? probe.unitAt(index) : 0);
    }
    return this.#chains.search(probe, mark >>> this.#shift, mark);
  }
}

function indexAt(offset: number, length: number): number {
  return offset < 0 ? length + offset : offset;
}

function absorbAt(mark: number, key: string, offset: number, folds: boolean): number {
  const index = indexAt(offset, key.length);
  return absorb(mark, index >= 0 && index < key.length ? unitOf(key, index, folds) : 0);
}

function markOf(key: string, offsets: readonly number[], folds: boolean): number {
  let mark = key.length;
  for (let nth = 0; nth < offsets.length; nth++)
    mark = absorbAt(mark, key, offsets[nth] as number, folds);
  return mark;
}

/** Takes the offset that tells most keys apart, again and again, until few keys share a mark. */
function chooseOffsets(
  keys: readonly string[],
  folds: boolean,
  reach: number,
): number[] | undefined {
  const sample = sampleOf(keys);
  const longest = sample.reduce((length, key) => Math.max(length, key.length), 1);
  const candidates: number[] = [];
  for (let offset = 0; offset < Math.min(reach, longest); offset++)
    candidates.push(offset, -1 - offset);

  const offsets: number[] = [];
  let distinctShare = 0;
  while (offsets.length < MAX_CHARACTERS && distinctShare < GOOD_ENOUGH) {
    const marks = sample.map((key) => markOf(key, offsets, folds));
    const variety = candidates.map(
      (offset) =>
        new Set(sample.map((key, nth) => absorbAt(marks[nth] as number, key, offset, folds))).size,
    );
    offsets.push(candidates[variety.indexOf(Math.max(...variety))] as number);
    distinctShare = new Set(keys.map((key) => markOf(key, offsets, folds))).size / keys.length;
  }
  return distinctShare >= WORTHWHILE ? offsets : undefined;
}

/** Scattered, since a fixed stride through numbered keys would see the same last digit each time. */
function sampleOf(keys: readonly string[]): readonly string[] {
  if (keys.length <= MAX_SAMPLE) return keys;
  return keys.filter((_, position) => (mix(position) >>> 0) % keys.length < MAX_SAMPLE);
}
