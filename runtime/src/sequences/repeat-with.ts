import { checkFunction } from "../arguments.js";
import { checkLazyCount } from "./lazy-count.js";

/**
 * A lazy sequence of `count` results of `make(index)`. Each iteration calls `make` afresh.
 * `count` may be Infinity.
 *
 * @example
 * [...repeatWith(3, (i) => `row ${i}`)]; // ["row 0", "row 1", "row 2"]
 */
export function repeatWith<T>(count: number, make: (index: number) => T): Iterable<T> {
  checkLazyCount(count);
  checkFunction(make, "make");
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < count; index++) yield make(index);
    },
  };
}
