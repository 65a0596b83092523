import { Random, randomHex } from "primkit";
import { describe, expect, test } from "vitest";
import { calls } from "./samples.mjs";

test.each(Object.entries(calls))("%s gives on a source what it gives on a seed", (_, call) => {
  const words = new Random(1);
  expect(call(Random.fromSource(() => words.next("u32")))).toEqual(call(new Random(1)));
});

describe.each([0, 0xffffffff])("a source stuck at %i", (word) => {
  test.each(Object.entries(calls))("gets an answer or a clear error from %s", (_, call) => {
    let answer;
    try {
      answer = call(Random.fromSource(() => word));
    } catch (error) {
      expect(String(error)).toMatch(/^RangeError: nextUint32 is not random/);
      return;
    }
    expect(String(answer)).not.toMatch(/NaN|undefined|^$/);
  });
});

test.each([0.5, -1, 2 ** 32, NaN, 1n, undefined])("a source that returns %o is refused", (word) => {
  expect(() => Random.fromSource(() => word).int(2)).toThrow(/^the result of nextUint32/);
});

test.each([
  (random, target) => random.shuffle(target),
  (random, target) => random.fill(target),
  (random, target) => random.fillItems([0], target),
])("a source that throws leaves the array as it was: %s", (edit) => {
  const words = [7, 7];
  const target = Uint32Array.of(1, 2, 3, 4, 5);
  const random = Random.fromSource(() => words.pop() ?? JSON.parse("{"));
  expect(() => edit(random, target)).toThrow(SyntaxError);
  expect([...target]).toEqual([1, 2, 3, 4, 5]);
});

test("a source may itself make strings", () => {
  const random = Random.fromSource(() => parseInt(randomHex(40).slice(0, 8), 16));
  for (let i = 0; i < 3; i++) expect(random.string("wxyz", 40)).toMatch(/^[w-z]{40}$/);
});
