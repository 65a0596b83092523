import { type Comparer, defineComparer, PUBLIC_SEED } from "./comparer.js";
import { hashText, stringKey } from "./hash-text.js";

function seededHash(key: string, seed: number): number {
  return hashText(key, 0, stringKey(key, "ordinal").length, seed);
}

/**
 * Compares strings code unit by code unit, as `===` does.
 *
 * @example
 * new HashSet(["a", "A"], { comparer: ordinal }).size; // 2
 */
export const ordinal: Comparer<string> = /* @__PURE__ */ defineComparer(
  { hash: (key) => seededHash(key, PUBLIC_SEED), equals: (a, b) => a === b },
  { kind: "ordinal", seededHash },
);
