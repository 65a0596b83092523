import fc from "fast-check";
import { byKey } from "primkit";

const ODD_KEYS = [
  ...[NaN, 0, -0, 0.5, -1, 2 ** 31, 2 ** 53, Infinity, undefined, null, true, false],
  ...[0n, 1n, 2n ** 64n, -(2n ** 64n), Symbol("a"), Symbol("a"), Symbol.for("a"), Symbol.iterator],
  ...["", "0", "NaN", "__proto__", "constructor", "size", "\ud800", {}, {}, [], () => {}],
];

/** Few enough keys that they repeat, and enough that tables grow. */
export const anyKey = fc.oneof(fc.constantFrom(...ODD_KEYS), fc.nat(60));

const sameValueZero = (a, b) => [a].includes(b);

/** Comparers that all mean Map's equality, so that a Map can be the model for each. */
export const MAP_LIKE_COMPARERS = {
  "the default comparer": undefined,
  byKey: byKey((key) => key),
  "a comparer that makes everything collide": { hash: () => 7, equals: sameValueZero },
  "a comparer with a few wide hashes": {
    hash: (key) => (typeof key === "number" ? 2 ** 40 - (Math.abs(key) % 5) : -1),
    equals: sameValueZero,
  },
};
