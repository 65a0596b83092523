import assert from "node:assert/strict";
import fc from "fast-check";
import { FrozenSet, HashSet, ignoreCase } from "primkit";
import { describe, expect, test } from "vitest";
import { anyKey, MAP_LIKE_COMPARERS } from "../hashing/arbitraries.js";

const within = (a, b) => [...a].filter((item) => b.has(item));
const without = (a, b) => [...a].filter((item) => !b.has(item));

/** What ES2025 gives, order included. */
const MODELS = {
  union: (a, b) => [...a, ...without(b, a)],
  intersection: (a, b) => (a.size <= b.size ? within(a, b) : within(b, a)),
  difference: without,
  symmetricDifference: (a, b) => [...without(a, b), ...without(b, a)],
  isSubsetOf: (a, b) => without(a, b).length === 0,
  isSupersetOf: (a, b) => without(b, a).length === 0,
  isDisjointFrom: (a, b) => within(a, b).length === 0,
};

const plain = (result) => (typeof result === "boolean" ? result : [...result]);

describe.each([HashSet, FrozenSet])("%o", (Kind) => {
  test.each(Object.entries(MAP_LIKE_COMPARERS))("follows ES2025 with %s", (_, comparer) => {
    const property = fc.property(
      fc.array(anyKey),
      fc.array(anyKey),
      fc.array(anyKey),
      (left, right, shared) => {
        const [a, b] = [new Set([...left, ...shared]), new Set([...shared.toReversed(), ...right])];
        const set = new Kind(a, { comparer });
        for (const other of [b, new Map(b.entries()), new Kind(b, { comparer })])
          for (const [name, model] of Object.entries(MODELS))
            assert.deepEqual(plain(set[name](other)), model(a, b), name);
        assert.deepEqual([...set], [...a]);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  test("lets its own comparer decide, whichever set is larger", () => {
    const set = new Kind(["A", "B"], { comparer: ignoreCase });
    expect([...set.intersection(new Set(["a"]))]).toEqual(["A"]);
    expect([...set.intersection(new Set(["a", "x", "y"]))]).toEqual(["A"]);
    expect([...set.difference(new Set(["a", "x", "y"]))]).toEqual(["B"]);
    expect([...set.symmetricDifference(new Set(["a", "x", "X"]))]).toEqual(["B", "x"]);
    expect(set.isSupersetOf(new Set(["a", "A", "b"]))).toBe(true);
    expect(set.union(new Set(["c"])).has("C")).toBe(true);
    expect(new Kind(["a"]).isSubsetOf(set)).toBe(false);
  });

  test("only asks an endless set what it has", () => {
    const evens = { size: Infinity, has: (item) => item % 2 === 0, keys: expect.unreachable };
    for (const comparer of Object.values(MAP_LIKE_COMPARERS))
      expect([...new Kind([1, 2], { comparer }).intersection(evens)]).toEqual([2]);
  });

  test.each([
    [null, TypeError, "other must be a set"],
    [[1], TypeError, "other.size must be a number"],
    [{ size: -1 }, RangeError, "other.size must not be negative"],
    [{ size: 1 }, TypeError, "other.has must be a function"],
    [{ size: 1, has: Boolean }, TypeError, "other.keys must be a function"],
  ])("refuses %o as the other set", (other, kind, message) => {
    for (const name of Object.keys(MODELS)) {
      expect(() => new Kind()[name](other)).toThrow(kind);
      expect(() => new Kind()[name](other)).toThrow(message);
    }
  });
});
