import type { TextProbe } from "../collections/text-search.js";
import { Chains, unitOf } from "./chains.js";
import type { StringIndex } from "./key-index.js";

const MAX_KEYS_A_LENGTH = 5;
/** At least one length in this many, from the shortest to the longest, must have a key. */
const MAX_SPARSENESS = 5;

/** A bucket for each length, in which the one character that differs most marks the keys. */
export class LengthBuckets implements StringIndex {
  readonly #minLength: number;
  readonly #folds: boolean;
  /** For each length, the index of the marking character, or -1 if there is none to read. */
  readonly #markIndexes: Int32Array;
  readonly #chains: Chains;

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
    if (groups.size === 0 || span > MAX_SPARSENESS * groups.size) return undefined;
    const markIndexes = new Int32Array(span).fill(-1);
    for (const [length, group] of groups)
      markIndexes[length - minLength] = mostTellingIndex(group, length, folds);
    return new LengthBuckets(keys, folds, minLength, markIndexes);
  }

  private constructor(
    keys: readonly string[],
    folds: boolean,
    minLength: number,
    markIndexes: Int32Array,
  ) {
    this.#minLength = minLength | 0;
    this.#folds = folds;
    this.#markIndexes = markIndexes;
    this.#chains = new Chains(keys, folds, markIndexes.length);
    keys.forEach((key, position) => {
      const bucket = key.length - minLength;
      this.#chains.link(position, bucket, this.#markOf(key, bucket));
    });
  }

  indexOf(key: unknown): number {
    if (typeof key !== "string") return this.#chains.findOther(key);
    const bucket = key.length - this.#minLength;
    if (bucket < 0 || bucket >= this.#markIndexes.length) return -1;
    return this.#chains.find(key, bucket, this.#markOf(key, bucket));
  }

  search(probe: TextProbe): number {
    const bucket = probe.length - this.#minLength;
    if (bucket < 0 || bucket >= this.#markIndexes.length) return -1;
    const index = this.#markIndexes[bucket] as number;
    return this.#chains.search(probe, bucket, index < 0 ? 0 : probe.unitAt(index));
  }

  #markOf(key: string, bucket: number): number {
    const index = this.#markIndexes[bucket] as number;
    return index < 0 ? 0 : unitOf(key, index, this.#folds);
  }
}

function mostTellingIndex(group: readonly string[], length: number, folds: boolean): number {
  let best = -1;
  let mostVariety = 0;
  for (let index = 0; index < length && mostVariety < group.length; index++) {
    const variety = new Set(group.map((key) => unitOf(key, index, folds))).size;
    if (variety > mostVariety) [best, mostVariety] = [index, variety];
  }
  return best;
}
