import { checkArray, checkFunction, checkInteger, checkIterable } from "../arguments.js";
import { freezeIfEnforced } from "./enforce-immutability.js";
import type { ImmutableBytes } from "./immutable-bytes.js";

/**
 * An array that nobody can write to, whereas `readonly T[]` says only that you cannot.
 * It is a plain array at run time, and goes wherever a `readonly T[]` does.
 *
 * @example
 * const sizes: ImmutableArray<number> = toImmutableArray([1, 2]);
 * sizes[1]; // 2
 */
export interface ImmutableArray<T> extends ReadonlyArray<T> {
  /** Exists only in the type. A string, so that ESM, CommonJS and vendored copies agree on it. */
  readonly "~immutable": true;
}

/**
 * Copies `items` into a new immutable array. The items themselves are shared.
 *
 * @example
 * toImmutableArray(new Set(["a", "b"])); // ["a", "b"]
 */
export function toImmutableArray<T>(items: Iterable<T>): ImmutableArray<T> {
  checkIterable(items, "items");
  return asImmutableArray([...items]);
}

/**
 * The same array, typed as immutable, in O(1). The caller promises that nothing will write to it
 * again. `null` and `undefined` pass through.
 *
 * @example
 * const names = ["b", "a"].sort();
 * Object.is(asImmutableArray(names), names); // true
 */
export function asImmutableArray<T>(array: readonly T[]): ImmutableArray<T>;
export function asImmutableArray<T, Absent extends null | undefined = null | undefined>(
  array: readonly T[] | Absent,
): ImmutableArray<T> | Absent;
export function asImmutableArray(array: readonly unknown[] | null | undefined): unknown {
  if (array === null || array === undefined) return array;
  checkArray(array, "array");
  return freezeIfEnforced(array);
}

/**
 * The same array, typed as mutable, in O(1), for code that asks for a `T[]` but only reads it.
 * `ImmutableBytes` give their Uint8Array. `null` and `undefined` pass through.
 *
 * @example
 * const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b);
 * sum(unsafeAsArray(toImmutableArray([1, 2]))); // 3
 */
export function unsafeAsArray<T>(immutable: readonly T[]): T[];
export function unsafeAsArray(immutable: ImmutableBytes): Uint8Array;
export function unsafeAsArray<T, Absent extends null | undefined = null | undefined>(
  immutable: readonly T[] | Absent,
): T[] | Absent;
export function unsafeAsArray(immutable: unknown): unknown {
  if (immutable !== null && immutable !== undefined && !ArrayBuffer.isView(immutable))
    checkArray(immutable, "immutable");
  return immutable;
}

/**
 * Lets `fill` write into a new array of `length` empty slots, and returns that array with no copy.
 * `fill` must set every slot and must not keep the buffer. Passing `state` spares a closure.
 *
 * @example
 * createImmutableArray<string>(2, (buffer) => buffer.fill("x")); // ["x", "x"]
 */
export function createImmutableArray<T, State = undefined>(
  length: number,
  fill: (buffer: T[], state: State) => void,
  state?: State,
): ImmutableArray<T> {
  checkInteger(length, "length", 0, 0xffffffff);
  checkFunction(fill, "fill");
  const buffer = new Array<T>(length);
  fill(buffer, state as State);
  if (buffer.length !== length)
    throw new RangeError(`fill must keep the length at ${length}, but made it ${buffer.length}`);
  return asImmutableArray(buffer);
}
