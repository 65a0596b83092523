import type { KeyIndex } from "./key-index.js";

const MAX_KEYS = 3;

/** Compares with each key in turn, which for a few costs less than a hash. */
export class Scan implements KeyIndex {
  readonly #keys: readonly unknown[];

  static tryBuild(keys: readonly unknown[]): Scan | undefined {
    // `===` would never find NaN.
    return keys.length <= MAX_KEYS && !keys.includes(NaN) ? new Scan(keys) : undefined;
  }

  private constructor(keys: readonly unknown[]) {
    this.#keys = keys;
  }

  indexOf(key: unknown): number {
    const keys = this.#keys;
    for (let position = 0; position < keys.length; position++)
      if (keys[position] === key) return position;
    return -1;
  }
}
