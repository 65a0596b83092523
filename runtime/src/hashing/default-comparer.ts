import {
  checkComparer,
  type Comparer,
  type ComparerOptions,
  defineComparer,
  PUBLIC_SEED,
} from "./comparer.js";
import { hashText } from "./hash-text.js";
import { mix } from "./mix.js";

/** Map's own equality: `===`, except that NaN equals itself. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** A key as Map stores it: -0 becomes 0. */
export function storedKey<K>(key: K): K {
  return key === 0 ? (0 as K) : key;
}

/** The hash of any value under Map's equality. Objects are numbered as they are first seen. */
export function hashValue(value: unknown, seed: number): number {
  if (typeof value === "string") return hashText(value, 0, value.length, seed);
  if (typeof value === "number")
    return (value | 0) === value ? mix(value ^ seed) : hashFloat(value, seed);
  return hashOther(value, seed);
}

let floatBits: DataView | undefined;

function hashFloat(value: number, seed: number): number {
  // NaN has many bit patterns.
  if (value !== value) return hashTagged(1, 0, seed);
  floatBits ??= new DataView(new ArrayBuffer(8));
  floatBits.setFloat64(0, value, true);
  return hashTagged(floatBits.getInt32(4, true), floatBits.getInt32(0, true), seed);
}

function hashOther(value: unknown, seed: number): number {
  if (value === undefined) return hashTagged(2, 0, seed);
  if (value === null) return hashTagged(3, 0, seed);
  if (typeof value === "boolean") return hashTagged(4, Number(value), seed);
  if (typeof value === "bigint") return hashTagged(5, hashBigInt(value, seed), seed);
  if (typeof value === "symbol") return hashTagged(6, hashSymbol(value, seed), seed);
  return hashTagged(7, identityOf(value), seed);
}

function hashTagged(tag: number, bits: number, seed: number): number {
  return mix(mix(tag ^ seed) ^ bits);
}

function hashBigInt(value: bigint, seed: number): number {
  const number = Number(value);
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

let identities: WeakMap<object, number> | undefined;
let lastIdentity = 0;

function identityOf(object: object): number {
  identities ??= new WeakMap();
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = ++lastIdentity));
  return identity;
}

/** An integer is its own public hash: tables mix it anyway, and a run of ids packs a trie evenly. */
export function defaultHash(value: unknown): number {
  return typeof value === "number" && (value | 0) === value
    ? value | 0
    : hashValue(value, PUBLIC_SEED);
}

/** The comparer of a collection that was given none. */
export const defaultComparer: Comparer<unknown> = /* @__PURE__ */ defineComparer(
  { hash: defaultHash, equals: sameValueZero },
  { kind: "default", seededHash: hashValue },
);

/** The comparer that a collection's options ask for, checked. */
export function comparerFrom<K>(options: ComparerOptions<K> | undefined): Comparer<K> {
  if (options === undefined) return defaultComparer;
  if (typeof options !== "object" || (options as unknown) === null)
    throw new TypeError("options must be an object");
  const { comparer } = options;
  if (comparer === undefined) {
    if ("hash" in options) throw new TypeError("options must be { comparer }, not a comparer");
    return defaultComparer;
  }
  checkComparer(comparer, "options.comparer");
  return comparer;
}
