import {
  Random,
  randomBytes,
  randomItem,
  randomItems,
  randomToken,
  randomUuid,
  randomWeightedItem,
  range,
  sample,
  secureRandom,
  shuffle,
  shuffled,
} from "primkit";
import { expectTypeOf, test } from "vitest";

const random = new Random(1);

test("the type's name decides between number and bigint", () => {
  expectTypeOf(random.next("u8")).toEqualTypeOf<number>();
  expectTypeOf(random.next("f32", 1, 2)).toEqualTypeOf<number>();
  expectTypeOf(random.next("u64")).toEqualTypeOf<bigint>();
  expectTypeOf(random.next("i128", -1n, 1n, { inclusive: true })).toEqualTypeOf<bigint>();
  expectTypeOf(random.next("u8" as "u8" | "u64")).toEqualTypeOf<number | bigint>();
  // @ts-expect-error -- a bigint type takes bigint bounds
  random.next("u64", 5);
  // @ts-expect-error -- no such type
  random.next("u7");
});

test("collections keep their types", () => {
  expectTypeOf(randomItem(["a", "b"] as const)).toEqualTypeOf<"a" | "b">();
  expectTypeOf(randomItems("ab", 2)).toEqualTypeOf<string[]>();
  expectTypeOf(shuffle([1, 2])).toEqualTypeOf<number[]>();
  expectTypeOf(shuffled(new Set(["a"]))).toEqualTypeOf<string[]>();
  expectTypeOf(randomBytes(1)).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
  expectTypeOf(random.fill(new BigInt64Array(1))).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
  expectTypeOf(random.fillItems([1], new Int8Array(1))).toEqualTypeOf<Int8Array<ArrayBuffer>>();
});

test("only what can be written to is changed in place", () => {
  // @ts-expect-error -- read-only
  shuffle([1, 2] as readonly number[]);
  // @ts-expect-error -- not a typed array
  random.fill([1]);
  // @ts-expect-error -- an Int8Array holds no strings
  random.fillItems(["a"], new Int8Array(1));
});

test("every kind of generator is a Random", () => {
  expectTypeOf(secureRandom).toEqualTypeOf<Random>();
  expectTypeOf(Random.fromSource(() => 4)).toEqualTypeOf<Random>();
  expectTypeOf(Random.fromState(random.fork().state)).toEqualTypeOf<Random>();
});

test("a sample and a weighted pick have the items' type", () => {
  expectTypeOf(sample(range(9n), 2)).toEqualTypeOf<bigint[]>();
  expectTypeOf(random.sample(new Set(["a"]), 1)).toEqualTypeOf<string[]>();
  expectTypeOf(randomWeightedItem([{ odds: 1 }], ({ odds }) => odds)).toEqualTypeOf<{
    odds: number;
  }>();
  expectTypeOf(random.weightedItem(new Map([["a", 1]]), ([, odds]) => odds)).toEqualTypeOf<
    [string, number]
  >();
  // @ts-expect-error: a weight is a number
  randomWeightedItem(["a"], (word) => word);
});

test("a UUID goes wherever one from crypto.randomUUID does", () => {
  type Uuid = `${string}-${string}-${string}-${string}-${string}`;
  expectTypeOf([randomUuid(), random.clone().uuid()]).toEqualTypeOf<Uuid[]>();
  expectTypeOf([randomToken(), randomToken(16)]).toEqualTypeOf<string[]>();
});
