import fc from "fast-check";
import {
  alternateLookup,
  ignoreCase,
  ImmutableMap,
  ImmutableSet,
  ordinal,
  sliceLookup,
  utf8Lookup,
} from "primkit";
import { expect, test } from "vitest";
import { collidingKeys } from "../hashing/colliding-keys.mjs";

const encode = (text) => new TextEncoder().encode(text);
const indexed = (keys, comparer) =>
  ImmutableMap.from(
    keys.map((key, index) => [key, index]),
    { comparer },
  );

function expectSameAnswers(map, keys) {
  const [slices, bytes] = [sliceLookup(map), utf8Lookup(map)];
  const expected = keys.map((key) => map.get(key));
  expect(keys.map((key) => slices.get(`<${key}>`, 1, key.length + 1))).toEqual(expected);
  expect(keys.map((key) => bytes.get(encode(`<${key}`), 1))).toEqual(expected);
}

test.each([
  ["the default comparer", undefined],
  ["ordinal", ordinal],
  ["ignoreCase", ignoreCase],
  ["a comparer under which all collide", { hash: () => 1, equals: ordinal.equals }],
])("slices and bytes find what the whole string does, under %s", (_, comparer) => {
  const text = fc.string({ unit: fc.constantFrom(..."aAéÉσΣς😀𐐀𐐨"), maxLength: 3 });
  const texts = fc.array(text, { maxLength: 100, size: "max" });
  const property = fc.property(texts, texts, (stored, others) =>
    expectSameAnswers(indexed(stored, comparer), [...stored, ...others]),
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.each([ordinal, ignoreCase])("they find keys that were built to collide (%#)", (comparer) => {
  const keys = collidingKeys(comparer.hash, 64);
  for (const count of [2, 8, 9, 10, 60])
    expectSameAnswers(indexed(keys.slice(0, count), comparer), keys);
});

test("a set gives its stored item, and a builder's view follows its edits", () => {
  const builder = ImmutableSet.from(["Accept"], { comparer: ignoreCase }).toBuilder();
  const view = sliceLookup(builder);
  expect(view.get("ACCEPT: */*", 0, 6)).toBe("Accept");
  builder.delete("accept");
  expect(view.has("ACCEPT: */*", 0, 6)).toBe(false);
});

test.each([
  ["that collide by chance", ordinal, collidingKeys(ordinal.hash, 4)],
  ["of a user's comparer", { hash: () => 1, equals: ordinal.equals }, [..."abcdefghijklmnop"]],
  ["that are integers", undefined, [-1, 0, 1, 33, 2 ** 20, 65]],
])("an alternate lookup makes no key to search among keys %s", (_, comparer, keys) => {
  const map = indexed(keys.slice(1), comparer);
  const view = alternateLookup(map, {
    comparer,
    hash: ([key]) => map.comparer.hash(key),
    equals: ([key], stored) => key === stored,
    create: () => expect.unreachable(),
  });
  expect(keys.map((key) => view.get([key]))).toEqual(keys.map((key) => map.get(key)));
});
