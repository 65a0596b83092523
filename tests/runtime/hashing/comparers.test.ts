import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { byKey, byteContent, ignoreCase, ordinal, structural } from "primkit";
import { describe, expect, test } from "vitest";

function expectSame(comparer, a, b) {
  expect([comparer.equals(a, b), comparer.equals(b, a)]).toEqual([true, true]);
  expect(comparer.hash(a)).toBe(comparer.hash(b));
}

function expectDifferent(comparer, a, b) {
  expect([comparer.equals(a, b), comparer.equals(b, a)]).toEqual([false, false]);
}

describe("ordinal", () => {
  test("minds case and normalisation", () => {
    expectSame(ordinal, "ab", "xab".slice(1));
    expectDifferent(ordinal, "a", "A");
    expectDifferent(ordinal, "\u00e9", "e\u0301");
  });

  test("spreads similar keys over the low bits and the high bits", () => {
    const hashes = Array.from({ length: 4096 }, (_, index) => ordinal.hash(`field_${index}`));
    // Random hashes would fill 1 - 1/e of the slots: 2,589.
    expect(new Set(hashes.map((hash) => hash & 4095)).size).toBeGreaterThan(2500);
    expect(new Set(hashes.map((hash) => hash >>> 20)).size).toBeGreaterThan(2500);
  });
});

describe("ignoreCase", () => {
  test("agrees with /iu on every character that has a case", () => {
    const cased = [];
    for (let point = 0; point <= 0x1ffff; point++) {
      const character = String.fromCodePoint(point);
      if (/\p{Changes_When_Casemapped}/u.test(character)) cased.push(character);
    }
    const all = cased.join("");
    for (const character of cased) {
      const twins = cased.filter((other) => ignoreCase.equals(character, other));
      expect(twins).toEqual(all.match(new RegExp(character, "giu")));
      expect(new Set(twins.map(ignoreCase.hash)).size).toBe(1);
    }
  });

  test("folds one character at a time, in no locale", () => {
    expectSame(ignoreCase, "ΟΔΟΣ", "οδος");
    expectSame(ignoreCase, "x\u{10400}\ud801", "X\u{10428}\ud801");
    expectDifferent(ignoreCase, "straße", "STRASSE");
    expectDifferent(ignoreCase, "ı", "I");
    expectDifferent(ignoreCase, "@[", "`{");
    expectDifferent(ignoreCase, "\udc00", "\udc28");
  });
});

describe("structural", () => {
  test("finds a deep copy equal", () => {
    fc.assert(
      fc.property(fc.anything({ withDate: true, withBigInt: true }), (value) =>
        expectSame(structural, value, structuredClone(value)),
      ),
      { seed: 1 },
    );
  });

  test.each([
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
    [
      [NaN, 0],
      [NaN, -0],
    ],
    [new Date(NaN), new Date(NaN)],
    [{ a: 1 }, Object.assign(Object.create(null), { a: 1 })],
    [{ a: [new Date(1)] }, runInNewContext("({ a: [new Date(1)] })")],
  ])("%o equals %o", (a, b) => expectSame(structural, a, b));

  test.each([
    [[], {}],
    [[1], { 0: 1 }],
    [
      [1, 2],
      [2, 1],
    ],
    [{ a: undefined }, {}],
    [{ a: undefined }, { b: undefined }],
    [JSON.parse('{ "__proto__": {} }'), { a: {} }],
    [new Date(1), 1],
    [1, 1n],
    [new Map(), new Map()],
    [new URL("a:b"), new URL("a:b")],
  ])("%o differs from %o", (a, b) => expectDifferent(structural, a, b));

  test("refuses a cycle, but not depth or a shared part", () => {
    const cyclic = () => {
      const node = { children: [] };
      node.children.push(node, node);
      return node;
    };
    expect(() => structural.hash(cyclic())).toThrow(/key must not contain a cycle/);
    expect(() => structural.equals(cyclic(), cyclic())).toThrow(TypeError);

    const shared = [1];
    const deep = () => Array.from({ length: 200 }).reduce((inner) => [shared, inner, shared], 0);
    expectSame(structural, deep(), deep());
  });
});

test("byteContent sees only the bytes in view", () => {
  const bytes = Uint8Array.of(9, 1, 2, 9);
  expectSame(byteContent, bytes.subarray(1, 3), Buffer.from([1, 2]));
  expectSame(byteContent, new DataView(bytes.buffer, 1, 2), Uint8Array.of(1, 2).buffer);
  expectDifferent(byteContent, Uint8Array.of(1), Uint8Array.of(1, 0));
  expectDifferent(byteContent, Uint8Array.of(1), Uint8Array.of(2));
});

test("byKey compares what it selects", () => {
  const name = (user) => user.name;
  expectSame(byKey(name), { name: NaN, age: 1 }, { name: NaN, age: 2 });
  expectDifferent(byKey(name), { name: "a" }, { name: "A" });
  expectSame(byKey(name, ignoreCase), { name: "a" }, { name: "A" });
});

test.each([
  [() => ordinal.hash(1), "key must be a string for the ordinal comparer"],
  [() => ignoreCase.hash(undefined), "key must be a string for the ignoreCase comparer"],
  [() => byteContent.hash([1]), "key must be a typed array"],
  [() => byKey("id"), "select must be a function"],
  [() => byKey(String, {}), "comparer must have the methods hash and equals"],
])("a bad argument throws: %s", (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
