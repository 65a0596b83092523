import fc from "fast-check";
import { countBy, groupBy, HashMap, ignoreCase, keyBy, uniqueBy } from "primkit";
import { describe, expect, test } from "vitest";
import { anyKey } from "../hashing/arbitraries";

const GROUPERS = [groupBy, countBy, keyBy, uniqueBy, HashMap.groupBy];

/** Each different key, first come first, with the indexes that have it. Found without a Map. */
function modelOf(keys) {
  const indexesOf = (key) => [...keys.keys()].filter((index) => [keys[index]].includes(key));
  return keys
    .map((key) => [key === 0 ? 0 : key, indexesOf(key)])
    .filter(([, indexes], index) => indexes[0] === index);
}

describe.each([
  ["an array", (items) => items],
  ["an iterator", (items) => items.values()],
])("from %s", (_, from) => {
  test("each agrees with a model, whatever the keys", () => {
    const key = fc.oneof(anyKey, fc.integer({ min: 253, max: 258 }));
    fc.assert(
      fc.property(fc.array(key, { maxLength: 80, size: "max" }), (keys) => {
        const items = keys.map((key, index) => ({ key, index }));
        const keyOf = (item) => item.key;
        const indexOf = (_, index) => index;
        const model = modelOf(keys);
        const expected = (valueOf) => model.map(([key, indexes]) => [key, valueOf(indexes)]);
        const groups = expected((indexes) => indexes.map((index) => items[index]));

        expect([...groupBy(from(items), keyOf)]).toEqual(groups);
        expect([...HashMap.groupBy(from(items), keyOf)]).toEqual(groups);
        expect([...groupBy(from(items), keyOf, indexOf)]).toEqual(model);
        expect([...countBy(from(items), keyOf)]).toEqual(expected(({ length }) => length));
        expect([...keyBy(from(items), keyOf)]).toEqual(expected((all) => items[all.at(-1)]));
        expect([...keyBy(from(items), keyOf, indexOf)]).toEqual(expected((all) => all.at(-1)));
        expect(uniqueBy(from(items), keyOf)).toEqual(model.map(([, [first]]) => items[first]));
        expect(uniqueBy(from(keys))).toEqual(model.map(([, [first]]) => keys[first]));
      }),
    );
  });

  test.each(GROUPERS)("$name calls key once an item, with its index", (group) => {
    const calls = [];
    group(from(["a", "b", "a"]), (...args) => calls.push(args.join()));
    expect(calls).toEqual(["a,0", "b,1", "a,2"]);
  });
});

test.each([groupBy, countBy, keyBy])("$name gives a built-in Map", (group) => {
  expect(Object.getPrototypeOf(group([], String))).toBe(Map.prototype);
});

test.each(GROUPERS)("$name takes items one at a time, and closes them on a throw", (group) => {
  const log = [];
  function* items() {
    try {
      for (const item of [1, 2, 3]) yield (log.push(`item ${item}`), item);
    } finally {
      log.push("closed");
    }
  }
  const key = (item) => {
    if (item === 2) throw new Error("no key");
    return log.push(`key ${item}`);
  };
  expect(() => group(items(), key)).toThrow("no key");
  expect(log).toEqual(["item 1", "key 1", "item 2", "closed"]);
});

test.each(GROUPERS)("$name names a bad argument, even with no items", (group) => {
  expect(() => group({ length: 0 }, String)).toThrow(new TypeError("items must be iterable"));
  expect(() => group([], "id")).toThrow(new TypeError("key must be a function"));
});

test.each([groupBy, keyBy])("$name checks value", (group) => {
  expect(() => group([], String, null)).toThrow(new TypeError("value must be a function"));
});

test("HashMap.groupBy keeps its comparer, and the first of equal keys", () => {
  const groups = HashMap.groupBy("aBAb", String, { comparer: ignoreCase });
  expect(groups.comparer).toBe(ignoreCase);
  expect([...groups].join(" ")).toBe("a,a,A B,B,b");
});
