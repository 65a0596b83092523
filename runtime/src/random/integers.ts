import { checkInteger } from "../arguments.js";
import { isInclusive, isInt32 } from "../bounds.js";
import { checkProgress, type Source } from "./source.js";

const WORD = 4294967296;

/** Up to this size, a word times the size is exact in a double. */
const SMALL_SIZE = 2097152;

/** An integer in [0, size), for a size from 1 to 2^32, by Lemire's multiply and reject. */
export function below(source: Source, size: number): number {
  if (size > SMALL_SIZE) return belowLarge(source, size);
  let word = source.nextWord();
  // This is rarely true, and spares the division that finds the exact limit.
  if (Math.imul(word, size) >>> 0 < size) word = redrawIfBiased(source, size, word);
  return (((word >>> 0) * size) / WORD) | 0;
}

function belowLarge(source: Source, size: number): number {
  const word = redrawIfBiased(source, size, source.nextWord());
  // The product is off by up to 2^10. Without its exact low half, it rounds to the exact high half.
  const low = Math.imul(word, size) >>> 0;
  return (((word >>> 0) * size - low) / WORD + 0.5) >>> 0;
}

function redrawIfBiased(source: Source, size: number, word: number): number {
  // 2^32 modulo size. The shifts make it an integer division, and give 0 for a size of 2^32.
  const surplus = ((-size >>> 0) % (size >>> 0)) >>> 0;
  for (let rejections = 0; Math.imul(word, size) >>> 0 < surplus; rejections++) {
    checkProgress(rejections);
    word = source.nextWord();
  }
  return word;
}

/** An integer from `first` to `last` inclusive, both within ±2^53. */
export function between(source: Source, first: number, last: number): number {
  const span = last - first;
  return span < WORD ? first + below(source, span + 1) : betweenWide(source, first, last);
}

/** Picks an aligned block of 2^32 integers, then a place in it, so that no sum is ever rounded. */
function betweenWide(source: Source, first: number, last: number): number {
  const firstBlock = Math.floor(first / WORD);
  const blocks = Math.floor(last / WORD) - firstBlock + 1;
  for (let rejections = 0; ; rejections++) {
    const base = (firstBlock + below(source, blocks)) * WORD;
    const place = source.nextWord() >>> 0;
    if (place >= first - base && place <= last - base) return base + place;
    checkProgress(rejections);
  }
}

export function emptyRange(min: unknown, max: unknown, inclusive: boolean): RangeError {
  const relation = inclusive ? "at least" : "greater than";
  return new RangeError(
    `max must be ${relation} min, but min is ${String(min)} and max is ${String(max)}`,
  );
}

export function drawInt(source: Source, min: number, max?: number, options?: unknown): number {
  // The usual calls take a path short enough for engines to inline.
  if (options === undefined && typeof min === "number" && (min | 0) === min) {
    if (max === undefined) {
      if (min > 0) return below(source, min);
    } else if (isInt32(max) && max > min) return min + below(source, max - min);
  }
  return drawCheckedInt(source, min, max, options);
}

function drawCheckedInt(source: Source, min: number, max?: number, options?: unknown): number {
  if (max === undefined && options === undefined) {
    max = min;
    min = 0;
  }
  checkInteger(min, "min");
  checkInteger(max, "max");
  const inclusive = isInclusive(options);
  const last = (max as number) - (inclusive ? 0 : 1);
  if (last < min) throw emptyRange(min, max, inclusive);
  return between(source, min, last);
}

export function drawDate(source: Source, min: Date, max: Date, options?: unknown): Date {
  return new Date(drawInt(source, timeOf(min, "min"), timeOf(max, "max"), options));
}

function timeOf(date: Date, name: string): number {
  // `instanceof` would refuse a Date from another realm.
  if (Object.prototype.toString.call(date) !== "[object Date]")
    throw new TypeError(`${name} must be a Date`);
  const time = date.getTime();
  if (Number.isNaN(time)) throw new RangeError(`${name} is an invalid Date`);
  return time;
}
