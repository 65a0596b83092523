import type { BoundsOptions } from "../bounds.js";
import { drawBigInt } from "./bigints.js";
import { entropy } from "./entropy.js";
import { DOUBLE, drawBoolean, drawFloat } from "./fractions.js";
import { drawInt } from "./integers.js";

/**
 * A secure random integer in [0, max) or [min, max), for any safe integers.
 *
 * @example
 * const die = randomInt(1, 6, { inclusive: true });
 */
export function randomInt(max: number): number;
export function randomInt(min: number, max: number, options?: BoundsOptions): number;
export function randomInt(min: number, max?: number, options?: BoundsOptions): number {
  return drawInt(entropy, min, max, options);
}

/**
 * A secure random bigint in [0, max) or [min, max), of any width.
 *
 * @example
 * const serial = randomBigInt(2n ** 160n);
 */
export function randomBigInt(max: bigint): bigint;
export function randomBigInt(min: bigint, max: bigint, options?: BoundsOptions): bigint;
export function randomBigInt(min: bigint, max?: bigint, options?: BoundsOptions): bigint {
  return drawBigInt(entropy, min, max, options);
}

/**
 * A secure random number in [0, 1), [0, max) or [min, max). An excluded end never comes up.
 *
 * @example
 * const jitter = randomFloat(0.5, 1.5);
 */
export function randomFloat(max?: number): number;
export function randomFloat(min: number, max: number, options?: BoundsOptions): number;
export function randomFloat(min?: number, max?: number, options?: BoundsOptions): number {
  return drawFloat(entropy, DOUBLE, min, max, options);
}

/**
 * A secure coin toss: true with the given probability, by default one half.
 *
 * @example
 * const sampled = randomBoolean(0.01);
 */
export function randomBoolean(probability?: number): boolean {
  return drawBoolean(entropy, probability);
}
