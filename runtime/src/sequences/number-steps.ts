// The arithmetic of number ranges. Item k is always `start + k * step`, rounded as doubles round.
import { checkFinite } from "../bounds.js";
import { spacingAt } from "../floats.js";

/** Beyond this, an item's index is not a safe integer. */
export const MAX_COUNT = 9007199254740992;

export function checkStep(step: unknown): asserts step is number {
  checkFinite(step, "step");
  if (step === 0) throw new RangeError("step must not be zero");
}

/** Whether the first `count` items, and the sums that make them, are all safe integers. */
export function areSafeIntegers(start: number, step: number, count: number): boolean {
  const offset = (count - 1) * step;
  return (
    Number.isSafeInteger(start) &&
    Number.isSafeInteger(step) &&
    Number.isSafeInteger(offset) &&
    Number.isSafeInteger(start + offset)
  );
}

/** Whether nothing is rounded in making the first `count` items. */
export function areExact(start: number, step: number, count: number): boolean {
  if (areSafeIntegers(start, step, count)) return true;
  const offset = (count - 1) * step;
  const widest = Math.max(Math.abs(start), Math.abs(start + offset), Math.abs(offset));
  const spacing = spacingAt(widest);
  return start % spacing === 0 && step % spacing === 0 && widest < Infinity;
}

/** Whether each of the first `count` items is sure to differ from the one before. */
export function advances(start: number, step: number, count: number): boolean {
  if (count <= 1 || areExact(start, step, count)) return true;
  // The step must outweigh the rounding of the product and of the sum.
  const offset = (count - 1) * step;
  const largest = Math.max(Math.abs(start), Math.abs(start + offset));
  return Math.abs(step) > spacingAt(largest) + spacingAt(offset);
}

/** The number of items before `end`, or up to it if `inclusive`; at most MAX_COUNT. */
export function countTo(start: number, end: number, step: number, inclusive: boolean): number {
  const isWithin = (index: number): boolean => {
    const item = start + index * step;
    return item === end ? inclusive : item < end === step > 0;
  };
  // Division rounds differently from the items, so its answer is only a guess.
  const guess = Math.min(Math.max(Math.ceil((end - start) / step), 0), MAX_COUNT - 1);
  if (isWithin(guess)) return isWithin(guess + 1) ? firstFailing(isWithin) : guess + 1;
  return guess === 0 || isWithin(guess - 1) ? guess : firstFailing(isWithin);
}

/** How many items an endless range can give before they stop advancing. */
export function countAdvancing(start: number, step: number): number {
  return firstFailing((index) => advances(start, step, index + 1));
}

/** The least index that fails `test`, which must then fail for all later ones; at most MAX_COUNT. */
function firstFailing(test: (index: number) => boolean): number {
  let low = 0;
  let high = MAX_COUNT;
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function stepTooSmall(step: number, near: number): RangeError {
  return new RangeError(`step ${step} is too small to advance near ${near}`);
}
