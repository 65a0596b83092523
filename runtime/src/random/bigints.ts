import { checkBigInt, isInclusive } from "../bounds.js";
import { emptyRange } from "./integers.js";
import { checkProgress, type Source } from "./source.js";

/** A bigint of `bits` random bits, at least one, drawn from the most significant word down. */
export function bigIntOfBits(source: Source, bits: number): bigint {
  if (bits <= 32) return BigInt(source.nextWord() >>> (32 - bits));
  // Halving keeps very wide values from taking quadratic time.
  const lowBits = Math.ceil(bits / 64) * 32;
  return (bigIntOfBits(source, bits - lowBits) << BigInt(lowBits)) | bigIntOfBits(source, lowBits);
}

export function drawBigInt(source: Source, min: unknown, max?: unknown, options?: unknown): bigint {
  if (max === undefined && options === undefined) {
    max = min;
    min = 0n;
  }
  checkBigInt(min, "min");
  checkBigInt(max, "max");
  const inclusive = isInclusive(options);
  const span = max - min - (inclusive ? 0n : 1n);
  if (span < 0n) throw emptyRange(min, max, inclusive);
  if (span === 0n) return min;

  const bits = span.toString(2).length;
  for (let rejections = 0; ; rejections++) {
    const offset = bigIntOfBits(source, bits);
    if (offset <= span) return min + offset;
    checkProgress(rejections);
  }
}
