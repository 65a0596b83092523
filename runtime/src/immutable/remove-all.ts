import { checkArray, checkFunction } from "../arguments.js";
import { sameKindAs } from "./enforce-immutability.js";
import type { ImmutableArray } from "./immutable-array.js";

type Test<T> = (item: T, index: number) => unknown;

/**
 * A copy of `array` without the items that pass `test`. The same array comes back if none does.
 * As in `updateAll`, holes are not tested, and stay.
 *
 * @example
 * removeAll([1, 2, 4], (n) => n % 2 === 0); // [1]
 */
export function removeAll<T>(array: T[], test: Test<T>): T[];
export function removeAll<T>(array: ImmutableArray<T>, test: Test<T>): ImmutableArray<T>;
export function removeAll<T>(array: readonly T[], test: Test<T>): readonly T[];
export function removeAll<T>(array: readonly T[], test: Test<T>): readonly T[] {
  checkArray(array, "array");
  checkFunction(test, "test");
  let kept: T[] | undefined;
  for (let index = 0, length = array.length; index < length; index++) {
    const item = array[index] as T;
    if (item === undefined && !(index in array)) {
      if (kept) kept.length++;
    } else if (test(item, index)) kept ??= array.slice(0, index);
    else kept?.push(item);
  }
  return kept ? sameKindAs(array, kept) : array;
}
