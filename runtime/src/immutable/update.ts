import { checkArray, checkFunction } from "../arguments.js";
import { sameKindAs } from "./enforce-immutability.js";
import type { ImmutableArray } from "./immutable-array.js";

/** A type guard narrows the item that `change` receives. */
type Test<T, Match extends T = T> =
  ((item: T, index: number) => item is Match) | ((item: T, index: number) => unknown);
type Change<T, Match = T> = NoInfer<(item: Match, index: number) => T>;

/**
 * `T[]`, written so that a read-only array still reveals `T` before it fails this overload.
 * The first overload types the callbacks for good, and without `T` their literals would widen.
 */
type MutableArray<T> = readonly T[] & unknown[];

/**
 * A copy of `array` in which the first item that passes `test` is replaced by what `change` makes
 * of it. The same array comes back if nothing passes, or if `change` returns the item it was given.
 *
 * @example
 * update([1, 2, 4], (n) => n % 2 === 0, (n) => -n); // [1, -2, 4]
 */
export function update<T, Match extends T = T>(
  array: MutableArray<T>,
  test: Test<T, Match>,
  change: Change<T, Match>,
): T[];
export function update<T, Match extends T = T>(
  array: ImmutableArray<T>,
  test: Test<T, Match>,
  change: Change<T, Match>,
): ImmutableArray<T>;
export function update<T, Match extends T = T>(
  array: readonly T[],
  test: Test<T, Match>,
  change: Change<T, Match>,
): readonly T[];
export function update<T>(array: readonly T[], test: Test<T>, change: Change<T>): readonly T[] {
  checkArray(array, "array");
  checkFunction(test, "test");
  checkFunction(change, "change");
  const index = indexOfMatch(array, test);
  return index < 0 ? array : withItem(array, index, change(array[index] as T, index));
}

/**
 * Like `update`, for every item that passes `test`. As `map` does, it goes through the items once,
 * in order, and leaves holes alone.
 *
 * @example
 * updateAll([1, 2, 4], (n) => n % 2 === 0, (n) => -n); // [1, -2, -4]
 */
export function updateAll<T, Match extends T = T>(
  array: MutableArray<T>,
  test: Test<T, Match>,
  change: Change<T, Match>,
): T[];
export function updateAll<T, Match extends T = T>(
  array: ImmutableArray<T>,
  test: Test<T, Match>,
  change: Change<T, Match>,
): ImmutableArray<T>;
export function updateAll<T, Match extends T = T>(
  array: readonly T[],
  test: Test<T, Match>,
  change: Change<T, Match>,
): readonly T[];
export function updateAll<T>(array: readonly T[], test: Test<T>, change: Change<T>): readonly T[] {
  checkArray(array, "array");
  checkFunction(test, "test");
  checkFunction(change, "change");
  let copy: T[] | undefined;
  for (let index = 0, length = array.length; index < length; index++) {
    const item = array[index] as T;
    if ((item === undefined && !(index in array)) || !test(item, index)) continue;
    const changed = change(item, index);
    if (!Object.is(changed, item)) (copy ??= array.slice())[index] = changed;
  }
  return copy ? sameKindAs(array, copy) : array;
}

/**
 * A copy of `array` in which `item` replaces the first item that passes `test`, or is appended if
 * none does. The same array comes back if that item is `item` already.
 *
 * @example
 * addOrUpdate(["ant", "bee"], (word) => word[0] === "b", "bat"); // ["ant", "bat"]
 * addOrUpdate(["ant"], (word) => word[0] === "b", "bat"); // ["ant", "bat"]
 */
export function addOrUpdate<T>(array: T[], test: Test<T>, item: NoInfer<T>): T[];
export function addOrUpdate<T>(
  array: ImmutableArray<T>,
  test: Test<T>,
  item: NoInfer<T>,
): ImmutableArray<T>;
export function addOrUpdate<T>(array: readonly T[], test: Test<T>, item: NoInfer<T>): readonly T[];
export function addOrUpdate<T>(array: readonly T[], test: Test<T>, item: T): readonly T[] {
  checkArray(array, "array");
  checkFunction(test, "test");
  const index = indexOfMatch(array, test);
  return index < 0 ? sameKindAs(array, array.concat([item])) : withItem(array, index, item);
}

function indexOfMatch<T>(array: readonly T[], test: Test<T>): number {
  for (let index = 0, length = array.length; index < length; index++) {
    if (test(array[index] as T, index)) return index;
  }
  return -1;
}

function withItem<T>(array: readonly T[], index: number, item: T): readonly T[] {
  if (Object.is(array[index], item)) return array;
  const copy = array.slice();
  copy[index] = item;
  return sameKindAs(array, copy);
}
