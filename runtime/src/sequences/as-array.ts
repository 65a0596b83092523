import { checkIterable } from "../arguments.js";

/**
 * `items` itself if it is an array, otherwise a copy. The result is typed read-only, since it may
 * belong to someone else.
 *
 * @example
 * asArray(new Set([1, 2])); // [1, 2]
 */
export function asArray<T>(items: Iterable<T>): readonly T[] {
  return tryAsArray(items) ?? [...items];
}

/**
 * `items` itself if it is an array, otherwise `undefined`. It never iterates.
 *
 * @example
 * tryAsArray(new Set([1, 2])); // undefined
 */
export function tryAsArray<T>(items: Iterable<T>): readonly T[] | undefined {
  if (Array.isArray(items)) return items as readonly T[];
  checkIterable(items, "items");
  return undefined;
}
