import fc from "fast-check";
import { Range, range, sequence } from "primkit";
import { describe, expect, test } from "vitest";

const MAX = Number.MAX_SAFE_INTEGER;
const BIG = 2n ** 64n;
const inclusive = { inclusive: true };

/** Every way of reading `actual` gives `items`, forwards and reversed. */
function expectItems(actual, items) {
  for (const [view, expected] of [
    [actual, items],
    [actual.reversed(), items.toReversed()],
    [actual.reversed().reversed(), items],
  ]) {
    expect([...view]).toEqual(expected);
    expect(view.toArray()).toEqual(expected);
    expect(view.length).toBe(expected.length);
    const indexes = Array.from({ length: 2 * items.length + 2 }, (_, i) => i - items.length - 1);
    expect(indexes.map((i) => view.at(i))).toEqual(indexes.map((i) => expected.at(i)));
    expect(expected.filter((item) => !view.includes(item))).toEqual([]);
  }
}

test.each([
  [() => range(3), [0, 1, 2]],
  [() => range(2.5), [0, 1, 2]],
  [() => range(0), []],
  [() => range(-2), []],
  [() => range(5, 2), []],
  [() => range(2, 5, -1), []],
  [() => range(0, -Infinity), []],
  [() => range(-2, 1), [-2, -1, 0]],
  [() => range(-0, -2, -1), [0, -1]],
  [() => range(10, 0, -4), [10, 6, 2]],
  [() => range(1, 3, inclusive), [1, 2, 3]],
  [() => range(1, 1, inclusive), [1]],
  [() => range(4, 0, -2, inclusive), [4, 2, 0]],
  [() => range(1, 1.3, 0.1), [1, 1.1, 1.2]],
  [() => range(0, 0.3, 0.1, inclusive), [0, 0.1, 0.2]],
  [() => range(0, 1e-300, 1e300), [0]],
  [() => range(0, 3e20, 1e20), [0, 1e20, 2e20]],
  [() => range(MAX - 1, 2 ** 53), [MAX - 1, MAX]],
  [() => range(2 ** 53, 2 ** 53 + 4, 2), [2 ** 53, 2 ** 53 + 2]],
  [() => range(2n), [0n, 1n]],
  [() => range(5n, 5n), []],
  [() => range(0n, Infinity, -1n), []],
  [() => range(BIG, BIG + 5n, 2n), [BIG, BIG + 2n, BIG + 4n]],
  [() => range(BIG, -BIG, -BIG, inclusive), [BIG, 0n, -BIG]],
  [() => sequence(10, 3), [10, 11, 12]],
  [() => sequence(10, 0), []],
  [() => sequence(1, 3, -0.5), [1, 0.5, 0]],
  [() => sequence(MAX - 1, 2), [MAX - 1, MAX]],
  [() => sequence(BIG, 2, -1n), [BIG, BIG - 1n]],
  [() => sequence(0n, 2n), [0n, 1n]],
])("%s", (make, items) => {
  expect(make()).toBeInstanceOf(Range);
  expectItems(make(), items);
});

function plainLoop(start, end, step, withEnd) {
  const items = [];
  for (let k = 0; ; k++) {
    const item = start + (typeof step === "bigint" ? BigInt(k) : k) * step;
    if (item === end ? !withEnd : item > end === step > 0) return items;
    items.push(item);
  }
}

describe("agrees with a plain loop", () => {
  const nonZero = fc.integer({ min: -300, max: 300 }).filter(Boolean);
  const cases = [
    fc.integer(),
    nonZero,
    fc.integer({ min: -2, max: 20 }),
    fc.integer({ min: -1, max: 1 }),
    fc.boolean(),
  ];

  function expectLikeLoop(start, end, step, withEnd) {
    const actual = range(start, end, step, { inclusive: withEnd });
    const items = plainLoop(start, end, step, withEnd);
    expectItems(actual, items);
    for (const value of [start - step, end, end + step])
      expect(actual.includes(value)).toBe(items.includes(value));
  }

  test.each([1, 10, 100, 3, 1e9])("in steps of n/%d", (scale) => {
    fc.assert(
      fc.property(...cases, (start, step, count, nudge, withEnd) =>
        expectLikeLoop(
          start / scale,
          (start + count * step + nudge) / scale,
          step / scale,
          withEnd,
        ),
      ),
    );
  });

  test("in bigints", () => {
    fc.assert(
      fc.property(...cases, (start, step, count, nudge, withEnd) =>
        expectLikeLoop(
          BIG + BigInt(start),
          BIG + BigInt(start + count * step + nudge),
          BigInt(step),
          withEnd,
        ),
      ),
    );
  });

  test("or throws, but never repeats an item, when the step is near the limit of precision", () => {
    const start = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    fc.assert(
      fc.property(start, nonZero, (start, hundredths) => {
        const step = (start * Number.EPSILON * hundredths) / 100;
        const end = start + 20 * step;
        const items = plainLoop(start, end, step, false);
        if (new Set(items).size < items.length)
          expect(() => range(start, end, step)).toThrow(/too small/);
        else if (Math.abs(hundredths) > 210) expectItems(range(start, end, step), items);
      }),
      { numRuns: 500 },
    );
  });
});

test("includes only exact items", () => {
  const tenths = range(0, 1, 0.1);
  expect([0.1 * 3, 0.3, NaN, Infinity, "0", 0n].filter((value) => tenths.includes(value))).toEqual([
    0.1 * 3,
  ]);
  expect([2n, 3n, 2].filter((value) => range(0n, 9n, 2n).includes(value))).toEqual([2n]);
});

test("a huge range is read without iterating", () => {
  const all = range(2 ** 53);
  expect([all.length, all.at(-1), all.includes(MAX), all.reversed().at(1)]).toEqual([
    2 ** 53,
    MAX,
    true,
    MAX - 1,
  ]);
  const wide = range(BIG + 1n);
  expect([wide.at(-1), wide.at(BIG), wide.includes(BIG), wide.reversed().at(1)]).toEqual([
    BIG,
    BIG,
    true,
    BIG - 1n,
  ]);
  expect(() => wide.length).toThrow(/^length is 18446744073709551617/);
});

test.each([
  [range(5, Infinity), [5, 6, 1e12 + 5]],
  [range(0, -Infinity, -0.5), [0, -0.5, -5e11]],
  [range(5n, Infinity), [5n, 6n, 10n ** 12n + 5n]],
])("an endless range %#", (endless, expected) => {
  const [first, second] = endless;
  expect([first, second, endless.at(1e12)]).toEqual(expected);
  expect([endless.length, endless.at(-1), endless.includes(expected[2])]).toEqual([
    Infinity,
    undefined,
    true,
  ]);
  expect(() => endless.reversed()).toThrow(/cannot be reversed/);
  expect(() => endless.toArray()).toThrow(/too long for an array/);
});

test("an endless range throws where it would start to repeat", () => {
  const seen = [];
  expect(() => {
    for (const item of range(MAX - 1, Infinity)) seen.push(item);
  }).toThrow(/^step 1 is too small/);
  expect(seen).toEqual([MAX - 1, MAX]);
});

test.each([range(1), range(0, 1, 2), range(1n)])("a finished iterator stays finished %#", (one) => {
  const iterator = one[Symbol.iterator]();
  expect([...iterator]).toHaveLength(1);
  expect([iterator.next(), iterator.next()]).toEqual(
    Array(2).fill({ value: undefined, done: true }),
  );
});

test("map passes each item and its index", () => {
  expect(range(5, 7).map((...args) => args)).toEqual([
    [5, 0],
    [6, 1],
  ]);
});

test("toTypedArray takes values that fit exactly", () => {
  expect(range(254, 256).toTypedArray(Uint8Array)).toEqual(Uint8Array.of(254, 255));
  expect(range(0, 1, 0.5).toTypedArray(Float32Array)).toEqual(Float32Array.of(0, 0.5));
  expect(range(BIG - 1n, BIG).toTypedArray(BigUint64Array)).toEqual(BigUint64Array.of(BIG - 1n));
  expect(range(0).toTypedArray(Int8Array)).toEqual(new Int8Array(0));
});

test.each([
  [() => range(), TypeError, /^end/],
  [() => range("3"), TypeError, /^end/],
  [() => range(3, undefined), TypeError, /^end/],
  [() => range(NaN), RangeError, /^end/],
  [() => range(-Infinity, 0), RangeError, /^start/],
  [() => range("0", 3), TypeError, /^start/],
  [() => range(0, 3n), TypeError, /^end/],
  [() => range(0n, 3), TypeError, /^end/],
  [() => range(0n, 3n, 1), TypeError, /^step/],
  [() => range(0, 3, null), TypeError, /^step/],
  [() => range(0, 3, 0), RangeError, /^step/],
  [() => range(0n, 3n, 0n), RangeError, /^step/],
  [() => range(0, 3, NaN), RangeError, /^step/],
  [() => range(0, 3, Infinity), RangeError, /^step/],
  [() => range(1, 2, 1e-17), RangeError, /^step .* too small/],
  [() => range(0, 1e17), RangeError, /^step .* too small/],
  [() => range(0, 2 ** 53, inclusive), RangeError, /^step .* too small/],
  [() => range(MAX - 2, MAX + 5), RangeError, /^step .* too small/],
  [() => range(2 ** 53, Infinity), RangeError, /^step .* too small/],
  [() => range(MAX, Infinity).at(5), RangeError, /^step .* too small/],
  [() => range(-1.7e308, 1.7e308, 1e308), RangeError, /^end/],
  [() => range(0, 3, 1, true), TypeError, /^options/],
  [() => range(0, 3, { inclusive: 1 }), TypeError, /^options.inclusive/],
  [() => sequence(NaN, 1), RangeError, /^start/],
  [() => sequence(2 ** 53, 1), RangeError, /^start/],
  [() => sequence(0, -1), RangeError, /^count/],
  [() => sequence(0, 1.5), RangeError, /^count/],
  [() => sequence(0n, -1n), RangeError, /^count/],
  [() => sequence(0, 1, 0), RangeError, /^step/],
  [() => sequence(1, 3, 1e-17), RangeError, /^step .* too small/],
  [() => sequence(MAX - 1, 3), RangeError, /^count .* safe integers/],
  [() => sequence(-MAX, 2, -1), RangeError, /^count .* safe integers/],
  [() => range(3).at(0.5), RangeError, /^index/],
  [() => range(3n).at("1"), TypeError, /^index/],
  [() => range(3).map(), TypeError, /^select/],
  [() => range(3).toTypedArray(Array), TypeError, /^type/],
  [() => range(3).toTypedArray(BigInt64Array), TypeError, /^type must hold numbers/],
  [() => range(257).toTypedArray(Uint8Array), RangeError, /^256 does not fit/],
  [() => range(-1, 1).toTypedArray(Uint8ClampedArray), RangeError, /^-1 does not fit/],
  [() => range(0, 1, 0.1).toTypedArray(Float32Array), RangeError, /^0.1 does not fit/],
  [() => sequence(BIG, 1).toTypedArray(BigUint64Array), RangeError, /does not fit/],
])("refuses %s", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test.each([range(3), range(0, 1, 0.1), range(3).reversed(), range(3n)])(
  "the iterator of %o inherits the engine's helpers",
  (items) => {
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, items[Symbol.iterator]())).toBe(
      true,
    );
  },
);
