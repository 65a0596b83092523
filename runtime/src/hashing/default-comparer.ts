import {
  checkComparer,
  type Comparer,
  type ComparerOptions,
  defineComparer,
  PUBLIC_SEED,
} from "./comparer.js";
import { hashValue } from "./hash-value.js";

/** Map's own equality: `===`, except that NaN equals itself. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** A key as Map stores it: -0 becomes 0. */
export function storedKey<K>(key: K): K {
  return key === 0 ? (0 as K) : key;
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
