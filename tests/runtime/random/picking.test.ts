import { createRequire } from "node:module";
import fc from "fast-check";
import { Random, randomToken, randomUuid, range, sample, secureRandom, times } from "primkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";

describe("sample", () => {
  test("picks the same places from an array, a typed array, a Range and a Set", () => {
    fc.assert(
      fc.property(fc.nat(), fc.nat(300), fc.nat(12), (seed, spare, count) => {
        const numbers = range(count + spare);
        const array = Object.freeze(numbers.toArray());
        const picked = new Random(seed).sample(new Set(array), count);
        expect(new Set(picked).size).toBe(count);
        for (const items of [array, numbers, Uint16Array.from(array)])
          expect(new Random(seed).sample(items, count)).toEqual(picked);
        expect(new Random(seed).sample(range(BigInt(count + spare)), count)).toEqual(
          picked.map(BigInt),
        );
      }),
    );
  });

  test("reads only what it picks from an array", () => {
    let reads = 0;
    const array = new Proxy(times(10_000, Number), {
      get: (target, key) => (reads++, target[key]),
    });
    expect(sample(array, 5)).toHaveLength(5);
    expect(reads).toBeLessThan(20);
  });

  test.each([
    range(2 ** 53),
    range(1e15, 0, -7).reversed(),
    range(-(3n ** 90n), 3n ** 90n, 5n),
    createRequire(import.meta.url)("primkit").range(1e15),
  ])("takes a Range too long to list: %#", (items) => {
    const picked = sample(items, 100);
    expect(new Set(picked.filter((item) => items.includes(item))).size).toBe(100);
  });

  test("reads a string by code point", () => {
    expect(sample("😀🎲", 2).sort()).toEqual(["🎲", "😀"]);
  });
});

describe("weightedItem", () => {
  test.each([0, 0xffffffff])("never picks a weight of 0, even from the word %i", (word) => {
    for (const weight of [5e-324, 0.1, 3, Number.MAX_VALUE]) {
      const weights = [0, weight, 0, weight, weight, 0];
      const picked = Random.fromSource(() => word).weightedItem(weights.keys(), (i) => weights[i]);
      expect(picked).toBe(word === 0 ? 1 : 4);
    }
  });

  test("asks for each weight once", () => {
    const weight = vi.fn(() => 1);
    new Random(1).weightedItem({ length: 2, 0: "a", 1: "b" }, weight);
    expect(weight.mock.calls.join(" ")).toBe("a,0 b,1");
  });
});

test.each([
  [(r) => r.sample([1], 2), RangeError, "count must be at most the number of items, 1, but is 2"],
  [(r) => r.sample(range(1e9), 2e9), RangeError, "count must be at most the number of items"],
  [(r) => r.sample([1], -1), RangeError, "count must be an integer"],
  [(r) => r.sample([1]), TypeError, "count must be a number"],
  [(r) => r.sample(5, 1), TypeError, "items must be iterable"],
  [(r) => r.sample(range(Infinity), 1), RangeError, "items must not be endless"],
  [(r) => r.sample(range(0n, Infinity), 1), RangeError, "items must not be endless"],
  [(r) => r.weightedItem([1, -1], Number), RangeError, "but is -1 at index 1"],
  [(r) => r.weightedItem([1, NaN], Number), RangeError, "but is NaN at index 1"],
  [(r) => r.weightedItem([Infinity], Number), RangeError, "weight must be finite"],
  [(r) => r.weightedItem([0, 0], Number), RangeError, "above 0 for at least one choice"],
  [(r) => r.weightedItem([], Number), RangeError, "choices must not be empty"],
  [(r) => r.weightedItem([1], String), TypeError, "weight must return a number"],
  [(r) => r.weightedItem([1], [1]), TypeError, "weight must be a function"],
  [(r) => r.weightedItem(null, Number), TypeError, "choices must be"],
])("%s throws before anything is drawn", (call, type, message) => {
  const random = new Random(1);
  expect(() => call(random)).toThrow(type);
  expect(() => call(random)).toThrow(message);
  expect(random.state).toEqual(new Random(1).state);
});

test("a clone repeats its original, and neither moves the other", () => {
  const random = new Random(1);
  random.int(5);
  const clone = random.clone();
  expect(clone.hex(40)).toBe(random.hex(40));
  for (const unseeded of [secureRandom, Random.fromSource(() => 1)])
    expect(() => unseeded.clone()).toThrow(new TypeError("only a seeded Random can be cloned"));
});

describe("a UUID", () => {
  test("is of version 4, with no crypto.randomUUID", () => {
    vi.stubGlobal("crypto", { getRandomValues: crypto.getRandomValues.bind(crypto) });
    onTestFinished(() => vi.unstubAllGlobals());
    const version4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
    expect(new Set(times(3000, randomUuid).filter((id) => version4.test(id))).size).toBe(3000);
  });

  test("takes each of its 122 free bits from a bit of its own", () => {
    const withBit = (bit) => {
      let word = 0;
      return Random.fromSource(() => (word++ === bit >> 5 ? (1 << bit) >>> 0 : 0)).uuid();
    };
    const numberOf = (id) => BigInt(`0x${id.replaceAll("-", "")}`);
    const changes = times(128, (bit) => numberOf(withBit(bit)) ^ numberOf(withBit(-1)));
    expect(new Set(changes.filter((bits) => bits > 0n && (bits & (bits - 1n)) === 0n)).size).toBe(
      122,
    );
  });
});

describe("randomToken", () => {
  test.each([0, 1, 2, 3, 16, 32, 5000])("is the base64url of %i bytes, all random", (bytes) => {
    const [some, all] = [Buffer.alloc(bytes), Buffer.alloc(bytes, 255)];
    for (const token of times(48, () => randomToken(bytes))) {
      const decoded = Buffer.from(token, "base64url");
      expect([decoded.length, decoded.toString("base64url")]).toEqual([bytes, token]);
      decoded.forEach((byte, index) => ((some[index] |= byte), (all[index] &= byte)));
    }
    expect([some.every((byte) => byte === 255), all.every((byte) => byte === 0)]).toEqual([
      true,
      true,
    ]);
  });

  test("has 32 bytes by default, and refuses what is no count", () => {
    expect(randomToken()).toHaveLength(43);
    expect(() => randomToken(1.5)).toThrow(/^bytes must be an integer/);
  });
});
