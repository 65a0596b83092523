import { type BoundsOptions, checkBigInt, checkFinite, isInclusive, isInt32 } from "../bounds.js";
import { BigIntRange, checkBigIntStep } from "./bigint-range.js";
import { NumberRange } from "./number-range.js";
import {
  advances,
  checkStep,
  countAdvancing,
  countTo,
  MAX_COUNT,
  stepTooSmall,
} from "./number-steps.js";
import type { Range } from "./range-base.js";

/**
 * The numbers, or bigints, from `start` (0 if left out) to just before `end`, which may be
 * infinite. Item k is `start + k * step`, so floats do not drift; a negative step descends.
 *
 * @example
 * [...range(3)]; // [0, 1, 2]
 * [...range(10, 0, -4)]; // [10, 6, 2]
 * [...range(1n, 3n, { inclusive: true })]; // [1n, 2n, 3n]
 */
export function range(end: number): Range;
export function range(end: bigint): Range<bigint>;
export function range(start: number, end: number, options: BoundsOptions): Range;
export function range(start: number, end: number, step?: number, options?: BoundsOptions): Range;
export function range<End extends number>(
  start: bigint,
  end: bigint | Endless<End>,
  options: BoundsOptions,
): Range<bigint>;
export function range<End extends number>(
  start: bigint,
  end: bigint | Endless<End>,
  step?: bigint,
  options?: BoundsOptions,
): Range<bigint>;
export function range(
  start: unknown,
  end?: unknown,
  step?: unknown,
  options?: unknown,
): Range<number | bigint> {
  // An `end` that is passed but undefined is a mistake, and must not turn `start` into the end.
  if (arguments.length < 2) {
    end = start;
    start = typeof end === "bigint" ? 0n : 0;
  } else if (options === undefined && typeof step === "object" && step !== null) {
    options = step;
    step = undefined;
  }
  // Plain counting needs none of the care over rounding, and stays small enough to inline.
  if (step === undefined && options === undefined && isInt32(start) && isInt32(end))
    return new NumberRange(start, 1, Math.max(end - start, 0));
  return typeof start === "bigint"
    ? bigIntRange(start, end, isInclusive(options), step)
    : numberRange(start, end, isInclusive(options), step);
}

/** Infinity has no type of its own, so this takes `number` and refuses literals such as 5. */
type Endless<End> = number extends End ? End : never;

function numberRange(start: unknown, end: unknown, inclusive: boolean, step: unknown = 1): Range {
  checkFinite(start, "start");
  checkStep(step);
  if (typeof end !== "number") throw new TypeError("end must be a number");
  if (Number.isNaN(end)) throw new RangeError("end must not be NaN");

  if (end === step * Infinity) {
    if (!advances(start, step, 2)) throw stepTooSmall(step, start);
    return new NumberRange(start, step, countAdvancing(start, step), true);
  }
  const count = countTo(start, end, step, inclusive);
  if (count > 0 && !Number.isFinite(end - start)) throw new RangeError("end is too far from start");
  const isCutShort = count === MAX_COUNT && (inclusive || (end - start) / step > count);
  if (isCutShort || !advances(start, step, count))
    throw stepTooSmall(step, Math.abs(start) > Math.abs(end) ? start : end);
  return new NumberRange(start, step, count);
}

function bigIntRange(
  start: bigint,
  end: unknown,
  inclusive: boolean,
  step: unknown = 1n,
): Range<bigint> {
  checkBigIntStep(step);
  if (end === Infinity || end === -Infinity)
    return new BigIntRange(start, step, end > 0 === step > 0n ? undefined : 0n);
  checkBigInt(end, "end");
  const sign = step > 0n ? 1n : -1n;
  const reach = (end - start) * sign - (inclusive ? 0n : 1n);
  return new BigIntRange(start, step, reach < 0n ? 0n : reach / (step * sign) + 1n);
}
