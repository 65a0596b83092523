import assert from "node:assert/strict";
import { inspect } from "node:util";
import { BufferList, ImmutableArrayBuilder, Random, range, secureRandom, sequence } from "primkit";
import { expect, test } from "vitest";

const source = () => 1;
const advanced = (random) => (random.int(2), random);

test.each([
  [range(3), range(99)],
  [range(3), range(1, 4)],
  [range(0, 6, 2), range(3)],
  [range(3), range(3).reversed()],
  [range(0, 1, 0.1), range(0, 1, 0.1).reversed()],
  [range(2 ** 53), range(Infinity)],
  [range(3n), range(99n)],
  [range(3n), range(0n, Infinity)],
  [BufferList.wrap([1, 2]), BufferList.wrap([1, 3])],
  [BufferList.wrap(new Uint8Array(4), 1), BufferList.wrap(new Uint8Array(4), 2)],
  [new ImmutableArrayBuilder([1]), new ImmutableArrayBuilder([2])],
  [new Random(1), new Random(2)],
  [new Random(1), advanced(new Random(1))],
  [secureRandom, Random.fromSource(source)],
  [Random.fromSource(source), Random.fromSource(() => 2)],
])("assert.deepStrictEqual tells %o from %o", (a, b) => {
  expect(() => assert.deepStrictEqual(a, b)).toThrow(assert.AssertionError);
  if (a instanceof Random) expect(a).not.toEqual(b);
});

test.each([
  [range(3), sequence(0, 3)],
  [range(0), range(5, 2)],
  [range(-0), range(0, -0.5)],
  [range(4, 5, 9), range(4, 5).reversed()],
  [range(3).reversed(), range(2, -1, -1)],
  [range(0, 2, 0.5).reversed(), range(1.5, -0.5, -0.5)],
  [range(0, 1, 0.1).reversed().reversed(), range(0, 1, 0.1)],
  [range(3n).reversed(), range(2n, -1n, -1n)],
  [range(0n), range(5n, 2n, 3n)],
  [BufferList.wrap([1, 2], 1), BufferList.wrap([1])],
  [new ImmutableArrayBuilder([{}]), new ImmutableArrayBuilder([{}])],
  [advanced(new Random(1)), advanced(new Random("1"))],
  [secureRandom, secureRandom.fork()],
  [Random.fromSource(source), Random.fromSource(source)],
])("%o equals %o, however each was made", (a, b) => {
  assert.deepStrictEqual(a, b);
  expect(a).toStrictEqual(b);
});

test.each([
  [range(3), "Range(3) [ 0, 1, 2 ]"],
  [range(0), "Range(0) []"],
  [range(1e15), "Range(1000000000000000) [ 0, 1, ..., 999999999999999 ]"],
  [range(5, Infinity, 5), "Range(Infinity) [ 5, 10, ... ]"],
  [range(10n ** 17n + 1n), "Range(100000000000000001) [ 0n, 1n, ..., 100000000000000000n ]"],
  [BufferList.wrap(Uint8Array.of(1, 2, 3), 2), "BufferList(2) [ 1, 2 ]"],
  [new ImmutableArrayBuilder(["a"]), "ImmutableArrayBuilder(1) [ 'a' ]"],
  [Random.fromState({ version: 1, words: [1, 2, 3, 4] }), "Random { words: [ 1, 2, 3, 4 ] }"],
  [secureRandom, "Random { secure }"],
])("%o prints as %s", (value, text) => {
  expect(inspect(value)).toBe(text);
});

test("what tests see is hidden from JSON and Object.keys", () => {
  const values = [range(3), range(3n), new Random(1), BufferList.wrap([1])];
  expect([JSON.stringify(values), values.flatMap(Object.keys)]).toEqual(["[{},{},{},{}]", []]);
});
