import { checkFunction } from "../arguments.js";
import { printAs } from "../collections/inspect.js";
import type { ArrayIteratorOf } from "../collections/iterator.js";
import { markClassRaw } from "../collections/vue.js";
import { exactLengthOf } from "./exact-length.js";

/**
 * Evenly spaced numbers or bigints, as `range` and `sequence` return them. A range stores no items
 * and can be iterated any number of times.
 *
 * @example
 * const evens: Range<number> = range(0, 10, 2);
 * [evens.length, evens.at(-1), evens.includes(3)]; // [5, 8, false]
 */
export abstract class Range<T extends number | bigint = number> implements Iterable<T> {
  static {
    markClassRaw(this);
    printAs<Range<number | bigint>>(this, describe);
  }

  /** The number of items, or Infinity. It throws if a number cannot hold the count exactly. */
  abstract get length(): number;

  /** The item at `index`, counted from the end if negative; `undefined` if there is none. */
  abstract at(index: number | T): T | undefined;

  /** Whether iteration yields exactly `value`. */
  abstract includes(value: T): boolean;

  /** A range of the same items, last first. */
  abstract reversed(): Range<T>;

  abstract [Symbol.iterator](): ArrayIteratorOf<T>;

  /** An array of `select(item, index)` for each item. */
  map<Result>(select: (item: T, index: number) => Result): Result[] {
    checkFunction(select, "select");
    const results = new Array<Result>(arrayLengthOf(this));
    let index = 0;
    for (const item of this) results[index] = select(item, index++);
    return results;
  }

  /** The items, in a new array. */
  toArray(): T[] {
    return this.map((item) => item);
  }

  /** The items, in a new typed array. It throws if that would wrap, clamp or round any of them. */
  toTypedArray<Typed extends ArrayBufferView & Record<number, T>>(
    type: new (length: number) => Typed,
  ): Typed {
    if (typeof type !== "function" || !("BYTES_PER_ELEMENT" in type))
      throw new TypeError("type must be a typed array's constructor, such as Uint8Array");
    const typed = new type(arrayLengthOf(this));
    const slots: Record<number, T> = typed;
    let index = 0;
    for (const item of this) {
      if (index === 0 && typeof slots[0] !== typeof item)
        throw new TypeError(`type must hold ${typeof item}s, which ${type.name} does not`);
      slots[index] = item;
      if (slots[index++] !== item)
        throw new RangeError(`${String(item)} does not fit in type ${type.name}`);
    }
    return typed;
  }
}

/** Longer ranges are printed by their ends. */
const MAX_PRINTED_ITEMS = 10;

function describe(range: Range<number | bigint>): string {
  const length = exactLengthOf(range);
  const print = (item: unknown): string => `${String(item)}${typeof item === "bigint" ? "n" : ""}`;
  let items: string[];
  if (length <= MAX_PRINTED_ITEMS) items = range.map(print);
  else {
    items = [print(range.at(0)), print(range.at(1)), "..."];
    if (length !== Infinity) items.push(print(range.at(-1)));
  }
  return `Range(${String(length)}) ${length > 0 ? `[ ${items.join(", ")} ]` : "[]"}`;
}

function arrayLengthOf({ length }: { length: number }): number {
  if (length >= 2 ** 32)
    throw new RangeError(`a range of ${length} items is too long for an array`);
  return length;
}

export function checkReversible(endless: boolean): void {
  if (endless) throw new RangeError("a range whose end is infinite cannot be reversed");
}
