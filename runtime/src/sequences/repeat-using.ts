import { checkFunction } from "../arguments.js";
import { checkLazyCount } from "./lazy-count.js";

/**
 * A lazy sequence of `count` results of `make(resource, index)`. Each iteration opens its own
 * resource when its first item is asked for, and closes it at the end, on `break` and on a throw.
 * Without `close`, the resource's `Symbol.dispose` method is called if it has one. A resource that
 * has only `Symbol.asyncDispose` needs `close`, since nothing here can wait for it.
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
      if (close === disposeOf) checkDisposesSynchronously(resource);
      try {
        for (let index = 0; index < count; index++) yield make(resource, index);
      } finally {
        close(resource);
      }
    },
  };
}

/** A resource's method under `Symbol[name]`, which older engines lack. */
function disposerOf(
  resource: unknown,
  name: "dispose" | "asyncDispose",
): (() => unknown) | undefined {
  const key = (Symbol as { dispose?: symbol; asyncDispose?: symbol })[name];
  return key && (resource as Partial<Record<symbol, () => unknown>> | undefined)?.[key];
}

function disposeOf(resource: unknown): void {
  disposerOf(resource, "dispose")?.call(resource);
}

/** Refuses a resource that can only be closed asynchronously, as `using` does, but starts to close it. */
function checkDisposesSynchronously(resource: unknown): void {
  const disposeLater = disposerOf(resource, "asyncDispose");
  if (!disposeLater || disposerOf(resource, "dispose")) return;
  disposeLater.call(resource);
  throw new TypeError("close must be given for a resource that has only Symbol.asyncDispose");
}
