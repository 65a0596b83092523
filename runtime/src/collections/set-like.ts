import { checkFunction } from "../arguments.js";

/** The other side of a set operation: a Set, a Map, or anything with these three members. */
export interface SetLike<T> {
  readonly size: number;
  has(item: T): boolean;
  keys(): Iterator<T>;
}

/** A set-like whose members have each been read once, and checked. */
export interface Operand<T> extends Iterable<T> {
  readonly size: number;
  has(item: T): boolean;
}

/** Reads the argument of a set operation as ES2025 does. */
export function readOperand<T>(other: SetLike<T>): Operand<T> {
  if (Object(other) !== other)
    throw new TypeError("other must be a set, or have size, has and keys");
  const size = Math.trunc(other.size);
  if (Number.isNaN(size)) throw new TypeError("other.size must be a number");
  if (size < 0) throw new RangeError("other.size must not be negative");
  const { has, keys } = other as { has: (item: T) => unknown; keys: () => Iterator<T> };
  checkFunction(has, "other.has");
  checkFunction(keys, "other.keys");
  return {
    size,
    has: (item) => Boolean(has.call(other, item)),
    [Symbol.iterator]: () => keys.call(other),
  };
}
