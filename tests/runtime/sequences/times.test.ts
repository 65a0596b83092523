import { times } from "primkit";
import { expect, test } from "vitest";

test("passes each index, and nothing else", () => {
  expect(times(3, (...args) => args)).toEqual([[0], [1], [2]]);
});

test.each([0, -0, 1, 2.5, -1, -0.5, NaN, -Infinity, "3", "x", null, undefined, true, [2]])(
  "reads a count of %o as Array.from does",
  (length) => {
    expect(times(length, (i) => i)).toStrictEqual(Array.from({ length }, (_, i) => i));
  },
);

test("names a bad argument", () => {
  expect(() => times(0, null)).toThrow(new TypeError("make must be a function"));
  expect(() => times(Infinity, () => 0)).toThrow(new RangeError("count is too large for an array"));
});
