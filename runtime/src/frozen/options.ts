import type { ComparerOptions } from "../hashing/comparer.js";

/**
 * The options of a frozen map or set.
 *
 * @example
 * const options: FrozenOptions<string> = { comparer: ignoreCase, readOptimization: 1 };
 */
export interface FrozenOptions<K> extends ComparerOptions<K> {
  /**
   * How much time to spend on making reads fast: from 0, the default, which builds about as fast as
   * a Map, to 1, which studies the keys and picks the fastest table.
   */
  readonly readOptimization?: number | undefined;
}

/** The `readOptimization` that the options ask for, checked. */
export function effortFrom<K>(options: FrozenOptions<K> | undefined): number {
  const { readOptimization: effort = 0 } = options ?? {};
  if (typeof effort !== "number") throw new TypeError("options.readOptimization must be a number");
  if (!(effort >= 0 && effort <= 1))
    throw new RangeError(`options.readOptimization must be from 0 to 1, but is ${effort}`);
  return effort;
}
