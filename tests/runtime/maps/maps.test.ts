import {
  addTo,
  getOrAdd,
  getOrDefault,
  getOrInsert,
  getOrInsertComputed,
  ImmutableMap,
  ImmutableSet,
  increment,
  pushTo,
  toFrozenMap,
  toFrozenSet,
  tryAdd,
} from "primkit";
import { describe, expect, test } from "vitest";

const FALSY = [0, "", false, null, NaN];
const fail = () => {
  throw new Error("make was called");
};

/** The collection, and the names of the methods called on it. */
function watched(collection) {
  const calls = [];
  for (const name of ["get", "set", "has", "add"].filter((name) => name in collection)) {
    const method = collection[name].bind(collection);
    collection[name] = (...args) => (calls.push(name), method(...args));
  }
  return [collection, calls];
}

describe("getOrAdd", () => {
  test("is get and set on a miss, get on a hit", () => {
    const [map, calls] = watched(new Map());
    expect(getOrAdd(map, "k", (key, arg) => key + arg, "!")).toBe("k!");
    expect(getOrAdd(map, "k", fail)).toBe("k!");
    expect(calls).toEqual(["get", "set", "get"]);
  });

  test.each(FALSY)("keeps a stored %o", (value) => {
    expect(getOrAdd(new Map([[1, value]]), 1, fail)).toBe(value);
  });

  test("replaces a stored undefined", () => {
    expect(getOrAdd(new Map([[1, undefined]]), 1, () => 2)).toBe(2);
  });
});

describe.each([getOrAdd, getOrInsertComputed])("%o", (getOrMake) => {
  test("lets make use the map, and stores its result last", () => {
    const map = new Map();
    getOrMake(map, "a", () => map.set("b", 1).set("a", 0).size);
    expect([...map]).toEqual([
      ["b", 1],
      ["a", 2],
    ]);
  });

  test("stores nothing when make throws", () => {
    const map = new Map();
    expect(() => getOrMake(map, 1, fail)).toThrow("make was called");
    expect(map.size).toBe(0);
  });

  test("works on a WeakMap", () => {
    const [map, key] = [new WeakMap(), {}];
    expect(getOrMake(map, key, () => [])).toBe(map.get(key));
  });

  test("rejects a make that is no function, on a hit too", () => {
    expect(() => getOrMake(new Map([[1, 1]]), 1, [])).toThrow(
      new TypeError("make must be a function"),
    );
  });
});

test.each([...FALSY, undefined])("a stored %o counts as present", (value) => {
  const map = new Map([[1, value]]);
  expect(getOrInsert(map, 1, "other")).toBe(value);
  expect(getOrInsertComputed(map, 1, fail)).toBe(value);
  expect(getOrDefault(map, 1, "other")).toBe(value);
});

test("getOrInsert stores its value on a miss, and getOrDefault does not", () => {
  const map = new Map();
  expect([getOrInsert(map, 1, "a"), getOrDefault(map, 2, "b")]).toEqual(["a", "b"]);
  expect([...map]).toEqual([[1, "a"]]);
});

test("getOrInsertComputed passes -0 as 0", () => {
  expect(getOrInsertComputed(new Map(), -0, (key) => key)).toBe(0);
});

test("pushTo and addTo start a collection, then extend it", () => {
  const [lists, sets] = [new Map(), new Map()];
  for (const item of ["ab", "ab", undefined]) {
    pushTo(lists, 1, item);
    addTo(sets, 1, item);
  }
  expect(lists.get(1)).toEqual(["ab", "ab", undefined]);
  expect([...sets.get(1)]).toEqual(["ab", undefined]);
});

test("increment returns the new count, and rejects a step that is no number", () => {
  const counts = new Map();
  expect([increment(counts, "a"), increment(counts, "a", 4), increment(counts, "b", -1)]).toEqual([
    1, 5, -1,
  ]);
  expect(() => increment(counts, "a", "1")).toThrow(new TypeError("by must be a number"));
  expect(counts.get("a")).toBe(5);
});

test.each([
  [Set, ["add", "add"]],
  [WeakSet, ["has", "add", "has"]],
])("tryAdd on a %o", (Collection, expectedCalls) => {
  const [set, calls] = watched(new Collection());
  const item = {};
  expect([tryAdd(set, item), tryAdd(set, item)]).toEqual([true, false]);
  expect(calls).toEqual(expectedCalls);
});

describe("on an immutable collection", () => {
  const entries = [["old", [1]]];

  describe.each([ImmutableMap.from(entries), toFrozenMap(entries)])("map %#", (map) => {
    test.each([addTo, getOrAdd, getOrInsert, getOrInsertComputed, increment, pushTo])(
      "$name throws, hit or miss",
      (helper) => {
        for (const key of ["old", "new"])
          expect(() => helper(map, key, helper === increment ? 1 : fail)).toThrow(
            new TypeError("map must not be immutable"),
          );
        expect(map.get("old")).toEqual([1]);
      },
    );
  });

  test.each([ImmutableSet.from([1]), toFrozenSet([1])])("set %#: tryAdd and addTo throw", (set) => {
    expect(() => tryAdd(set, 2)).toThrow(new TypeError("set must not be immutable"));
    expect(() => addTo(new Map([["a", set]]), "a", 2)).toThrow(TypeError);
  });

  test("its builder still takes them", () => {
    expect(increment(ImmutableMap.empty().toBuilder(), "a")).toBe(1);
    expect(tryAdd(ImmutableSet.empty().toBuilder(), "a")).toBe(true);
  });
});
