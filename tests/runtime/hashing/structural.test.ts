import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { byKey, HashSet, ImmutableSet, structural, times, toFrozenSet } from "primkit";
import { describe, expect, test } from "vitest";
import { traitsOf } from "../../../runtime/src/hashing/comparer.js";

const { seededHash } = traitsOf(structural);

/** Two hashes that are unrelated agree under four seeds once in 2^128. */
const fingerprint = (value) =>
  [1, -7, 0x5eed5eed, 123_456_789].map((seed) => seededHash(value, seed)).join();

const floatOf = (high, low) => new Float64Array(Int32Array.of(low, high).buffer)[0];

const LEAVES = [
  ...[0, 1, 2, -1, "", "\0", "0", "a", 0n, 1n, false, true, null, undefined, NaN, 0.5],
  ...[Symbol.for(""), Symbol("a"), new Date(0), new Date(NaN), new Map(), 2n ** 64n],
];

describe("no two different values collide under every seed", () => {
  test("among all leaves, and arrays and records of up to two", () => {
    const parts = [...LEAVES, [], {}, [0], [[]], { "": 0 }];
    const values = [
      ...LEAVES,
      // The bits of these look like the hashes' own tags and constants.
      ...times(16, (high) => [floatOf(high + 1, 0), floatOf(high, 1)]).flat(),
      ...[0x5bd1e995, 0x27d4eb2f].flatMap((constant) => [constant, [constant], { "": constant }]),
      ...times(16, (n) => [[n], [BigInt(n)], [new Date(n)]]).flat(),
      [],
      {},
      ...parts.flatMap((a) => [[a], { "": a }, { a }]),
      ...parts.flatMap((a) => parts.flatMap((b) => [[a, b], [[a, b]], [[a], b, 0], { a, b }])),
    ];
    const seen = new Map();
    for (const value of values) {
      const print = fingerprint(value);
      if (seen.has(print)) expect(value).toStrictEqual(seen.get(print));
      seen.set(print, value);
    }
    expect(seen.size).toBeGreaterThan(3000);
  });

  test("among small values of any shape", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...LEAVES),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom("", "a", "b", "0"), tie("value"), { noNullPrototype: true }),
      ),
    }));
    const property = fc.property(fc.array(value, { minLength: 500, maxLength: 500 }), (values) => {
      const seen = new Map();
      return values.every((value) => {
        const print = fingerprint(value);
        if (!seen.has(print)) seen.set(print, value);
        return isDeepStrictEqual(seen.get(print), value);
      });
    });
    fc.assert(property, { numRuns: 10, endOnFailure: true });
  });
});

describe.each([
  ["", 0],
  [[], 0x5bd1e995],
  [{}, 0x27d4eb2f],
  [undefined, floatOf(2, 0)],
])("1,024 arrays of %o and %o", (a, b) => {
  const keys = times(1024, (n) => times(10, (bit) => ((n >> bit) & 1 ? a : b)));

  test.each([
    ["HashSet", (options) => new HashSet(keys, options)],
    ["FrozenSet", (options) => toFrozenSet(keys, options)],
    ["ImmutableSet", (options) => ImmutableSet.from(keys, options)],
  ])("cost a few comparisons each in a %s", (_, create) => {
    let selections = 0;
    const set = create({ comparer: byKey((key) => (selections++, key), structural) });
    expect(set.size).toBe(keys.length);
    expect(selections).toBeLessThan(10 * keys.length);
  });
});

test("records are equal just when their entries are, in any order and number", () => {
  const entries = fc.uniqueArray(fc.tuple(fc.constantFrom("", ..."abcd"), fc.nat(1)), {
    selector: ([name]) => name,
  });
  fc.assert(
    fc.property(entries, entries, (left, right) => {
      const [a, b, reversed] = [left, right, left.toReversed()].map(Object.fromEntries);
      expect(structural.equals(a, b)).toBe(isDeepStrictEqual(a, b));
      expect(structural.equals(a, reversed)).toBe(true);
      structural.hash(b);
      expect(structural.hash(a)).toBe(structural.hash(reversed));
    }),
    { numRuns: 2000 },
  );
});

test("a field is read once, however deep the records whose order differs", () => {
  let reads = 0;
  const leaf = () => ({
    get value() {
      return ++reads > 0;
    },
  });
  const nest = (wrap) => times(12, () => wrap).reduce((inner) => wrap(inner), leaf());
  const [a, b] = [
    nest((inner) => ({ inner, x: 1, y: 2 })),
    nest((inner) => ({ inner, y: 2, x: 1 })),
  ];
  expect([structural.equals(a, b), reads]).toEqual([true, 2]);
});
