import { checkFunction, checkIterable } from "../arguments.js";
import type { Unmatched } from "./partition.js";

/**
 * `partition` for anything that `for await` takes. `test` may be async; items are tested one at a
 * time, in order.
 *
 * @example
 * await partitionAsync([1, 2, 3], async (n) => n > 1); // [[2, 3], [1]]
 */
export function partitionAsync<T, Matched extends T>(
  items: AsyncIterable<T> | Iterable<T | PromiseLike<T>>,
  test: (item: T, index: number) => item is Matched,
): Promise<[matched: Matched[], unmatched: Unmatched<T, Matched>[]]>;
export function partitionAsync<T>(
  items: AsyncIterable<T> | Iterable<T | PromiseLike<T>>,
  test: (item: T, index: number) => unknown,
): Promise<[matched: T[], unmatched: T[]]>;
export async function partitionAsync<T>(
  items: AsyncIterable<T> | Iterable<T | PromiseLike<T>>,
  test: (item: T, index: number) => unknown,
): Promise<[T[], T[]]> {
  if (!isAsyncIterable(items)) checkIterable(items, "items");
  checkFunction(test, "test");
  const matched: T[] = [];
  const unmatched: T[] = [];
  let index = 0;
  for await (const item of items) ((await test(item, index++)) ? matched : unmatched).push(item);
  return [matched, unmatched];
}

function isAsyncIterable(value: unknown): boolean {
  const iterable = value as Partial<AsyncIterable<unknown>> | undefined;
  return typeof iterable?.[Symbol.asyncIterator] === "function";
}
