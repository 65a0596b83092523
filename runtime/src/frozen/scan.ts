import type { Table } from "./table.js";

const MAX_KEYS = 3;

/** Compares with each key in turn, which for a few costs less than a hash. */
export class Scan<V> implements Table<V> {
  readonly #keys: readonly unknown[];
  readonly #values: readonly V[];

  static tryBuild<V>(keys: readonly unknown[], values: readonly V[]): Scan<V> | undefined {
    // `===` would never find NaN.
    return keys.length <= MAX_KEYS && !keys.includes(NaN) ? new Scan(keys, values) : undefined;
  }

  private constructor(keys: readonly unknown[], values: readonly V[]) {
    this.#keys = keys;
    this.#values = values;
  }

  get(key: unknown): V | undefined {
    const position = this.#find(key);
    return position < 0 ? undefined : this.#values[position];
  }

  has(key: unknown): boolean {
    return this.#find(key) >= 0;
  }

  #find(key: unknown): number {
    const keys = this.#keys;
    for (let position = 0; position < keys.length; position++)
      if (keys[position] === key) return position;
    return -1;
  }
}
