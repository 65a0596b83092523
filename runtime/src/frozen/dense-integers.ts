import type { Table } from "./table.js";

const MAX_SPAN_A_KEY = 8;
/** A span this short is cheap however few keys it has: character codes, HTTP statuses. */
const FREE_SPAN = 512;

/** Arrays with a place for each integer from the least key to the greatest. */
export class DenseIntegers<V> implements Table<V> {
  readonly #min: number = 0;
  readonly #values: (V | undefined)[] = [];
  readonly #isKey: Uint8Array;

  static tryBuild<V>(keys: readonly unknown[], values: readonly V[]): DenseIntegers<V> | undefined {
    if (keys.length === 0 || !keys.every(isInt32)) return undefined;
    const min = keys.reduce((least, key) => Math.min(least, key));
    const span = keys.reduce((greatest, key) => Math.max(greatest, key)) - min + 1;
    const isDense = span <= Math.max(FREE_SPAN, MAX_SPAN_A_KEY * keys.length);
    return isDense ? new DenseIntegers(keys, values, min, span) : undefined;
  }

  private constructor(keys: readonly number[], values: readonly V[], min: number, span: number) {
    this.#min = min | 0;
    this.#isKey = new Uint8Array(span);
    // Pushed, since V8 reads an array that never had holes faster.
    while (this.#values.length < span) this.#values.push(undefined);
    keys.forEach((key, position) => {
      this.#values[key - min] = values[position];
      this.#isKey[key - min] = 1;
    });
  }

  get(key: unknown): V | undefined {
    if (!Number.isInteger(key)) return undefined;
    const values = this.#values;
    const offset = (key as number) - this.#min;
    return offset >= 0 && offset < values.length ? values[offset] : undefined;
  }

  has(key: unknown): boolean {
    if (!Number.isInteger(key)) return false;
    const offset = (key as number) - this.#min;
    return offset >= 0 && offset < this.#isKey.length && this.#isKey[offset] === 1;
  }
}

function isInt32(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}
