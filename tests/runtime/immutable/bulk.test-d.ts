import {
  type ImmutableArray,
  ImmutableMap,
  ImmutableSet,
  removeAll,
  toImmutableArray,
} from "primkit";
import { expectTypeOf, test } from "vitest";

const map = ImmutableMap.empty<string, number | null>();
const set = ImmutableSet.empty<string | null>();

test("a change of many entries keeps the type", () => {
  expectTypeOf(map.setAll(new Map([["a", 1]])).deleteAll(["a"])).toEqualTypeOf(map);
  expectTypeOf(set.addAll("abc").deleteAll([null])).toEqualTypeOf(set);
  // @ts-expect-error: the value is no number
  map.setAll([["a", "b"]]);
});

test("filter narrows, and mapValues changes, the type", () => {
  expectTypeOf(map.filter((n) => n !== null)).toEqualTypeOf<ImmutableMap<string, number>>();
  expectTypeOf(map.filter((_, key) => key.length)).toEqualTypeOf(map);
  expectTypeOf(set.filter((item) => item !== null)).toEqualTypeOf<ImmutableSet<string>>();
  expectTypeOf(map.mapValues((_, key) => key)).toEqualTypeOf<ImmutableMap<string, string>>();
});

test("removeAll gives each kind of array its own", () => {
  const readOnly: readonly number[] = [1];
  expectTypeOf(removeAll([1], (n) => n > 0)).toEqualTypeOf<number[]>();
  expectTypeOf(removeAll(readOnly, (n) => n > 0)).toEqualTypeOf<readonly number[]>();
  expectTypeOf(removeAll(toImmutableArray([1]), (n) => n > 0)).toEqualTypeOf<
    ImmutableArray<number>
  >();
});
