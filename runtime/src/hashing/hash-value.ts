import { hashText } from "./hash-text.js";
import { identityOf } from "./identity.js";
import { mix } from "./mix.js";

// Each kind of value but the string has a tag. Without one, two kinds have values that hash alike
// under every seed, and arrays of those can be built to collide in any number.
const NAN = 1;
const UNDEFINED = 2;
const NULL = 3;
const BOOLEAN = 4;
const BIGINT = 5;
const SYMBOL = 6;
const OBJECT = 7;
const INTEGER = 8;
export const DATE = 9;
export const NESTED = 10;
const TAG_COUNT = 11;

export function hashTagged(tag: number, bits: number, seed: number): number {
  return mix(mix(tag ^ seed) ^ bits);
}

/** The hash of any value under Map's equality. */
export function hashValue(value: unknown, seed: number): number {
  if (typeof value === "string") return hashText(value, 0, value.length, seed);
  if (typeof value === "number")
    return (value | 0) === value ? hashTagged(INTEGER, value, seed) : hashFloat(value, seed);
  return hashOther(value, seed);
}

let floatBits: DataView | undefined;

/** A float's high word serves as its tag. */
function hashFloat(value: number, seed: number): number {
  // NaN has many bit patterns.
  if (value !== value) return hashTagged(NAN, 0, seed);
  floatBits ??= new DataView(new ArrayBuffer(8));
  floatBits.setFloat64(0, value, true);
  const high = floatBits.getInt32(4, true);
  // The tiniest floats would take the other tags, so they get high words that only NaN has.
  return hashTagged(high >>> 0 < TAG_COUNT ? ~high : high, floatBits.getInt32(0, true), seed);
}

function hashOther(value: unknown, seed: number): number {
  if (value === undefined) return hashTagged(UNDEFINED, 0, seed);
  if (value === null) return hashTagged(NULL, 0, seed);
  if (typeof value === "boolean") return hashTagged(BOOLEAN, Number(value), seed);
  if (typeof value === "bigint") return hashTagged(BIGINT, hashBigInt(value, seed), seed);
  if (typeof value === "symbol") return hashTagged(SYMBOL, hashSymbol(value, seed), seed);
  return hashTagged(OBJECT, identityOf(value), seed);
}

function hashBigInt(value: bigint, seed: number): number {
  const number = Number(value);
  if ((number | 0) === number) return mix(number ^ seed);
  return hashValue(Number.isSafeInteger(number) ? number : value.toString(16), seed);
}

function hashSymbol(symbol: symbol, seed: number): number {
  const registeredAs = Symbol.keyFor(symbol);
  if (registeredAs !== undefined) return hashValue(registeredAs, seed);
  try {
    return identityOf(symbol as unknown as object);
  } catch {
    // Before ES2023, a WeakMap refuses symbols.
    return hashValue(symbol.description, seed);
  }
}
