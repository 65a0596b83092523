import { createRequire } from "node:module";
import * as primkit from "primkit";
import { describe, expect, test, vi } from "vitest";
import { collidingKeys } from "./colliding-keys.mjs";

const { alternateLookup, byKey, HashMap, HashSet, ignoreCase, ImmutableSet, ordinal } = primkit;
const { sliceLookup, structural, toFrozenSet, tryAlternateLookup, utf8Lookup } = primkit;

describe("clone", () => {
  test("keeps the comparer and the order, and shares nothing that changes", () => {
    const map = new HashMap(
      [..."abcd"].map((key) => [key, 1]),
      { comparer: ignoreCase },
    );
    map.delete("a");
    const copy = map.clone();
    copy.set("B", 2).set("e", 3).delete("C");
    map.set("f", 4);
    expect([[...map].join(" "), [...copy].join(" ")]).toEqual(["b,1 c,1 d,1 f,4", "b,2 d,1 e,3"]);
  });

  test("of a large, flooded set finds every item and hashes none", () => {
    const keys = collidingKeys(ordinal.hash, 512);
    const select = vi.fn((key) => key);
    const set = new HashSet(keys, { comparer: byKey(select, ordinal) });
    select.mockClear();
    const copy = set.clone();
    expect(select).not.toHaveBeenCalled();
    set.clear();
    expect([copy.size, keys.every((key) => copy.has(key))]).toEqual([512, true]);
  });
});

test("HashSet#getOrAdd passes arg to make, and so do its views", () => {
  const set = new HashSet([], { comparer: ignoreCase });
  const make = (item, method) => item[method]();
  const alternate = { ...ignoreCase, comparer: ignoreCase, create: String };
  set.getOrAdd("a", make, "toUpperCase");
  sliceLookup(set).getOrAdd("abc", 1, 2, make, "toUpperCase");
  alternateLookup(set, alternate).getOrAdd("c", make, "toUpperCase");
  expect([...set]).toEqual(["A", "B", "C"]);
});

describe("tryAdd on a view", () => {
  test.each([
    ["sliceLookup", sliceLookup, "aAb"],
    ["utf8Lookup", utf8Lookup, new TextEncoder().encode("aAb")],
  ])("of %s adds only what is new", (_, createView, source) => {
    for (const comparer of [ignoreCase, byKey((key) => key.toLowerCase())]) {
      const [map, set] = [new HashMap([], { comparer }), new HashSet([], { comparer })];
      for (const view of [createView(map), createView(set)])
        expect([0, 1, 2].map((at) => view.tryAdd(source, at, at + 1, at))).toEqual([
          true,
          false,
          true,
        ]);
      expect([[...map].join(" "), [...set].join(" ")]).toEqual(["a,0 b,2", "a b"]);
    }
    expect(createView(toFrozenSet([])).tryAdd).toBeUndefined();
  });

  test("of alternateLookup creates only a new key", () => {
    const alternate = { ...ordinal, create: vi.fn(String) };
    const map = new HashMap([["a", 1]]);
    const view = alternateLookup(map, alternate);
    expect([view.tryAdd("a", 2), view.tryAdd("b", 3)]).toEqual([false, true]);
    expect([[...map].join(" "), alternate.create.mock.calls]).toEqual(["a,1 b,3", [["b"]]]);
    expect(alternateLookup(new HashSet(), alternate).tryAdd("a")).toBe(true);
  });
});

test.each([
  ["FrozenSet", (items, options) => toFrozenSet(items, options)],
  ["FrozenSet at 1", (items, options) => toFrozenSet(items, { ...options, readOptimization: 1 })],
  ["ImmutableSet", (items, options) => ImmutableSet.from(items, options)],
  ["a builder", (items, options) => ImmutableSet.from(items, options).toBuilder()],
])("tryGet on %s gives the stored item", (_, create) => {
  const point = [1, 2];
  expect(create([point], { comparer: structural }).tryGet([1, 2])).toBe(point);
  const words = create(["News"], { comparer: ignoreCase });
  expect([words.tryGet("NEWS"), words.tryGet("sport")]).toEqual(["News", undefined]);
  expect([-0, NaN, 1].map((item) => create([0, NaN]).tryGet(item))).toEqual([0, NaN, undefined]);
});

describe("the other build's comparer", () => {
  const other = createRequire(import.meta.url)("primkit");
  const KEYS = {
    ordinal: "a",
    ignoreCase: "a",
    sliceContent: "a",
    byteContent: Uint8Array.of(1),
    structural: [new Map(), 1],
  };
  const alternateOf = (comparer) => ({ ...comparer, comparer, create: (key) => key });

  test.each(Object.entries(KEYS))("%s stands for its twin, and for no other", (name, key) => {
    // Were objects numbered by each build alone, this would put the two out of step.
    other.structural.hash(new Set());
    const set = new HashSet([key], { comparer: primkit[name] });
    expect(alternateLookup(set, alternateOf(other[name])).get(key)).toBe(key);
    const accepted = Object.keys(KEYS).filter((each) =>
      tryAlternateLookup(set, alternateOf(other[each])),
    );
    expect(accepted).toEqual([name]);
  });

  test("made by byKey stands for no other", () => {
    const set = new HashSet([], { comparer: byKey(String) });
    expect(tryAlternateLookup(set, alternateOf(other.byKey(Number)))).toBeUndefined();
  });
});
