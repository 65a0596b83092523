import { checkArray, checkFunction } from "../arguments.js";
import type { ImmutableArray } from "./immutable-array.js";

/**
 * The same array, typed by a base type of its items. The compiler checks the cast. An array that
 * is not immutable comes back as `readonly Base[]`, since writing a `Base` to it would be unsound.
 *
 * @example
 * castUp<Error>(toImmutableArray([new RangeError()])).length; // 1
 */
export function castUp<Base>(array: ImmutableArray<Base>): ImmutableArray<Base>;
export function castUp<Base>(array: readonly Base[]): readonly Base[];
export function castUp<Base>(array: readonly Base[]): readonly Base[] {
  checkArray(array, "array");
  return array;
}

/**
 * The same array with a narrower item type, once `guard` has passed every item. Otherwise throws
 * a TypeError that names the first index that failed.
 *
 * @example
 * const parsed = toImmutableArray<unknown>(["a", "b"]);
 * castArray(parsed, (item): item is string => typeof item === "string"); // ["a", "b"]
 */
export function castArray<T, Narrow extends T>(
  array: ImmutableArray<T>,
  guard: (item: T, index: number) => item is Narrow,
): ImmutableArray<Narrow>;
export function castArray<T, Narrow extends T>(
  array: readonly T[],
  guard: (item: T, index: number) => item is Narrow,
): readonly Narrow[];
export function castArray<T>(array: readonly T[], guard: Guard<T>): readonly T[] {
  const index = indexOfMisfit(array, guard);
  if (index >= 0) throw new TypeError(`the item at index ${index} of array does not pass guard`);
  return array;
}

/**
 * Like `castArray`, but gives `undefined` if an item fails.
 *
 * @example
 * const parsed = toImmutableArray<unknown>(["a", 1]);
 * tryCastArray(parsed, (item): item is string => typeof item === "string"); // undefined
 */
export function tryCastArray<T, Narrow extends T>(
  array: ImmutableArray<T>,
  guard: (item: T, index: number) => item is Narrow,
): ImmutableArray<Narrow> | undefined;
export function tryCastArray<T, Narrow extends T>(
  array: readonly T[],
  guard: (item: T, index: number) => item is Narrow,
): readonly Narrow[] | undefined;
export function tryCastArray<T>(array: readonly T[], guard: Guard<T>): readonly T[] | undefined {
  return indexOfMisfit(array, guard) < 0 ? array : undefined;
}

type Guard<T> = (item: T, index: number) => boolean;

/** A hole is tested too, as the `undefined` that a reader would get from it. */
function indexOfMisfit<T>(array: readonly T[], guard: Guard<T>): number {
  checkArray(array, "array");
  checkFunction(guard, "guard");
  for (let index = 0; index < array.length; index++) {
    if (!guard(array[index] as T, index)) return index;
  }
  return -1;
}
