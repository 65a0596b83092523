import { checkFunction } from "../arguments.js";

/**
 * An array of `count` results of `make(index)`.
 *
 * `count` is read as `Array.from({ length })` reads it: 2.5 is 2, and negative or NaN is 0.
 *
 * @example
 * times(3, (i) => i * i); // [0, 1, 4]
 */
export function times<T>(count: number, make: (index: number) => T): T[] {
  checkFunction(make, "make");
  const length = Math.max(Math.trunc(count) || 0, 0);
  if (length >= 2 ** 32) throw new RangeError("count is too large for an array");
  const results = new Array<T>(length);
  for (let index = 0; index < results.length; index++) results[index] = make(index);
  return results;
}
