import { checkFinite, isInclusive } from "../bounds.js";
import { spacingAt } from "../floats.js";
import { between, emptyRange } from "./integers.js";
import type { Source } from "./source.js";

/** A binary floating-point format: its spacing at 1, and its least and greatest positive values. */
export interface FloatFormat {
  readonly epsilon: number;
  readonly smallest: number;
  readonly largest: number;
}

export const DOUBLE: FloatFormat = {
  epsilon: 2.220446049250313e-16,
  smallest: 5e-324,
  largest: 1.7976931348623157e308,
};

/** A multiple of 2^-53 in [0, 1). */
export function fraction(source: Source): number {
  return ((source.nextWord() >>> 11) * 4294967296 + (source.nextWord() >>> 0)) / 9007199254740992;
}

export function drawBoolean(source: Source, probability = 0.5): boolean {
  checkFinite(probability, "probability");
  if (probability < 0 || probability > 1)
    throw new RangeError(`probability must be from 0 to 1, but is ${probability}`);
  return fraction(source) < probability;
}

/**
 * Picks among the multiples of the format's widest spacing in the range (Goualard's method). They
 * are all representable, so nothing is rounded: no value is favoured and no excluded end comes up.
 */
export function drawFloat(
  source: Source,
  format: FloatFormat,
  min?: unknown,
  max?: unknown,
  options?: unknown,
): number {
  if (max === undefined && options === undefined) {
    if (min === undefined && format === DOUBLE) return fraction(source);
    max = min === undefined ? 1 : min;
    min = 0;
  }
  checkWithin(format, min, "min");
  checkWithin(format, max, "max");
  const inclusive = isInclusive(options);
  if (inclusive ? max < min : max <= min) throw emptyRange(min, max, inclusive);

  // Just below a power of two the spacing is half as wide, and that is the side the range is on.
  const justInside = Math.max(-min, max) * (1 - Number.EPSILON / 2);
  const spacing = spacingAt(justInside, format.epsilon, format.smallest);
  let first = Math.ceil(min / spacing);
  let last = Math.floor(max / spacing);
  // A quotient that underflows to zero lands outside the range.
  if (first * spacing < min) first++;
  if (inclusive ? last * spacing > max : last * spacing >= max) last--;
  if (last < first) throw new RangeError(`type has no value between min ${min} and max ${max}`);
  return between(source, first, last) * spacing;
}

function checkWithin(
  { largest }: FloatFormat,
  value: unknown,
  name: string,
): asserts value is number {
  checkFinite(value, name);
  if (Math.abs(value) > largest)
    throw new RangeError(`${name} must be within ±${largest}, but is ${value}`);
}
