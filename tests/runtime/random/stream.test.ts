import { createRequire } from "node:module";
import fc from "fast-check";
import { Random, range, secureRandom } from "primkit";
import { describe, expect, test } from "vitest";
import pinned from "./pinned-streams.json";
import { calls, sampleStreams } from "./samples.mjs";

const words = (random, count) => Array.from({ length: count }, () => random.next("u32"));

test.each([
  [
    [1, 2, 3, 4],
    [
      11520, 0, 5927040, 70819200, 2031721883, 1637235492, 1287239034, 3734860849, 3729100597,
      4258142804,
    ],
  ],
  [
    [0x9e3779b9, 0x243f6a88, 0xb7e15162, 0xdeadbeef],
    [2463954730, 5524658, 74256371, 1905451993, 3123413897, 314453775],
  ],
])("gives the reference output of xoshiro128** from %j", (state, expected) => {
  expect(words(Random.fromState({ version: 1, words: state }), expected.length)).toEqual(expected);
});

// Users store seeds. If this fails, mend the code: pinned-streams.json may only be added to.
test("a seed gives what it has always given", () => {
  expect(sampleStreams({ Random, range })).toEqual(pinned);
});

test("the CommonJS build gives the same", () => {
  expect(sampleStreams(createRequire(import.meta.url)("primkit"))).toEqual(pinned);
});

test("int matches Lemire's method done in exact arithmetic", () => {
  const size = fc.oneof(fc.integer({ min: 1, max: 2 ** 22 }), fc.integer({ min: 1, max: 2 ** 32 }));
  fc.assert(
    fc.property(fc.integer(), size, (seed, size) => {
      const [random, twin] = [new Random(seed), new Random(seed)];
      for (let draw = 0; draw < 50; draw++) {
        let product;
        do product = BigInt(twin.next("u32")) * BigInt(size);
        while (product % 2n ** 32n < 2n ** 32n % BigInt(size));
        expect(random.int(size)).toBe(Number(product >> 32n));
      }
    }),
  );
});

test.each([
  [16, 32],
  [64, 21],
])("the shortcut for %i symbols and length %i follows the general loop", (size, length) => {
  const alphabet = String.fromCharCode(...Array.from({ length: size }, (_, i) => 48 + i));
  for (let seed = 0; seed < 50; seed++)
    expect(new Random(seed).string(alphabet, length)).toBe(
      new Random(seed).string(alphabet, length + 1).slice(0, -1),
    );
});

describe("seeds", () => {
  test("count by their text", () => {
    expect(new Random(42n).state).toEqual(new Random(42).state);
    expect(new Random("42").state).toEqual(new Random(42).state);
  });

  test("that differ slightly start apart", () => {
    const seeds = [
      ...Array(1000).keys(),
      2 ** 32,
      2n ** 64n,
      0.5,
      -1,
      "",
      "\0",
      "\0\0",
      "ab",
      "ba",
    ];
    expect(new Set(seeds.flatMap((seed) => new Random(seed).state.words)).size).toBe(
      4 * seeds.length,
    );
  });

  test("are random when left out", () => {
    expect(new Random().state).not.toEqual(new Random().state);
  });
});

test.each(Object.entries(calls))("a state saved after %s resumes through JSON", (_, call) => {
  const random = new Random("saved");
  call(random);
  const resumed = Random.fromState(JSON.parse(JSON.stringify(random.state)));
  expect(call(resumed)).toEqual(call(random));
});

test("a state is a snapshot", () => {
  const random = new Random(1);
  const { state } = random;
  expect(words(random, 3)).toEqual(words(Random.fromState(state), 3));
});

test("forks share no values with each other or their parent", () => {
  const parent = new Random(1);
  const streams = [parent.fork(), parent.fork().fork(), parent].flatMap((random) =>
    words(random, 200),
  );
  expect(new Set(streams).size).toBe(600);
});

test("a fork of secureRandom is not a predictable generator", () => {
  expect(() => secureRandom.fork().state).toThrow("only a seeded Random has a state");
});
