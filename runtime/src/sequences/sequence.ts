import { checkInteger } from "../arguments.js";
import { checkFinite } from "../bounds.js";
import { BigIntRange, checkBigIntStep } from "./bigint-range.js";
import { NumberRange } from "./number-range.js";
import { advances, checkStep, stepTooSmall } from "./number-steps.js";
import type { Range } from "./range-base.js";

/**
 * `count` numbers, or bigints, from `start`: a `range` by count. It throws rather than run past the
 * safe integers.
 *
 * @example
 * [...sequence(10, 3)]; // [10, 11, 12]
 * [...sequence(0n, 3, -5n)]; // [0n, -5n, -10n]
 */
export function sequence(start: number, count: number, step?: number): Range;
export function sequence(start: bigint, count: number | bigint, step?: bigint): Range<bigint>;
export function sequence(
  start: unknown,
  count: number | bigint,
  step?: unknown,
): Range<number | bigint> {
  return typeof start === "bigint"
    ? bigIntSequence(start, count, step)
    : numberSequence(start, count as number, step);
}

function numberSequence(start: unknown, count: number, step: unknown = 1): Range {
  checkFinite(start, "start");
  checkInteger(count, "count", 0);
  checkStep(step);
  if (isUnsafe(start)) throw new RangeError(`start ${start} is past the safe integers`);
  const offset = Math.max(count - 1, 0) * step;
  if (isUnsafe(offset) || isUnsafe(start + offset))
    throw new RangeError(`count ${count} with step ${step} runs past the safe integers`);
  if (!advances(start, step, count)) throw stepTooSmall(step, start + offset);
  return new NumberRange(start, step, count);
}

function isUnsafe(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

function bigIntSequence(start: bigint, count: number | bigint, step: unknown = 1n): Range<bigint> {
  if (typeof count !== "bigint") checkInteger(count, "count", 0);
  else if (count < 0n) throw new RangeError("count must not be negative");
  checkBigIntStep(step);
  return new BigIntRange(start, step, BigInt(count));
}
