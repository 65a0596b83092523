import assert from "node:assert/strict";
import fc from "fast-check";
import {
  FrozenMap,
  FrozenSet,
  ignoreCase,
  ordinal,
  sliceLookup,
  structural,
  toFrozenMap,
  toFrozenMapBy,
  toFrozenSet,
  utf8Lookup,
} from "primkit";
import { describe, expect, test } from "vitest";
import { chooseTable } from "../../../runtime/src/frozen/choose-table.js";
import { anyKey, MAP_LIKE_COMPARERS } from "../hashing/arbitraries.js";

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const numbered = (keys) => keys.map((key, index) => [key, index]);

/** Each key with one small thing wrong, wherever an index might not look. */
function nearMisses(key) {
  if (typeof key === "number")
    return [key - 1, key + 1, key + 0.5, key + 1e-20, key + 2 ** 32, -key, `${key}`];
  if (typeof key !== "string") return [];
  const altered = listOf(
    Math.min(key.length, 40),
    (index) => `${key.slice(0, index)}#${key.slice(index + 1)}`,
  );
  return [...altered, key.slice(1), `${key}s`, key.toUpperCase(), Object(key)];
}

function expectToAgreeWithMap(entries, options, probes) {
  const keys = entries.map(([key]) => key);
  const [map, modelMap] = [toFrozenMap(entries, options), new Map(entries)];
  const [set, modelSet] = [toFrozenSet(keys, options), new Set(keys)];
  for (const [actual, model] of [
    [map, modelMap],
    [set, modelSet],
  ]) {
    assert.equal(actual.size, model.size);
    for (const method of ["keys", "values", "entries", Symbol.iterator])
      assert.deepEqual([...actual[method]()], [...model[method]()]);
  }
  for (const key of [...keys, ...keys.slice(0, 300).flatMap(nearMisses), ...probes]) {
    assert.equal(map.get(key), modelMap.get(key));
    assert.equal(map.has(key), modelMap.has(key));
    assert.equal(set.has(key), modelSet.has(key));
  }
}

function strategyFor(keys, comparer) {
  const table = chooseTable(toFrozenSet(keys, { comparer }), 1);
  return (table?.layout ?? table)?.constructor.name;
}

const STRATEGIES = [
  ["Scan", "no keys", []],
  ["Scan", "a few keys of any kind", [Symbol.iterator, undefined, -0]],
  ["DenseIntegers", "integers around zero", listOf(1000, (index) => 3 * index - 900)],
  ["DenseIntegers", "the greatest int32s", [2 ** 31 - 1, 2 ** 31 - 3]],
  ["DenseIntegers", "the least int32s", [-(2 ** 31), 2 - 2 ** 31]],
  [
    "LengthBuckets",
    "words of many lengths",
    ["", "if", "in", "do", "for", "élan", "else", "__proto__"],
  ],
  ["LengthBuckets", "five keys of a length", ["aa", "ab", "ba", "bb", "ca"]],
  ["LengthBuckets", "four fifths of the lengths empty", ["a", "a".repeat(10)]],
  [
    "LengthBuckets",
    "keys of 1 to 26 bytes",
    listOf(26, (index) => "az@[`{AZ_content-type:0123".slice(0, index + 1)),
  ],
  ["TellingCharacters", "six keys of a length", ["aa", "ab", "ba", "bb", "ca", "cb"]],
  ["TellingCharacters", "more of the lengths empty", ["", "a".repeat(10)]],
  ["TellingCharacters", "numbered fields", listOf(1000, (index) => `field_${index}`)],
  [
    "TellingCharacters",
    "more keys than are sampled",
    listOf(9000, (index) => `${index.toString(36)}_σ`),
  ],
  [
    undefined,
    "keys that few characters cannot tell apart",
    listOf(512, (index) => index.toString(2)),
  ],
  [
    undefined,
    "keys that differ far from both ends",
    listOf(50, (index) => `${"-".repeat(40)}${index}${"-".repeat(40)}`),
  ],
  [
    undefined,
    "one crowd among distinct keys",
    [
      ...listOf(900, (index) => `${index}`),
      ...listOf(20, (index) => `${"-".repeat(40)}${index + 10}${"-".repeat(40)}`),
    ],
  ],
  [undefined, "sparse integers", listOf(100, (index) => index * 1000)],
  [undefined, "NaN", [NaN]],
  [undefined, "mixed keys", [1, "1", 1n, {}, null]],
];

describe.each(STRATEGIES)("%s, for %s", (strategy, _, keys) => {
  const probes = [NaN, -0, undefined, null, "", "zzz", 2 ** 31 - 1, -(2 ** 31), 0n, Symbol(), {}];

  test("is chosen", () => {
    expect(strategyFor(keys)).toBe(strategy);
  });

  test.each([0, 0.1, 1])("agrees with Map at %d", (readOptimization) => {
    expectToAgreeWithMap(numbered(keys), { readOptimization }, probes);
  });

  if (keys.length === 0 || keys.some((key) => typeof key !== "string")) return;

  test.each([
    ["ordinal", ordinal, String],
    ["ignoreCase", ignoreCase, (key) => key.toUpperCase()],
  ])("agrees with Map by key, slice and bytes under %s", (_, comparer, fold) => {
    expect(strategyFor(keys, comparer)).toBe(strategy);
    const map = toFrozenMap(numbered(keys), { comparer, readOptimization: 1 });
    const model = new Map(numbered(keys.map(fold)));
    const [slices, bytes] = [sliceLookup(map), utf8Lookup(map)];
    for (const key of [...keys, ...keys.slice(0, 300).flatMap(nearMisses).map(String)]) {
      const found = [map.get(key), slices.get(`<${key}`, 1), bytes.get(Buffer.from(`<${key}`), 1)];
      assert.deepEqual(found, Array(3).fill(model.get(fold(key))));
    }
  });
});

test.each(Object.entries(MAP_LIKE_COMPARERS))("any keys agree with Map, with %s", (_, comparer) => {
  const shortText = fc.string({ unit: fc.constantFrom(..."ab\0é"), maxLength: 6 });
  const keyKinds = [anyKey, shortText, fc.integer({ min: -300, max: 300 })];
  const anyEntries = fc.oneof(
    ...keyKinds.map((key) => fc.array(fc.tuple(key, anyKey), { size: "medium" })),
  );
  const property = fc.property(
    anyEntries,
    fc.constantFrom(0, 0.5, 1),
    fc.array(fc.oneof(...keyKinds)),
    (entries, readOptimization, probes) =>
      expectToAgreeWithMap(entries, { comparer, readOptimization }, probes),
  );
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test.each([0, 1])("nothing can change a frozen collection at %d", (readOptimization) => {
  const source = new Map([["a", 1]]);
  const map = toFrozenMap(source, { readOptimization });
  const set = toFrozenSet(source.keys(), { readOptimization });
  source.set("b", 2);
  for (const entry of map) entry[1] = 2;
  map.forEach((_value, _key, owner) => expect(owner).toBe(map));
  for (const symbol of Object.getOwnPropertySymbols(map)) map[symbol].clear();
  set.union(new Set()).clear();

  expect(() => Map.prototype.set.call(map, "b", 2)).toThrow(TypeError);
  expect(() => Set.prototype.add.call(set, "b")).toThrow(TypeError);
  expect(() => (map.get = () => 2)).toThrow(TypeError);
  expect(() => (set.has = () => true)).toThrow(TypeError);
  expect([map.set, map.delete, map.clear, set.add, set.delete, set.clear]).toEqual(
    Array(6).fill(undefined),
  );
  expect([[...map], map.get("a"), [...set]]).toEqual([[["a", 1]], 1, ["a"]]);
});

test.each([0, 1])("a comparer is honoured at %d", (readOptimization) => {
  const points = toFrozenSet([[1], [1], [2]], { comparer: structural, readOptimization });
  expect([points.size, points.has([2]), points.has([3])]).toEqual([2, true, false]);
  const words = toFrozenSet(["a"], { comparer: ignoreCase, readOptimization });
  expect(() => words.has(1)).toThrow("key must be a string for the ignoreCase comparer");
});

test("toFrozenMapBy selects keys and values", () => {
  const words = ["ant", "Asp", "bee"];
  const initial = (word) => word[0];
  expect(toFrozenMapBy(words, initial, undefined, { comparer: ignoreCase })).toEqual(
    toFrozenMap([
      ["a", "Asp"],
      ["b", "bee"],
    ]),
  );
  expect([
    ...toFrozenMapBy(
      new Set(words),
      (_, index) => index,
      (word, index) => word[index],
    ),
  ]).toEqual([
    [0, "a"],
    [1, "s"],
    [2, "e"],
  ]);
});

test("no input makes an empty collection, as it does for Map and Set", () => {
  expect(toFrozenMap(null)).toStrictEqual(new FrozenMap([]));
  expect(toFrozenSet()).toStrictEqual(new FrozenSet([]));
});

test.each([
  [() => toFrozenMap({ a: 1 }), TypeError, "entries must be iterable"],
  [() => toFrozenMap([1]), TypeError, "entry"],
  [() => toFrozenSet(1), TypeError, "items must be iterable"],
  [
    () => toFrozenSet([], { readOptimization: "1" }),
    TypeError,
    "readOptimization must be a number",
  ],
  [
    () => toFrozenSet([], { readOptimization: 2 }),
    RangeError,
    "readOptimization must be from 0 to 1",
  ],
  [
    () => toFrozenMap([], { readOptimization: NaN }),
    RangeError,
    "readOptimization must be from 0 to 1",
  ],
  [() => toFrozenMapBy(null, String), TypeError, "items must be iterable"],
  [() => toFrozenMapBy([], "id"), TypeError, "key must be a function"],
  [() => toFrozenMapBy([], String, {}), TypeError, "value must be a function"],
])("a bad argument throws: %s", (call, kind, message) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(message);
});
