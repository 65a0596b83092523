import { foldedAt } from "../hashing/case-folding.js";

/**
 * Keys packed four bytes to a word, to compare with bytes eight at a time. A loop over single bytes
 * would end at a different turn for each length, and that misprediction costs more than the rest of
 * a lookup.
 */
export class AsciiKeys {
  readonly #folds: boolean;
  /** For each key: its length, or -1 if it is not ASCII; and where its words begin. */
  readonly #extents: Int32Array;
  readonly #words: Int32Array;

  constructor(keys: readonly string[], folds: boolean) {
    const words: number[] = [];
    this.#folds = folds;
    this.#extents = new Int32Array(2 * keys.length);
    keys.forEach((key, position) => {
      // Under ignoreCase, a few other characters equal ASCII ones: the Kelvin sign is a k.
      const units = Array.from({ length: key.length }, (_, index) =>
        folds ? foldedAt(key, index, 0) : key.charCodeAt(index),
      );
      const isAscii = units.every((unit) => unit < 0x80);
      this.#extents.set([isAscii ? key.length : -1, words.length], 2 * position);
      const bytes = Uint8Array.from(units);
      for (let from = 0; from < bytes.length; from += 8) {
        const count = Math.min(8, bytes.length - from);
        words.push(lowWord(bytes, from, count), highWord(bytes, from, count));
      }
    });
    this.#words = Int32Array.from(words);
  }

  matches(position: number, bytes: Uint8Array, start: number, end: number): boolean {
    if (this.#extents[2 * position] !== end - start) return false;
    const words = this.#words;
    let word = this.#extents[2 * position + 1] as number;
    for (let from = start; from < end; from += 8, word += 2) {
      const beyond = end - from - 8;
      const count = 8 + (beyond & (beyond >> 31));
      let low = lowWord(bytes, from, count);
      let high = highWord(bytes, from, count);
      if (this.#folds) {
        low = lowerCase(low);
        high = lowerCase(high);
      }
      if (low !== words[word] || high !== words[word + 1]) return false;
    }
    return true;
  }
}

// Between them, these two read at each eighth of `count` bytes, and so read every one of up to 8.

function lowWord(bytes: Uint8Array, from: number, count: number): number {
  return (
    (bytes[from] as number) |
    ((bytes[from + (count >> 3)] as number) << 8) |
    ((bytes[from + (count >> 2)] as number) << 16) |
    ((bytes[from + ((3 * count) >> 3)] as number) << 24)
  );
}

function highWord(bytes: Uint8Array, from: number, count: number): number {
  return (
    (bytes[from + (count >> 1)] as number) |
    ((bytes[from + ((5 * count) >> 3)] as number) << 8) |
    ((bytes[from + ((3 * count) >> 2)] as number) << 16) |
    ((bytes[from + ((7 * count) >> 3)] as number) << 24)
  );
}

/** Lower-cases four ASCII bytes at once. A byte that is not ASCII stays so. */
function lowerCase(word: number): number {
  const isFromA = word + 0x3f3f3f3f;
  const isPastZ = word + 0x25252525;
  return word | (((isFromA & ~isPastZ) >>> 2) & 0x20202020);
}
