import fc from "fast-check";
import {
  addOrUpdate,
  asImmutableArray,
  castArray,
  castUp,
  createImmutableArray,
  createImmutableBytes,
  enforceImmutability,
  ImmutableArrayBuilder,
  toImmutableArray,
  tryCastArray,
  unsafeAsArray,
  update,
  updateAll,
} from "primkit";
import { afterEach, describe, expect, test } from "vitest";

const isEven = (n) => n % 2 === 0;
const isString = (item) => typeof item === "string";
const negate = (n) => -n;
const same = (item) => item;
const fail = () => {
  throw new Error("from the callback");
};

describe("making immutable arrays", () => {
  test("toImmutableArray copies any iterable into a real array", () => {
    const source = [1, 2];
    const copy = toImmutableArray(source);
    source.push(3);
    expect(copy).toStrictEqual([1, 2]);
    expect(toImmutableArray("a😀")).toStrictEqual(["a", "😀"]);
  });

  test.each([asImmutableArray, unsafeAsArray])("%o gives back what it was given", (convert) => {
    for (const value of [[1], null, undefined]) expect(convert(value)).toBe(value);
  });

  test.each([
    [createImmutableArray, [7, 7]],
    [createImmutableBytes, Uint8Array.of(7, 7)],
  ])("%o returns the very buffer that was filled", (create, expected) => {
    let filled;
    const result = create(2, (buffer, state) => (filled = buffer.fill(state)), 7);
    expect(unsafeAsArray(result)).toBe(filled);
    expect(result).toStrictEqual(expected);
  });

  test("createImmutableArray refuses a fill that pushes instead of assigning", () => {
    expect(() => createImmutableArray(2, (buffer) => buffer.push(1))).toThrow(/fill .* 2.* 3/);
  });
});

describe("ImmutableArrayBuilder", () => {
  test("a snapshot is not disturbed by later edits", () => {
    const source = [3];
    const builder = new ImmutableArrayBuilder(source);
    expect(builder.push(1, 2)).toBe(3);
    const snapshot = builder.toImmutable();
    builder.setValues((buffer, last) => buffer.sort().push(last), 4);
    expect([source, snapshot, [...builder]]).toEqual([[3], [3, 1, 2], [1, 2, 3, 4]]);
  });

  test("moveToImmutable hands the buffer over and starts afresh", () => {
    const builder = new ImmutableArrayBuilder([1]);
    let seen;
    builder.setValues((buffer) => (seen = buffer));
    const moved = builder.moveToImmutable();
    expect(moved).toBe(seen);
    expect(builder.length).toBe(0);
    builder.push(2);
    expect([moved, builder.moveToImmutable()]).toEqual([[1], [2]]);
  });

  test("a fill that throws leaves the items as they were", () => {
    const builder = new ImmutableArrayBuilder([1, 2]);
    expect(() => builder.setValues((buffer) => fail(buffer.fill(0)))).toThrow("from the callback");
    expect([...builder]).toEqual([1, 2]);
  });

  test("a fill cannot write to an array that was moved out meanwhile", () => {
    const builder = new ImmutableArrayBuilder([1]);
    let moved;
    builder.setValues((buffer) => {
      moved = builder.moveToImmutable();
      buffer[0] = 2;
    });
    expect(moved).toEqual([1]);
  });
});

describe("casts", () => {
  test("give back the same array", () => {
    const array = toImmutableArray(["a"]);
    expect(castUp(array)).toBe(array);
    expect(castArray(array, isString)).toBe(array);
    expect(tryCastArray(array, isString)).toBe(array);
  });

  test.each([
    [[0, "a"], 0],
    [["a", "b", 1, 2], 2],
    [Object.assign(new Array(2), ["a"]), 1],
  ])("%j fails at index %i", (array, index) => {
    expect(() => castArray(array, isString)).toThrow(`index ${index}`);
    expect(tryCastArray(array, isString)).toBeUndefined();
  });
});

describe("update, updateAll and addOrUpdate", () => {
  test("agree with map, and leave their input alone", () => {
    const property = fc.property(fc.array(fc.nat(9)), (numbers) => {
      const array = Object.freeze(numbers);
      const first = array.findIndex(isEven);
      const replaceFirst = (change) => array.map((n, i) => (i === first ? change(n) : n));
      expect(updateAll(array, isEven, negate)).toEqual(array.map((n) => (isEven(n) ? -n : n)));
      expect(update(array, isEven, negate)).toEqual(replaceFirst(negate));
      expect(addOrUpdate(array, isEven, [0])).toEqual(
        first < 0 ? [...array, [0]] : replaceFirst(() => [0]),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  test("give back the same array when nothing changed", () => {
    const array = [NaN, 2];
    for (const change of [update, updateAll]) {
      expect(change(array, () => false, fail)).toBe(array);
      expect(change(array, () => true, same)).toBe(array);
    }
    expect(addOrUpdate(array, Number.isNaN, NaN)).toBe(array);
  });

  test("appending undefined is a change", () => {
    expect(addOrUpdate([], isEven, undefined)).toStrictEqual([undefined]);
  });

  test.each([
    [update, ["test a 0", "test b 1", "change b 1"]],
    [updateAll, ["test a 0", "test b 1", "change b 1", "test c 2", "change c 2"]],
  ])("%o calls back in order, with the index", (change, expected) => {
    const calls = [];
    change(
      ["a", "b", "c"],
      (item, index) => calls.push(`test ${item} ${index}`) > 1,
      (item, index) => calls.push(`change ${item} ${index}`),
    );
    expect(calls).toEqual(expected);
  });

  test("updateAll passes over holes but not over undefined, as map does", () => {
    const sparse = Object.assign(new Array(3), { 1: undefined });
    const one = () => 1;
    expect(updateAll(sparse, one, one)).toStrictEqual(sparse.map(one));
  });
});

describe("enforceImmutability", () => {
  afterEach(() => enforceImmutability(false));

  test.each([
    () => toImmutableArray([1]),
    () => asImmutableArray([1]),
    () => createImmutableArray(1, (buffer) => buffer.fill(1)),
    () => new ImmutableArrayBuilder([1]).toImmutable(),
    () => new ImmutableArrayBuilder([1]).moveToImmutable(),
    () => update(toImmutableArray([2]), isEven, negate),
    () => updateAll(toImmutableArray([2]), isEven, negate),
    () => addOrUpdate(toImmutableArray([1]), isEven, 4),
    () => addOrUpdate(toImmutableArray([2]), isEven, 4),
  ])("freezes %s only while on", (make) => {
    expect(Object.isFrozen(make())).toBe(false);
    enforceImmutability(true);
    expect(() => unsafeAsArray(make()).push(0)).toThrow(TypeError);
  });

  test("a plain array stays plain through an update", () => {
    enforceImmutability(true);
    expect(Object.isFrozen(update([2], isEven, negate))).toBe(false);
  });
});

test.each([
  ["items", TypeError, () => toImmutableArray({ length: 1 })],
  ["items", TypeError, () => new ImmutableArrayBuilder(8)],
  ["array", TypeError, () => asImmutableArray(new Set())],
  ["immutable", TypeError, () => unsafeAsArray("text")],
  ["length", RangeError, () => createImmutableArray(-1, fail)],
  ["length", RangeError, () => createImmutableArray(2 ** 32, fail)],
  ["length", RangeError, () => createImmutableBytes(1.5, fail)],
  ["length", TypeError, () => createImmutableBytes("1", fail)],
  ["fill", TypeError, () => createImmutableArray(0)],
  ["fill", TypeError, () => createImmutableBytes(0)],
  ["fill", TypeError, () => new ImmutableArrayBuilder().setValues([])],
  ["array", TypeError, () => castUp(null)],
  ["guard", TypeError, () => tryCastArray([])],
  ["array", TypeError, () => update("ab", fail, fail)],
  ["test", TypeError, () => updateAll([], 0, fail)],
  ["change", TypeError, () => update([], fail)],
  ["test", TypeError, () => addOrUpdate([], 0, 0)],
  ["on", TypeError, () => enforceImmutability()],
])("a bad %s is named (%#)", (name, kind, call) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(new RegExp(`^${name} `));
});
