import { checkFunction, checkIterable } from "../arguments.js";
import { isPlainArray } from "../plain-array.js";

/**
 * Splits `items` into `[matched, unmatched]`, two new arrays, in one pass. A type guard narrows
 * both.
 *
 * @example
 * partition([1, 2, 3, 4], (n) => n % 2 === 0); // [[2, 4], [1, 3]]
 */
export function partition<T, Matched extends T>(
  items: Iterable<T>,
  test: (item: T, index: number) => item is Matched,
): [matched: Matched[], unmatched: Unmatched<T, Matched>[]];
export function partition<T>(
  items: Iterable<T>,
  test: (item: T, index: number) => unknown,
): [matched: T[], unmatched: T[]];
export function partition<T>(
  items: Iterable<T>,
  test: (item: T, index: number) => unknown,
): [T[], T[]] {
  checkIterable(items, "items");
  checkFunction(test, "test");
  const matched: T[] = [];
  const unmatched: T[] = [];
  if (isPlainArray(items)) {
    // Indexing stays fast however many kinds of iterable this function has seen.
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as T;
      if (test(item, index)) matched.push(item);
      else unmatched.push(item);
    }
  } else {
    let index = 0;
    for (const item of items) (test(item, index++) ? matched : unmatched).push(item);
  }
  return [matched, unmatched];
}

/** What fails a type guard. A guard that seems to cover all of `T` can still fail, so `T` stays. */
export type Unmatched<T, Matched> = [T] extends [Matched] ? T : Exclude<T, Matched>;
