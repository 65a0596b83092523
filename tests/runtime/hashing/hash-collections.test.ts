import {
  byKey,
  byteContent,
  HashMap,
  HashSet,
  ignoreCase,
  ordinal,
  sliceContent,
  StringSlice,
  structural,
} from "primkit";
import { describe, expect, test } from "vitest";
import { collidingKeys } from "./colliding-keys.mjs";

describe("hashes once, hit or miss, growth included", () => {
  const one = () => 1;
  const disturb = (map) => map.clear();
  const useEntry = (entry) => [
    entry.exists,
    entry.set(1),
    entry.remove(),
    entry.set(2),
    entry.value,
  ];

  test.each([
    ["HashMap#getOrAdd", HashMap, (map, key) => map.getOrAdd(key, one)],
    [
      "HashMap#getOrAdd, changed by make",
      HashMap,
      (map, key) => map.getOrAdd(key, () => disturb(map)),
    ],
    ["HashMap#getOrInsertComputed", HashMap, (map, key) => map.getOrInsertComputed(key, one)],
    ["HashMap#tryAdd", HashMap, (map, key) => map.tryAdd(key, 1)],
    ["HashMap#addOrUpdate", HashMap, (map, key) => map.addOrUpdate(key, one, one)],
    ["HashMap#entry", HashMap, (map, key) => useEntry(map.entry(key))],
    ["HashSet#getOrAdd", HashSet, (set, item) => set.getOrAdd(item)],
    ["HashSet#getOrAdd with make", HashSet, (set, item) => set.getOrAdd(item, String)],
    ["HashSet#tryAdd", HashSet, (set, item) => set.tryAdd(item)],
  ])("%s", (_, Collection, operate) => {
    for (const hash of [ordinal.hash, (key) => key.length]) {
      let hashes = 0;
      const comparer = { ...ordinal, hash: (key) => (hashes++, hash(key)) };
      const collection = new Collection([], { comparer });
      for (let turn = 1; turn <= 2000; turn++) {
        operate(collection, `key${turn >> 1}`);
        expect(hashes).toBe(turn);
      }
    }
  });
});

describe("keys built to collide under the public hash", () => {
  const keys = collidingKeys(ordinal.hash, 2048);

  test("cost a few comparisons each, not thousands", () => {
    let selections = 0;
    const comparer = byKey((key) => (selections++, key), ordinal);
    const set = new HashSet(keys, { comparer });
    expect(keys.every((key) => set.has(key))).toBe(true);
    expect(selections).toBeLessThan(5 * keys.length);
  });

  test.each([
    ["default", undefined, String],
    ["ordinal", ordinal, String],
    ["ignoreCase", ignoreCase, String],
    ["structural", structural, (key) => ({ key })],
    ["byteContent", byteContent, (key) => Buffer.from(key)],
    ["sliceContent", sliceContent, (key) => new StringSlice(key)],
  ])("are kept apart and in order: %s", (_, comparer, wrap) => {
    const map = new HashMap(
      keys.map((key, index) => [wrap(key), index]),
      { comparer },
    );
    expect(new Set([...map.keys()].map(map.comparer.hash)).size).toBe(1);
    expect(keys.map((key) => map.get(wrap(key)))).toEqual([...keys.keys()]);
    expect([...map.values()]).toEqual([...keys.keys()]);
    expect(keys.every((key) => map.delete(wrap(key)))).toBe(true);
    expect(map.size).toBe(0);
  });

  test("may arrive while a callback runs, or an entry is held", () => {
    const map = new HashMap([["held", 1]]);
    const entry = map.entry("held");
    map.getOrAdd("outer", () => keys.map((key) => map.set(key, 0)).length);
    expect([map.get("outer"), entry.remove(), map.has("held")]).toEqual([2048, true, false]);

    const set = new HashSet();
    set.getOrAdd("outer", (item) => (keys.forEach((key) => set.add(key)), item));
    expect(set.has("outer")).toBe(true);
  });
});

test("the first of equal keys stays", () => {
  const map = new HashMap(
    [
      ["a", 1],
      ["B", 2],
      ["A", 3],
    ],
    { comparer: ignoreCase },
  );
  expect([...map]).toEqual([
    ["a", 3],
    ["B", 2],
  ]);
});

test("a comparer may tell 0 from -0", () => {
  const comparer = { hash: (key) => Number(Object.is(key, 0)), equals: Object.is };
  const set = new HashSet([-0, 0], { comparer });
  expect([...set, set.has(-0)]).toEqual([-0, 0, true]);
});

test("a comparer's methods are called on it", () => {
  class Modulo {
    #modulus = 10;
    hash(number) {
      return number % this.#modulus;
    }
    equals(a, b) {
      return this.hash(a) === this.hash(b);
    }
  }
  expect([...new HashSet([1, 11, 2], { comparer: new Modulo() })]).toEqual([1, 2]);
});

describe("interning", () => {
  test("gives the stored instance, and makes one only on a miss", () => {
    const set = new HashSet([], { comparer: structural });
    const reused = [1];
    const stored = set.getOrAdd(reused, (item) => [...item]);
    expect(stored).not.toBe(reused);
    expect(set.getOrAdd([1], expect.unreachable)).toBe(stored);
    expect(set.tryGet([1])).toBe(stored);
  });

  test("prefers an instance that make stored itself", () => {
    const set = new HashSet([], { comparer: structural });
    const inner = [1];
    expect(set.getOrAdd([1], () => (set.add(inner), [1]))).toBe(inner);
  });
});

test("a comparer that changes its collection is refused, and the collection stays sound", () => {
  const set = new HashSet([1], {
    comparer: { hash: () => 0, equals: (a, b) => (a === 2 && set.clear(), a === b) },
  });
  expect(() => set.add(2)).toThrow("equals must not add or delete keys");
  expect([...set.add(3)]).toEqual([3]);
});

test.each([
  [() => new HashMap(5), "entries must be iterable"],
  [() => new HashMap(["ab"]), "entries must be [key, value] pairs"],
  [() => new HashSet({ comparer: ordinal }), "items must be iterable"],
  [() => new HashSet([], null), "options must be an object"],
  [() => new HashSet([], ignoreCase), "options must be { comparer }"],
  [() => new HashSet([], { comparer: { hash: Number } }), "options.comparer must have"],
  [
    () => new HashSet([1], { comparer: { hash: String, equals: Object.is } }),
    "comparer.hash must return a number",
  ],
  [() => new HashMap([[1, 1]]).getOrAdd(1, 2), "make must be a function"],
  [() => new HashMap().addOrUpdate(1, Number), "update must be a function"],
  [() => new HashMap().forEach(), "visit must be a function"],
  [() => new HashSet().getOrAdd(1, () => 2), "make must return an item that equals"],
])("a bad argument throws: %s", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
