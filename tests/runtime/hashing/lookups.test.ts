import assert from "node:assert/strict";
import { createRequire } from "node:module";
import fc from "fast-check";
import {
  alternateLookup,
  byKey,
  HashMap,
  HashSet,
  ignoreCase,
  ordinal,
  sliceContent,
  sliceLookup,
  StringSlice,
  toFrozenMap,
  toFrozenSet,
  tryAlternateLookup,
  utf8Lookup,
} from "primkit";
import { describe, expect, test } from "vitest";
import { collidingKeys } from "./colliding-keys.mjs";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const anyText = fc.string({
  unit: fc.constantFrom(..."aAkK\u212aßẞσςΣé€\0\ufeff\ufffd\u{10400}\u{10428}"),
  maxLength: 8,
});
const MALFORMED = [
  [0x80],
  [0xc0, 0xaf],
  [0xc3],
  [0xe0, 0x9f, 0x80],
  [0xe2, 0x82],
  [0xed, 0xa0, 0x80],
  [0xf0, 0x8f],
  [0xf0, 0x90, 0x90],
  [0xf4, 0x90],
  [0xff],
];
const anyBytes = fc
  .array(
    fc.oneof(
      anyText.map((text) => [...Buffer.from(text)]),
      fc.constantFrom(...MALFORMED),
    ),
    { maxLength: 3 },
  )
  .map((pieces) => Uint8Array.from(pieces.flat()));

const VIEWS = [
  ["sliceLookup", sliceLookup, anyText, (text, start, end) => text.slice(start, end)],
  [
    "utf8Lookup",
    utf8Lookup,
    anyBytes,
    (bytes, start, end) => decoder.decode(bytes.subarray(start, end)),
  ],
];
const COMPARERS = Object.entries({
  default: undefined,
  ordinal,
  ignoreCase,
  "a user's": byKey((key) => key.replaceAll("a", "")),
});
const numbered = (keys) => keys.map((key, index) => [key, index]);
const COLLECTIONS = [
  (keys, comparer) => new HashMap(numbered(keys), { comparer }),
  (keys, comparer) => new HashSet(keys, { comparer }),
  (keys, comparer) => toFrozenMap(numbered(keys), { comparer }),
  (keys, comparer) => toFrozenMap(numbered(keys), { comparer, readOptimization: 1 }),
  (keys, comparer) => toFrozenSet(keys, { comparer, readOptimization: 1 }),
];

function boundsWithin({ length }) {
  const bounds = [];
  for (let start = 0; start <= length; start++)
    for (let end = start; end <= length; end++) bounds.push([start, end]);
  return bounds;
}

/** What a view should give for `key`: a map's value, or a set's own item. */
function lookUp(collection, key) {
  return collection.get
    ? collection.get(key)
    : [...collection].find((item) => collection.comparer.equals(item, key));
}

describe.each(VIEWS)("%s", (_, createView, anySource, read) => {
  test.each(COMPARERS)("agrees with lookup by the whole string: %s comparer", (_, comparer) => {
    const property = fc.property(anySource, fc.integer({ min: 2, max: 9 }), (source, stride) => {
      const bounds = boundsWithin(source);
      const keys = bounds
        .filter((_, index) => index % stride === 1)
        .map(([start, end]) => read(source, start, end))
        .map((key, index) => (index % 2 ? key.toUpperCase() : key));
      for (const create of COLLECTIONS) {
        const collection = create(keys, comparer);
        const view = createView(collection);
        for (const [start, end] of bounds) {
          const key = read(source, start, end);
          assert.equal(view.has(source, start, end), collection.has(key));
          assert.equal(view.get(source, start, end), lookUp(collection, key));
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  test.each(COMPARERS)("adds and deletes as the map itself would: %s comparer", (_, comparer) => {
    const property = fc.property(anySource, (source) => {
      const [actual, model] = [new HashMap([], { comparer }), new HashMap([], { comparer })];
      const view = createView(actual);
      boundsWithin(source).forEach(([start, end], turn) => {
        const key = read(source, start, end);
        if (turn % 3 === 2) assert.equal(view.delete(source, start, end), model.delete(key));
        else
          assert.deepEqual(
            view.getOrAdd(source, start, end, Array.of, turn),
            model.getOrAdd(key, Array.of, turn),
          );
      });
      assert.deepEqual([...actual], [...model]);
    });
    fc.assert(property, { seed: 4 });
  });

  const encode = createView === utf8Lookup ? Buffer.from : String;

  test("interns into a set, long keys too", () => {
    const set = new HashSet(["Known"], { comparer: ignoreCase });
    const view = createView(set);
    const long = "é".repeat(200_000);
    expect(view.getOrAdd(encode("KNOWN"))).toBe("Known");
    expect(view.getOrAdd(encode("a NEW"), 2, 5, (item) => item.toLowerCase())).toBe("new");
    view.getOrAdd(encode(long));
    expect([...set]).toEqual(["Known", "new", long]);
  });

  test("finds an empty key, a stored undefined, and strings among other keys", () => {
    const entries = [
      ["", 1],
      ["a", undefined],
      [null, 2],
      [["a"], 3],
    ];
    for (const map of [new HashMap(entries), toFrozenMap(entries)]) {
      const view = createView(map);
      expect([view.get(encode("a"), 1), view.has(encode("a")), view.has(encode("null"))]).toEqual([
        1,
        true,
        false,
      ]);
    }
  });

  test("works among keys that were built to collide", () => {
    const [absent, ...keys] = collidingKeys(ordinal.hash, 16);
    const view = createView(new HashSet(keys));
    expect(keys.map((key) => view.get(encode(key)))).toEqual(keys);
    expect([absent, keys[0], keys[0]].map((key) => view.delete(encode(key)))).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("works on a collection from the CommonJS build", () => {
    const other = createRequire(import.meta.url)("primkit");
    expect(other.HashSet).not.toBe(HashSet);
    const view = createView(new other.HashSet(["a"], { comparer: other.ignoreCase }));
    expect([view.getOrAdd(encode("A")), view.get(encode("b"))]).toEqual(["a", undefined]);
  });

  test("cannot change a frozen collection", () => {
    const view = createView(toFrozenSet(["a"]));
    expect([view.getOrAdd, view.delete]).toEqual([undefined, undefined]);
  });

  test.each([
    [-1, 2, RangeError, "start"],
    [4, 4, RangeError, "start"],
    [0.5, 2, RangeError, "start"],
    [0, 4, RangeError, "end"],
    [2, 1, RangeError, "end"],
    [0, NaN, RangeError, "end"],
    ["0", 1, TypeError, "start"],
    [0, null, TypeError, "end"],
  ])("throws for the bounds %o and %o", (start, end, kind, name) => {
    const view = createView(new HashSet());
    for (const method of ["get", "has", "getOrAdd", "delete"]) {
      const call = () => view[method](encode("abc"), start, end);
      expect(call).toThrow(kind);
      expect(call).toThrow(`${name} must be`);
    }
    expect(() => new StringSlice("abc", start, end)).toThrow(kind);
  });

  test("names any other bad argument", () => {
    expect(() => createView(new Map())).toThrow("collection must be a Hash, Frozen or Immutable");
    expect(() => createView(new HashSet()).has([97])).toThrow("source must be");
    expect(() => createView(new HashMap([["a", 1]])).getOrAdd(encode("a"), 0, 1)).toThrow(
      "make must be",
    );
  });
});

test("utf8Lookup decodes any bytes as TextDecoder does", () => {
  const property = fc.property(fc.uint8Array({ min: 0x7e, maxLength: 12 }), (bytes) => {
    assert.equal(utf8Lookup(new HashSet()).getOrAdd(bytes), decoder.decode(bytes));
  });
  fc.assert(property, { seed: 4, numRuns: 10_000 });
});

describe("alternateLookup", () => {
  const comparer = byKey((user) => user.id);
  const ada = { id: "ada" };
  const byId = {
    comparer,
    hash: ordinal.hash,
    equals: (id, user) => id === user.id,
    create: (id) => ({ id }),
  };
  const neverCreating = { ...byId, create: expect.unreachable };

  test.each(COLLECTIONS)("finds without making a key: %s", (create) => {
    const collection = create([ada], comparer);
    const view = alternateLookup(collection, neverCreating);
    expect(view.get("ada")).toBe(lookUp(collection, ada));
    expect([view.has("ada"), view.has("bob"), view.get("bob")]).toEqual([true, false, undefined]);
  });

  test("makes a key only to store it", () => {
    const map = new HashMap([[ada, 1]], { comparer });
    expect(alternateLookup(map, byId).getOrAdd("bob", (user, arg) => user.id + arg, "!")).toBe(
      "bob!",
    );
    const view = alternateLookup(map, neverCreating);
    expect([view.getOrAdd("ada", () => 2), view.delete("ada"), view.delete("ada")]).toEqual([
      1,
      true,
      false,
    ]);
    expect([...map]).toEqual([[{ id: "bob" }, "bob!"]]);
  });

  test("needs an alternate for the collection's comparer", () => {
    const exact = { ...ordinal, create: String };
    const folded = new HashSet(["a"], { comparer: ignoreCase });
    expect(tryAlternateLookup(folded, exact)).toBeUndefined();
    expect(() => alternateLookup(folded, exact)).toThrow(
      "alternate.comparer must be the collection's",
    );
    expect(tryAlternateLookup(toFrozenSet(["a"], { comparer: ordinal }), exact).get("a")).toBe("a");
    expect(() => tryAlternateLookup(folded, ordinal)).toThrow(
      "alternate.create must be a function",
    );
  });
});

test("sliceContent lets slices and strings stand for each other", () => {
  const first = new StringSlice("to be or not to be", 0, 5);
  const set = new HashSet([first, new StringSlice(first.text, 13), "to be", "or"], {
    comparer: sliceContent,
  });
  expect([...set].map(String)).toEqual(["to be", "or"]);
  expect(set.tryGet("to be")).toBe(first);
  expect(sliceLookup(set).get("is to be", 3)).toBe(first);
  expect(() => set.has(5)).toThrow("key must be a StringSlice or a string");
});
