import type { KeyIndex } from "./key-index.js";

const MAX_SPAN_A_KEY = 8;
/** A span this short is cheap however few keys it has: character codes, HTTP statuses. */
const FREE_SPAN = 512;

/** An array with a place for each integer from the least key to the greatest. */
export class DenseIntegers implements KeyIndex {
  readonly #min: number;
  readonly #positions: Int32Array;

  static tryBuild(keys: readonly unknown[]): DenseIntegers | undefined {
    if (keys.length === 0 || !keys.every(isInt32)) return undefined;
    const min = keys.reduce((least, key) => Math.min(least, key));
    const span = keys.reduce((greatest, key) => Math.max(greatest, key)) - min + 1;
    const isDense = span <= Math.max(FREE_SPAN, MAX_SPAN_A_KEY * keys.length);
    return isDense ? new DenseIntegers(keys, min, span) : undefined;
  }

  private constructor(keys: readonly number[], min: number, span: number) {
    this.#min = min | 0;
    this.#positions = new Int32Array(span).fill(-1);
    keys.forEach((key, position) => (this.#positions[key - min] = position));
  }

  indexOf(key: unknown): number {
    if (!isInt32(key)) return -1;
    const offset = (key - this.#min) | 0;
    return offset >= 0 && offset < this.#positions.length
      ? (this.#positions[offset] as number)
      : -1;
  }
}

function isInt32(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}
