import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { Random, range } from "primkit";
import { describe, expect, test } from "vitest";

const MAX = Number.MAX_SAFE_INTEGER;
const inclusive = { inclusive: true };
const random = new Random("methods");
const foreignDate = runInNewContext("new Date(5)");

const seen = (draw, count = 500) => new Set(Array.from({ length: count }, () => draw()));

test.each([
  [() => random.int(1), [0]],
  [() => random.int(7, 7, inclusive), [7]],
  [() => random.int(-3, 0), [-3, -2, -1]],
  [() => random.int(-1, 1, inclusive), [-1, 0, 1]],
  [() => random.int(MAX - 1, MAX, inclusive), [MAX - 1, MAX]],
  [() => random.int(-MAX, 2 - MAX), [-MAX, 1 - MAX]],
  [() => random.bigint(1n), [0n]],
  [() => random.bigint(-3n, -1n, inclusive), [-3n, -2n, -1n]],
  [() => random.bigint(2n ** 200n, 2n ** 200n + 2n), [2n ** 200n, 2n ** 200n + 1n]],
  [() => random.next("u8", 254, 256), [254, 255]],
  [() => random.next("i8", 126, 127, inclusive), [126, 127]],
  [() => random.next("u64", 2n ** 64n - 1n, 2n ** 64n), [2n ** 64n - 1n]],
  [() => random.next("f16", 2046, 2052), [2046, 2048, 2050]],
  [() => random.next("f16", 65472, 65504, inclusive), [65472, 65504]],
  [() => random.next("f32", 2 ** 24 - 2, 2 ** 24), [2 ** 24 - 2, 2 ** 24 - 1]],
  [() => random.float(1, 1 + Number.EPSILON), [1]],
  [() => random.float(1 - 2 ** -53, 1), [1 - 2 ** -53]],
  [() => random.float(2.5, 2.5, inclusive), [2.5]],
  [() => random.float(-5e-324, 1e-323), [-5e-324, 0, 5e-324]],
  [() => random.boolean(0), [false]],
  [() => random.boolean(1), [true]],
  [() => +random.date(new Date(-1), new Date(1)), [-1, 0]],
  [() => +random.date(foreignDate, new Date(5), inclusive), [5]],
  [() => random.item("a😀"), ["a", "😀"]],
  [() => random.item({ length: 2, 0: "x", 1: "y" }), ["x", "y"]],
  [() => random.string("😀", 2), ["😀😀"]],
  [() => random.string("a😀", 2), ["aa", "a😀", "😀a", "😀😀"]],
  [() => random.string("ab", 0), [""]],
  [() => random.hex(1, { uppercase: true }), [..."0123456789ABCDEF"]],
])("%s gives exactly its values", (draw, values) => {
  expect(seen(draw)).toEqual(new Set(values));
});

test.each([
  ["u8", 0, 255],
  ["i8", -128, 127],
  ["u16", 0, 65535],
  ["i16", -32768, 32767],
  ["u32", 0, 2 ** 32 - 1],
  ["i32", -(2 ** 31), 2 ** 31 - 1],
  ["u64", 0n, 2n ** 64n - 1n],
  ["i64", -(2n ** 63n), 2n ** 63n - 1n],
  ["u128", 0n, 2n ** 128n - 1n],
  ["i128", -(2n ** 127n), 2n ** 127n - 1n],
  ["f16", 0, 1 - 2 ** -11],
  ["f32", 0, 1 - 2 ** -24],
  ["f64", 0, 1 - 2 ** -53],
])("next(%j) reaches both ends of its type", (type, lowest, highest) => {
  expect(Random.fromSource(() => 0).next(type)).toBe(lowest);
  expect(Random.fromSource(() => 0xffffffff).next(type)).toBe(highest);
});

test("the widest ranges are covered, odd values too", () => {
  const ints = [...seen(() => random.int(-MAX, MAX, inclusive))];
  expect(ints.every(Number.isSafeInteger)).toBe(true);
  expect(new Set(ints.filter((n) => Math.abs(n) > 2 ** 52).map((n) => n % 2))).toEqual(
    new Set([-1, 0, 1]),
  );
  const floats = [...seen(() => random.float(-Number.MAX_VALUE, Number.MAX_VALUE))];
  expect(floats.every(Number.isFinite)).toBe(true);
  expect(new Set(floats.filter((n) => Math.abs(n) > 1e308).map(Math.sign))).toEqual(
    new Set([-1, 1]),
  );
  expect(random.bigint(1n << 100_000n).toString(2).length).toBeGreaterThan(99_950);
});

test.each([
  ["f64", fc.double, (value) => value],
  ["f32", fc.float, Math.fround],
])(
  "%s values are representable and in bounds, even from extreme words",
  (type, arbitrary, round) => {
    const bound = arbitrary({ noNaN: true, noDefaultInfinity: true });
    const word = fc.constantFrom(0, 0xffffffff, 1, 0xfffffffe);
    fc.assert(
      fc.property(bound, bound, fc.array(word, { maxLength: 2 }), (a, b, words) => {
        fc.pre(a !== b);
        const [min, max] = [Math.min(a, b), Math.max(a, b)];
        const value = Random.fromSource(() => words.pop() ?? random.next("u32")).next(
          type,
          min,
          max,
        );
        return value >= min && value < max && round(value) === value;
      }),
      { numRuns: 5000 },
    );
  },
);

test.each([1, 21, 32, 33, 4096, 4097, 200_000])("a string has %i characters", (length) => {
  expect(random.hex(length)).toMatch(new RegExp(`^[0-9a-f]{${length}}$`));
  for (const size of [16, 64, 1000]) {
    const alphabet = String.fromCodePoint(...range(0x1f000, 0x1f000 + size));
    const symbols = [...random.string(alphabet, length)];
    expect(symbols.length).toBe(length);
    expect(symbols.every((symbol) => symbol >= "\u{1f000}" && symbol <= alphabet.slice(-2))).toBe(
      true,
    );
  }
});

describe("fill", () => {
  test.each([Int8Array, Uint8ClampedArray, Uint16Array, Int32Array, Float64Array, BigUint64Array])(
    "writes all of a view and nothing else: %o",
    (Type) => {
      const whole = new Type(9);
      const view = whole.subarray(1, 8);
      expect(new Random(1).fill(view)).toBe(view);
      expect(Array.from(whole, Boolean)).toEqual([false, ...Array(7).fill(true), false]);
    },
  );

  test("gives floats in [0, 1), not random bit patterns", () => {
    expect(random.fill(new Float32Array(1000)).every((n) => n >= 0 && n < 1)).toBe(true);
  });
});

test("fillItems picks from the choices as they were, even when it overwrites them", () => {
  const numbers = range(50).toTypedArray(Uint8Array);
  const expected = new Random(1).items(numbers, 50);
  expect([...new Random(1).fillItems(numbers.subarray(), numbers)]).toEqual(expected);
});

test("shuffle works in place, and shuffled on a copy", () => {
  const items = range(50).toArray();
  const copy = new Random(1).shuffled(items);
  expect(items).toEqual(range(50).toArray());
  expect(copy).not.toEqual(items);
  expect(copy.toSorted((a, b) => a - b)).toEqual(items);
  expect(new Random(1).shuffle(items)).toBe(items);
  expect(items).toEqual(copy);
  expect([random.shuffle([]), random.shuffle([1])]).toEqual([[], [1]]);
});

test.each([
  [() => new Random(null), TypeError, /^seed/],
  [() => new Random(NaN), RangeError, /^seed/],
  [() => Random.fromState("[1]"), TypeError, /^state/],
  [() => Random.fromState({ version: 2, words: [1, 2, 3, 4] }), RangeError, /^state.version/],
  [() => Random.fromState({ version: 1, words: [1, 2, 3] }), TypeError, /^state.words/],
  [() => Random.fromState({ version: 1, words: [1, 2, 3, -4] }), RangeError, /state.words/],
  [() => Random.fromState({ version: 1, words: [0, 0, 0, 0] }), RangeError, /^state.words/],
  [() => Random.fromSource(), TypeError, /^nextUint32/],
  [() => random.next("u7"), RangeError, /^type/],
  [() => random.next(), TypeError, /^type/],
  [() => random.next("u8", 257), RangeError, /^max/],
  [() => random.next("u8", 0, 256, inclusive), RangeError, /^max/],
  [() => random.next("u8", -1, 5), RangeError, /^min/],
  [() => random.next("u64", 5), TypeError, /^max/],
  [() => random.next("i64", 2n ** 63n + 1n), RangeError, /^max/],
  [() => random.next("f16", 1e5), RangeError, /^max/],
  [() => random.next("f16", 2048.5, 2049), RangeError, /^type has no value/],
  [() => random.int(), TypeError, /^max/],
  [() => random.int(0), RangeError, /^max/],
  [() => random.int(5, 5), RangeError, /^max/],
  [() => random.int(5, 4, inclusive), RangeError, /^max/],
  [() => random.int(1.5), RangeError, /^max/],
  [() => random.int(2 ** 53), RangeError, /^max/],
  [() => random.int(5n), TypeError, /^max/],
  [() => random.int("1", 5), TypeError, /^min/],
  [() => random.int(1, 5, true), TypeError, /^options/],
  [() => random.bigint(5), TypeError, /^max/],
  [() => random.bigint(0, 5n), TypeError, /^min/],
  [() => random.bigint(0n), RangeError, /^max/],
  [() => random.float(0), RangeError, /^max/],
  [() => random.float(null), TypeError, /^max/],
  [() => random.float(NaN, 1), RangeError, /^min/],
  [() => random.float(0, Infinity), RangeError, /^max/],
  [() => random.boolean(1.1), RangeError, /^probability/],
  [() => random.boolean("1"), TypeError, /^probability/],
  [() => random.date(0, new Date()), TypeError, /^min/],
  [() => random.date(new Date(), new Date(NaN)), RangeError, /^max/],
  [() => random.bytes(-1), RangeError, /^length/],
  [() => random.fill([0]), TypeError, /^typedArray/],
  [() => random.fill(new DataView(new ArrayBuffer(1))), TypeError, /^typedArray/],
  [() => random.item([]), RangeError, /^choices/],
  [() => random.item(new Set([1])), TypeError, /^choices/],
  [() => random.item(range(3)), TypeError, /^choices/],
  [() => random.items([], 0), RangeError, /^choices/],
  [() => random.items([1], 0.5), RangeError, /^length/],
  [() => random.fillItems([1], "a"), TypeError, /^destination/],
  [() => random.string("", 1), RangeError, /^alphabet/],
  [() => random.string(["a"], 1), TypeError, /^alphabet/],
  [() => random.string("a\ud83d", 1), RangeError, /^alphabet/],
  [() => random.string("ab"), TypeError, /^length/],
  [() => random.hex(2 ** 40), RangeError, /^length/],
  [() => random.hex(2, true), TypeError, /^options/],
  [() => random.hex(2, { uppercase: "yes" }), TypeError, /^options.uppercase/],
  [() => random.shuffle("abc"), TypeError, /^array/],
  [() => random.shuffle(Object.freeze([1, 2])), TypeError, /^array/],
  [() => random.shuffled(3), TypeError, /^items/],
])("refuses %s, and draws nothing", (call, type, message) => {
  const { state } = random;
  expect(call).toThrow(type);
  expect(call).toThrow(message);
  expect(random.state).toEqual(state);
});
