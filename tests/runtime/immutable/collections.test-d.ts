import { ignoreCase, ImmutableMap, ImmutableSet, structural } from "primkit";
import { expectTypeOf, test } from "vitest";

const map = ImmutableMap.from([["a", 1]]);
const set = ImmutableSet.from([[1, 2]], { comparer: structural });

test("keys and values are inferred from the items, whatever the comparer", () => {
  expectTypeOf(map.set("b", 2)).toEqualTypeOf<ImmutableMap<string, number>>();
  expectTypeOf(set.toBuilder().toImmutable()).toEqualTypeOf<ImmutableSet<number[]>>();
  expectTypeOf(ImmutableSet.empty({ comparer: ignoreCase })).toEqualTypeOf<ImmutableSet<string>>();
  // @ts-expect-error ignoreCase compares strings
  ImmutableSet.from([1], { comparer: ignoreCase });
});

test("they go where a read-only collection does, but not where a mutable one does", () => {
  expectTypeOf(map).toExtend<ReadonlyMap<string, number>>();
  expectTypeOf(map.toBuilder()).toExtend<ReadonlyMap<string, number>>();
  expectTypeOf(set).toExtend<ReadonlySet<number[]>>();
  expectTypeOf(map).not.toExtend<Map<string, number>>();
  expectTypeOf(set).not.toExtend<Set<number[]>>();
});

test("a collection of a subtype is a collection of its base type", () => {
  expectTypeOf(map).toExtend<ImmutableMap<string, unknown>>();
  expectTypeOf(set).toExtend<ImmutableSet<object>>();
});
