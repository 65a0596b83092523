import assert from "node:assert/strict";
import fc from "fast-check";
import {
  enforceImmutability,
  ImmutableMap,
  ImmutableSet,
  removeAll,
  times,
  toImmutableArray,
} from "primkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { anyKey, MAP_LIKE_COMPARERS } from "../hashing/arbitraries";

const keys = fc.array(anyKey, { maxLength: 60, size: "max" });
const entries = fc.array(fc.tuple(anyKey, fc.nat(2)), { maxLength: 60, size: "max" });

/** `change` gives what `model` holds, leaves `before` alone, and gives `before` if it has just that. */
function expectChange(before, change, model) {
  const contents = [...before];
  const after = change(before);
  expect(after.equals(model)).toBe(true);
  expect(after.comparer).toBe(before.comparer);
  expect([...before]).toEqual(contents);
  expect(after === before).toBe(before.equals(model));
}

describe.each(Object.entries(MAP_LIKE_COMPARERS))("with %s", (_, comparer) => {
  test("a map's changes agree with a Map", () => {
    const property = fc.property(entries, entries, keys, (initial, more, gone) => {
      const map = ImmutableMap.from(initial, { comparer });
      const list = [...new Map(initial)];
      const without = new Map(list.filter(([key]) => !gone.includes(key)));
      expectChange(map, (m) => m.setAll(more.values()), new Map([...initial, ...more]));
      expectChange(map, (m) => m.deleteAll(gone.values()), without);
      expectChange(map, (m) => m.filter((_, key) => !gone.includes(key)), without);
      expectChange(map, (m) => m.filter(Boolean), new Map(list.filter(([, n]) => n)));
      const change = (n, key) => (gone.includes(key) ? n * 2 : n);
      expectChange(
        map,
        (m) => m.mapValues(change),
        new Map(list.map(([key, n]) => [key, change(n, key)])),
      );
    });
    fc.assert(property, { numRuns: 50 });
  });

  test("a set's changes agree with a Set", () => {
    const property = fc.property(keys, keys, (initial, others) => {
      const set = ImmutableSet.from(initial, { comparer });
      const without = new Set(initial.filter((item) => !others.includes(item)));
      expectChange(set, (s) => s.addAll(others.values()), new Set([...initial, ...others]));
      expectChange(set, (s) => s.deleteAll(others.values()), without);
      expectChange(set, (s) => s.filter((item) => !others.includes(item)), without);
    });
    fc.assert(property, { numRuns: 50 });
  });
});

describe("on a large map", () => {
  const map = ImmutableMap.from(times(5000, (n) => [n, n]));

  test.each([
    ["setAll", () => map.setAll([[7, -1]]).set(7, 7)],
    ["deleteAll", () => map.deleteAll([7]).set(7, 7)],
    ["filter", () => map.filter((n) => n !== 7).set(7, 7)],
    ["mapValues", () => map.mapValues((n) => (n === 7 ? -1 : n)).set(7, 7)],
  ])("%s shares all but one path", (_, changeAndRestore) => {
    // `equals` skips the nodes that two versions share.
    const sameValue = vi.fn(Object.is);
    expect(changeAndRestore().equals(map, sameValue)).toBe(true);
    expect(sameValue.mock.calls.length).toBeLessThan(64);
    assert.deepEqual(changeAndRestore(), map);
  });

  test.each(["filter", "mapValues"])("%s visits entries in the map's order", (method) => {
    const visited = [];
    map[method]((value, key) => visited.push([key, value]));
    expect(visited).toEqual([...map]);
  });

  test("setAll gives the same map if its entries undo each other", () => {
    expect(
      map.setAll([
        [1, "other"],
        [1, 1],
      ]),
    ).toBe(map);
  });
});

describe("removeAll", () => {
  test("is filter with the opposite test, or else the same array", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(5)), fc.nat(9), (array, sum) => {
        const kept = array.filter((item, index) => item + index !== sum);
        const result = removeAll(Object.freeze(array), (item, index) => item + index === sum);
        expect(result).toEqual(kept);
        expect(result === array).toBe(kept.length === array.length);
      }),
    );
  });

  test("leaves holes alone", () => {
    const sparse = Object.assign(new Array(5), { 1: "a", 2: undefined, 3: "b" });
    expect(removeAll(sparse, (item) => item !== "b")).toStrictEqual(
      Object.assign(new Array(3), { 1: "b" }),
    );
  });

  test("keeps an enforced array frozen", () => {
    enforceImmutability(true);
    onTestFinished(() => enforceImmutability(false));
    expect(Object.isFrozen(removeAll(toImmutableArray([0, 1]), Boolean))).toBe(true);
    expect(Object.isFrozen(removeAll([0, 1], Boolean))).toBe(false);
  });
});

test.each([
  [() => ImmutableMap.empty().setAll({}), "entries must be iterable"],
  [() => ImmutableMap.empty().setAll([1]), "entries must be [key, value] pairs"],
  [() => ImmutableMap.empty().deleteAll(1), "keys must be iterable"],
  [() => ImmutableMap.empty().filter(), "test must be a function"],
  [() => ImmutableMap.empty().mapValues(), "change must be a function"],
  [() => ImmutableSet.empty().addAll(), "items must be iterable"],
  [() => ImmutableSet.empty().deleteAll(), "items must be iterable"],
  [() => ImmutableSet.empty().filter(), "test must be a function"],
  [() => removeAll(new Set(), Boolean), "array must be an array"],
  [() => removeAll([], 1), "test must be a function"],
])("a bad argument throws: %s", (call, message) => {
  expect(call).toThrow(new TypeError(message));
});
