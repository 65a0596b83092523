import type { TextProbe } from "../collections/text-search.js";
import { equalsFolded, foldedAt } from "../hashing/case-folding.js";
import { stringKey } from "../hashing/hash-text.js";

/**
 * Strings in short chains, one for each bucket. Each has a mark, a number that is cheap to work out,
 * and only a string with the right mark is compared.
 */
export class Chains {
  readonly #keys: readonly string[];
  readonly #folds: boolean;
  readonly #heads: Int32Array;
  /** For each key: its mark, and the position of the next key in its chain. */
  readonly #links: Int32Array;

  constructor(keys: readonly string[], folds: boolean, bucketCount: number) {
    this.#keys = keys;
    this.#folds = folds;
    this.#heads = new Int32Array(bucketCount).fill(-1);
    this.#links = new Int32Array(2 * keys.length);
  }

  /** Puts a key in a bucket. Gives the length of that bucket's chain. */
  link(position: number, bucket: number, mark: number): number {
    this.#links[2 * position] = mark;
    this.#links[2 * position + 1] = this.#heads[bucket] as number;
    this.#heads[bucket] = position;
    let length = 0;
    for (let at = position; at >= 0; at = this.#links[2 * at + 1] as number) length++;
    return length;
  }

  find(key: string, bucket: number, mark: number): number {
    const links = this.#links;
    let at = this.#heads[bucket] as number;
    for (; at >= 0; at = links[2 * at + 1] as number) {
      if (links[2 * at] !== mark) continue;
      const candidate = this.#keys[at] as string;
      if (candidate === key || (this.#folds && equalsFolded(key, 0, key.length, candidate))) break;
    }
    return at;
  }

  search(probe: TextProbe, bucket: number, mark: number): number {
    const links = this.#links;
    let at = this.#heads[bucket] as number;
    for (; at >= 0; at = links[2 * at + 1] as number)
      if (links[2 * at] === mark && probe.matches(this.#keys[at] as string)) break;
    return at;
  }

  /** The answer for a key that is no string: a miss, or the error that `ignoreCase` always gives. */
  findOther(key: unknown): number {
    if (this.#folds) stringKey(key, "ignoreCase");
    return -1;
  }
}

/** The code unit at `index` as the comparer sees it. */
export function unitOf(key: string, index: number, folds: boolean): number {
  return folds ? foldedAt(key, index, 0) : key.charCodeAt(index);
}
