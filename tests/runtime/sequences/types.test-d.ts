import {
  asArray,
  iterate,
  partition,
  partitionAsync,
  type Range,
  range,
  repeatUsing,
  repeatWith,
  sequence,
  times,
  tryAsArray,
  unfold,
} from "primkit";
import { expectTypeOf, test } from "vitest";

test("items have the type that the callback returns", () => {
  expectTypeOf(times(3, String)).toEqualTypeOf<string[]>();
  expectTypeOf(repeatWith(3, String)).toEqualTypeOf<Iterable<string>>();
  expectTypeOf(
    repeatUsing(
      3,
      () => new Date(),
      (date) => date.getTime(),
    ),
  ).toEqualTypeOf<Iterable<number>>();
  expectTypeOf(iterate(1, (n) => n * 2)).toEqualTypeOf<Iterable<number>>();
  expectTypeOf(unfold(3, (n) => (n > 0 ? [String(n), n - 1] : undefined))).toEqualTypeOf<
    Iterable<string>
  >();
  expectTypeOf(range(3).map(String)).toEqualTypeOf<string[]>();
});

test("unfold infers a state that is a tuple", () => {
  const fibonacci = unfold([0, 1] as [number, number], ([a, b]) => [a, [b, a + b]]);
  expectTypeOf(fibonacci).toEqualTypeOf<Iterable<number>>();
});

test("a range holds numbers or bigints, never both", () => {
  expectTypeOf(range(0, 5, { inclusive: true })).toEqualTypeOf<Range<number>>();
  expectTypeOf([...range(0n, 5n)]).toEqualTypeOf<bigint[]>();
  expectTypeOf(range(0n, Infinity, 2n).at(1)).toEqualTypeOf<bigint | undefined>();
  expectTypeOf(sequence(0n, 5).reversed()).toEqualTypeOf<Range<bigint>>();
  // @ts-expect-error -- mixed ends
  range(0, 5n);
  // @ts-expect-error -- mixed ends
  range(0n, 5);
  // @ts-expect-error -- mixed step
  sequence(0n, 5, 1);
});

test("toTypedArray gives the type it was asked for", () => {
  expectTypeOf(range(3).toTypedArray(Uint8Array)).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
  expectTypeOf(range(3n).toTypedArray(BigInt64Array)).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
  // @ts-expect-error -- a Uint8Array holds no bigints
  range(3n).toTypedArray(Uint8Array);
});

test("a type guard narrows both sides of a partition", async () => {
  const mixed: readonly (string | number)[] = [1, "a"];
  expectTypeOf(partition(mixed, (x) => typeof x === "string")).toEqualTypeOf<
    [string[], number[]]
  >();
  expectTypeOf(await partitionAsync(mixed, (x) => typeof x === "string")).toEqualTypeOf<
    [string[], number[]]
  >();
  expectTypeOf(partition(new Set([1]), (n) => n % 2)).toEqualTypeOf<[number[], number[]]>();
  expectTypeOf(await partitionAsync([Promise.resolve(1)], async (n) => n > 0)).toEqualTypeOf<
    [number[], number[]]
  >();
});

test("a guard that narrows nothing leaves the unmatched side usable", () => {
  const isShort = (text: string): text is string => text.length < 3;
  expectTypeOf(partition(["a"], isShort)).toEqualTypeOf<[string[], string[]]>();
});

test("asArray is read-only", () => {
  expectTypeOf(asArray([1])).toEqualTypeOf<readonly number[]>();
  expectTypeOf(tryAsArray(new Set([1]))).toEqualTypeOf<readonly number[] | undefined>();
});

test("a Range's iterator has the helpers of the user's lib", () => {
  expectTypeOf(range(3)[Symbol.iterator]().map(String).toArray()).toEqualTypeOf<string[]>();
});
