import { checkFunction } from "../arguments.js";
import { checkLazyCount } from "./lazy-count.js";

/**
 * A lazy sequence of `count` results of `make(resource, index)`. Each iteration opens its own
 * resource when its first item is asked for, and closes it at the end, on `break` and on a throw.
 * Without `close`, the resource's `Symbol.dispose` method is called if it has one.
 *
 * @example
 * [...repeatUsing(2, () => ["a", "b", "c"], (queue) => queue.shift())]; // ["a", "b"]
 */
export function repeatUsing<T, Resource>(
  count: number,
  open: () => Resource,
  make: (resource: Resource, index: number) => T,
  close: (resource: Resource) => unknown = disposeOf,
): Iterable<T> {
  checkLazyCount(count);
  checkFunction(open, "open");
  checkFunction(make, "make");
  checkFunction(close, "close");
  return {
    *[Symbol.iterator]() {
      const resource = open();
      try {
        for (let index = 0; index < count; index++) yield make(resource, index);
      } finally {
        close(resource);
      }
    },
  };
}

function disposeOf(resource: unknown): void {
  const { dispose } = Symbol as { dispose?: symbol };
  if (dispose) (resource as Partial<Record<symbol, () => void>> | undefined)?.[dispose]?.();
}
