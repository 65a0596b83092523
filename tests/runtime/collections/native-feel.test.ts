import assert from "node:assert/strict";
import { inspect } from "node:util";
import { FrozenMap, FrozenSet, HashMap, HashSet } from "primkit";
import { describe, expect, test } from "vitest";

const asEntries = (items) => items.map((item) => [String(item.id), item]);

describe.each([
  ["HashMap", (items) => new HashMap(asEntries(items)), (items) => new Map(asEntries(items))],
  ["FrozenMap", (items) => new FrozenMap(asEntries(items)), (items) => new Map(asEntries(items))],
  ["HashSet", (items) => new HashSet(items), (items) => new Set(items)],
  ["FrozenSet", (items) => new FrozenSet(items), (items) => new Set(items)],
])("%s", (name, create, createBuiltIn) => {
  const items = [{ id: 1 }, { id: 2 }];

  test("equals another with the same contents in any order, and no other", () => {
    const same = create([{ id: 2 }, { id: 1 }]);
    expect(create(items)).toEqual(same);
    expect(create(items)).toStrictEqual(same);
    assert.deepEqual(create(items), same);
    for (const other of [
      [],
      [{ id: 1 }],
      [{ id: 1 }, { id: 3 }],
      [{ id: 1 }, { id: 2, more: 1 }],
    ]) {
      expect(create(items)).not.toEqual(create(other));
      expect({ nested: create(other) }).not.toStrictEqual({ nested: create(items) });
      assert.notDeepEqual(create(items), create(other));
    }
  });

  test("prints as the built-in does, under its own name", () => {
    const print = (make) => {
      const cyclic = { id: 3 };
      cyclic.owner = make([...items, cyclic]);
      return [0, 1, 9]
        .map((depth) => inspect([cyclic.owner], { depth, breakLength: Infinity }))
        .join();
    };
    expect(print(create)).toBe(print(createBuiltIn).replaceAll(/Map|Set/g, name));
  });

  test("converts to the built-in", () => {
    const builtIn = createBuiltIn(items);
    expect(new builtIn.constructor(create(items))).toEqual(builtIn);
  });

  test("calls forEach's callback as the built-in does", () => {
    const calls = (collection) => {
      const seen = [];
      collection.forEach(function (value, key, owner) {
        this.push([value, key, owner === collection]);
      }, seen);
      return seen;
    };
    expect(calls(create(items))).toEqual(calls(createBuiltIn(items)));
  });

  test("has iterators that resume, and inherit the engine's helpers", () => {
    const iterator = create(items).values();
    const [first] = iterator;
    expect([first, ...iterator]).toEqual(items);
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, iterator)).toBe(true);
  });
});
