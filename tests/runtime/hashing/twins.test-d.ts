import {
  alternateLookup,
  HashMap,
  HashSet,
  ImmutableSet,
  ordinal,
  sliceLookup,
  toFrozenSet,
} from "primkit";
import { expectTypeOf, test } from "vitest";

const map = new HashMap<string, number>();
const set = new HashSet<string>();

test("a clone has its original's type", () => {
  expectTypeOf(map.clone()).toEqualTypeOf(map);
  expectTypeOf(set.clone()).toEqualTypeOf(set);
});

test("a set's make gets the type of arg", () => {
  expectTypeOf(set.getOrAdd("a", (item, times) => item.repeat(times), 1)).toBeString();
  expectTypeOf(sliceLookup(set).getOrAdd("a", 0, 1, (item, n) => item.repeat(n), 1)).toBeString();
});

test("only a mutable collection's view has tryAdd", () => {
  const alternate = { ...ordinal, create: (key: string) => key };
  expectTypeOf(sliceLookup(map).tryAdd("a", 0, 1, 5)).toBeBoolean();
  expectTypeOf(sliceLookup(set).tryAdd("a")).toBeBoolean();
  expectTypeOf(alternateLookup(map, alternate).tryAdd("a", 5)).toBeBoolean();
  expectTypeOf(alternateLookup(set, alternate).tryAdd("a")).toBeBoolean();
  // @ts-expect-error: the value is no number
  sliceLookup(map).tryAdd("a", 0, 1, "5");
  expectTypeOf(sliceLookup(toFrozenSet(["a"]))).not.toHaveProperty("tryAdd");
});

test("tryGet may find nothing", () => {
  expectTypeOf(toFrozenSet([1]).tryGet(1)).toEqualTypeOf<number | undefined>();
  expectTypeOf(ImmutableSet.from([1]).tryGet(1)).toEqualTypeOf<number | undefined>();
});
