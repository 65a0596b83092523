// Every path here is the first `count` steps of one Fisher–Yates shuffle, so a seed picks the same
// places from an array, a Range and any other iterable.
import { checkInteger, checkIterable } from "../arguments.js";
import { exactLengthOf } from "../sequences/exact-length.js";
import type { Range } from "../sequences/range-base.js";
import { isTypedArray } from "./arrays.js";
import { drawBigInt } from "./bigints.js";
import { between } from "./integers.js";
import type { Source } from "./source.js";

/** With up to this many items for each one picked, copying them all beats recording the swaps. */
const MAX_COPIED_PER_PICK = 16;

export function drawSample<T>(source: Source, items: Iterable<T>, count: number): T[] {
  checkIterable(items, "items");
  checkInteger(count, "count", 0, 0xffffffff);
  if (isRange(items)) {
    const length = exactLengthOf(items);
    if (length === Infinity) throw new RangeError("items must not be endless");
    if (length > MAX_COPIED_PER_PICK * count)
      return drawIndexes(source, length, count).map((index) => items.at(index) as T);
    checkEnough(length, count);
  } else if (Array.isArray(items) || isTypedArray(items)) {
    const list = items as ArrayLike<T>;
    if (list.length > MAX_COPIED_PER_PICK * count)
      return drawIndexes(source, list.length, count).map((index) => list[index as number] as T);
  }
  return takeFromCopy(source, [...items], count);
}

/** Not `instanceof`: the range may come from the other of the ESM and CommonJS builds. */
function isRange<T>(items: Iterable<T>): items is Iterable<T> & Range<number | bigint> {
  const { at, toTypedArray } = items as { at?: unknown; toTypedArray?: unknown };
  return typeof at === "function" && typeof toTypedArray === "function";
}

function checkEnough(length: number | bigint, count: number): void {
  if (count > length)
    throw new RangeError(
      `count must be at most the number of items, ${String(length)}, but is ${count}`,
    );
}

function takeFromCopy<T>(source: Source, copy: T[], count: number): T[] {
  checkEnough(copy.length, count);
  for (let place = 0; place < count; place++) {
    const picked = between(source, place, copy.length - 1);
    const item = copy[picked] as T;
    copy[picked] = copy[place] as T;
    copy[place] = item;
  }
  copy.length = count;
  return copy;
}

/** Shuffles the indexes below `length` without listing them: only those that moved are recorded. */
function drawIndexes(source: Source, length: number | bigint, count: number): (number | bigint)[] {
  const moved = new Map<number | bigint, number | bigint>();
  const indexes: (number | bigint)[] = [];
  for (let step = 0; step < count; step++) {
    const isWide = typeof length === "bigint";
    const place = isWide ? BigInt(step) : step;
    const picked = isWide ? drawBigInt(source, place, length) : between(source, step, length - 1);
    indexes.push(moved.get(picked) ?? picked);
    moved.set(picked, moved.get(place) ?? place);
  }
  return indexes;
}
