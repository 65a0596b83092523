import { asArray, groupBy, partition, partitionAsync, tryAsArray } from "primkit";
import { describe, expect, test, vi } from "vitest";

describe.each([
  ["partition", async (items, test) => partition(items, test)],
  ["partitionAsync", partitionAsync],
])("%s", (_, split) => {
  test.each([[[5, 6, 7]], [new Set([5, 6, 7])], [Uint8Array.of(5, 6, 7)], [[5, 6, 7].values()]])(
    "tests each item of %o once, with its index",
    async (items) => {
      const isOdd = vi.fn((n) => n % 2);
      expect(await split(items, isOdd)).toEqual([[5, 7], [6]]);
      expect(isOdd.mock.calls).toEqual([
        [5, 0],
        [6, 1],
        [7, 2],
      ]);
    },
  );

  test("always returns new arrays", async () => {
    const items = [1];
    const [matched, unmatched] = await split(items, Boolean);
    expect([matched, unmatched]).toEqual([[1], []]);
    expect(matched).not.toBe(items);
  });

  test("reads holes as undefined", async () => {
    expect(await split(new Array(1), Boolean)).toStrictEqual([[], [undefined]]);
  });

  test("closes the iterator when test throws", async () => {
    const items = (function* () {
      yield* ["{", "1"];
    })();
    await expect(split(items, (text) => JSON.parse(text))).rejects.toThrow(SyntaxError);
    expect(items.next().done).toBe(true);
  });

  test("names a bad argument", async () => {
    await expect(split(null, Boolean)).rejects.toThrow(new TypeError("items must be iterable"));
    await expect(split([], null)).rejects.toThrow(new TypeError("test must be a function"));
  });
});

test("partitionAsync awaits each test before taking the next item", async () => {
  const log = [];
  async function* items() {
    for (const n of [1, 2]) yield (log.push(`take ${n}`), n);
  }
  const isEven = async (n) => {
    await new Promise(setImmediate);
    log.push(`test ${n}`);
    return n === 2;
  };
  expect(await partitionAsync(items(), isEven)).toEqual([[2], [1]]);
  expect(log).toEqual(["take 1", "test 1", "take 2", "test 2"]);
});

describe("asArray and tryAsArray", () => {
  test("give an array back as it is", () => {
    const items = [1];
    expect(asArray(items)).toBe(items);
    expect(tryAsArray(items)).toBe(items);
  });

  test("copy anything else, or leave it unread", () => {
    const items = Uint8Array.of(1, 2).values();
    expect(tryAsArray(items)).toBeUndefined();
    expect(asArray(items)).toStrictEqual([1, 2]);
  });

  test.each([asArray, tryAsArray])("name a bad argument", (convert) => {
    expect(() => convert({ length: 1 })).toThrow(new TypeError("items must be iterable"));
  });
});

test("an array with its own iterator is iterated, as a Vue array must be", () => {
  const items = Object.assign([1, 2], { [Symbol.iterator]: () => [7].values() });
  expect(partition(items, () => true)).toStrictEqual([[7], []]);
  expect(groupBy(items, () => 0).get(0)).toStrictEqual([7]);
});
