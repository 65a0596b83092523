import { type Comparer, defineComparer, PUBLIC_SEED } from "../comparer.js";
import { equalsDeep } from "./equals.js";
import { hashDeep } from "./hash.js";

/**
 * Compares arrays, plain objects and dates by their content, at any depth, and everything else as
 * Map does. An object's content is its `Object.entries`, in any order. A cycle throws a TypeError.
 *
 * @example
 * new HashSet([{ x: 1, y: 2 }], { comparer: structural }).has({ y: 2, x: 1 }); // true
 */
export const structural: Comparer<unknown> = /* @__PURE__ */ defineComparer(
  { hash: (key) => hashDeep(key, PUBLIC_SEED, 0), equals: (a, b) => equalsDeep(a, b, 0) },
  { kind: "other", name: "structural", seededHash: (key, seed) => hashDeep(key, seed, 0) },
);
