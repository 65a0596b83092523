import { checkInteger } from "../arguments.js";
import { checkBigInt, isInclusive } from "../bounds.js";
import { bigIntOfBits, drawBigInt } from "./bigints.js";
import { DOUBLE, drawFloat, type FloatFormat } from "./fractions.js";
import { drawInt } from "./integers.js";
import type { Source } from "./source.js";

/** The types for which `Random#next` gives a whole number. */
export type IntegerType = "u8" | "i8" | "u16" | "i16" | "u32" | "i32";
/** The types for which `Random#next` gives a bigint. */
export type BigIntType = "u64" | "i64" | "u128" | "i128";
/** The types for which `Random#next` gives a fraction. */
export type FloatType = "f16" | "f32" | "f64";

const HALF: FloatFormat = { epsilon: 0.0009765625, smallest: 5.960464477539063e-8, largest: 65504 };
const SINGLE: FloatFormat = {
  epsilon: 1.1920928955078125e-7,
  smallest: 1.401298464324817e-45,
  largest: 3.4028234663852886e38,
};

/** The arguments that follow the type. */
type Bounds = readonly [min?: unknown, max?: unknown, options?: unknown];

export function drawOfType(source: Source, type: unknown, ...bounds: Bounds): number | bigint {
  switch (type) {
    case "u8":
      return drawInteger(source, 8, 0, ...bounds);
    case "i8":
      return drawInteger(source, 8, -0x80, ...bounds);
    case "u16":
      return drawInteger(source, 16, 0, ...bounds);
    case "i16":
      return drawInteger(source, 16, -0x8000, ...bounds);
    case "u32":
      return drawInteger(source, 32, 0, ...bounds);
    case "i32":
      return drawInteger(source, 32, -0x80000000, ...bounds);
    case "u64":
      return drawWideInteger(source, 64, 0n, ...bounds);
    case "i64":
      return drawWideInteger(source, 64, -(1n << 63n), ...bounds);
    case "u128":
      return drawWideInteger(source, 128, 0n, ...bounds);
    case "i128":
      return drawWideInteger(source, 128, -(1n << 127n), ...bounds);
    case "f16":
      return drawFloat(source, HALF, ...bounds);
    case "f32":
      return drawFloat(source, SINGLE, ...bounds);
    case "f64":
      return drawFloat(source, DOUBLE, ...bounds);
  }
  const message =
    "type must be one of u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, f16, f32, f64";
  throw typeof type === "string"
    ? new RangeError(`${message}, but is "${type}"`)
    : new TypeError(message);
}

function drawInteger(
  source: Source,
  bits: number,
  lowest: number,
  min?: unknown,
  max?: unknown,
  options?: unknown,
): number {
  if (max === undefined && options === undefined) {
    if (min === undefined) return lowest + (source.nextWord() >>> (32 - bits));
    [min, max] = [0, min];
  }
  const highest = lowest + (-1 >>> (32 - bits));
  checkInteger(min, "min", lowest, highest);
  checkInteger(max, "max", lowest, isInclusive(options) ? highest : highest + 1);
  return drawInt(source, min as number, max as number, options);
}

function drawWideInteger(
  source: Source,
  bits: number,
  lowest: bigint,
  min?: unknown,
  max?: unknown,
  options?: unknown,
): bigint {
  if (max === undefined && options === undefined) {
    if (min === undefined) return lowest + bigIntOfBits(source, bits);
    [min, max] = [0n, min];
  }
  const highest = lowest + (1n << BigInt(bits)) - 1n;
  checkBigIntWithin(min, "min", lowest, highest);
  checkBigIntWithin(max, "max", lowest, isInclusive(options) ? highest : highest + 1n);
  return drawBigInt(source, min, max, options);
}

function checkBigIntWithin(value: unknown, name: string, lowest: bigint, highest: bigint): void {
  checkBigInt(value, name);
  if (value < lowest || value > highest)
    throw new RangeError(
      `${name} must be from ${String(lowest)} to ${String(highest)}, but is ${String(value)}`,
    );
}
