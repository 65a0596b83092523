import { equalsFolded, hashFolded } from "./case-folding.js";
import { type Comparer, defineComparer, PUBLIC_SEED } from "./comparer.js";
import { stringKey } from "./hash-text.js";

function seededHash(key: string, seed: number): number {
  return hashFolded(key, 0, stringKey(key, "ignoreCase").length, seed);
}

/**
 * Compares strings without regard to case, as a regular expression with the flags `iu` does: by
 * Unicode's simple case folding, the same in every locale. "Σ", "σ" and "ς" are equal; "ß" and
 * "ss" are not.
 *
 * @example
 * new HashMap([["Accept", "text/html"]], { comparer: ignoreCase }).get("ACCEPT"); // "text/html"
 */
export const ignoreCase: Comparer<string> = /* @__PURE__ */ defineComparer(
  {
    hash: (key) => seededHash(key, PUBLIC_SEED),
    equals: (a, b) => a === b || equalsFolded(a, 0, a.length, b),
  },
  { kind: "ignoreCase", seededHash },
);
