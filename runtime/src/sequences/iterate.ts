import { checkFunction } from "../arguments.js";
import { checkLazyCount } from "./lazy-count.js";

/**
 * The lazy sequence `seed, next(seed), next(next(seed)), …`: endless, or `count` items long.
 * `next` is never called for an item that nobody asked for.
 *
 * @example
 * [...iterate(1, (n) => n * 2, 4)]; // [1, 2, 4, 8]
 */
export function iterate<T>(
  seed: T,
  next: (previous: T) => T,
  count: number = Infinity,
): Iterable<T> {
  checkFunction(next, "next");
  checkLazyCount(count);
  return {
    *[Symbol.iterator]() {
      let item = seed;
      for (let index = 0; index < count; index++) {
        if (index > 0) item = next(item);
        yield item;
      }
    },
  };
}
