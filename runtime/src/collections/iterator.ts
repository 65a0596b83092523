import { markClassRaw } from "./vue.js";

/** The type of a Map's iterators in the user's own TypeScript: `MapIterator` is new in 5.6. */
export type MapIteratorOf<T> = ReturnType<ReadonlyMap<T, unknown>["keys"]>;

/** The type of a Set's iterators in the user's own TypeScript. */
export type SetIteratorOf<T> = ReturnType<ReadonlySet<T>["keys"]>;

/** The type of an array's iterators in the user's own TypeScript. */
export type ArrayIteratorOf<T> = ReturnType<(readonly T[])["values"]>;

function inheritFromBuiltInIterators(): unknown {
  function BuiltInIterator(): void {}
  BuiltInIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;
  return BuiltInIterator;
}

type BuiltInIteratorClass = new <T>() => MapIteratorOf<T>;

const BuiltInIterator = /* @__PURE__ */ inheritFromBuiltInIterators() as BuiltInIteratorClass;

/** An iterator that has the engine's helpers (`map`, `take`, `toArray`), where there are any. */
export abstract class CollectionIterator<T> extends BuiltInIterator<T> {
  static {
    markClassRaw(this);
  }

  /** V8 drops the result object only if this has a single `return { value, done }`. */
  abstract override next(): IteratorResult<T, undefined>;

  override [Symbol.iterator](): this {
    return this;
  }
}
