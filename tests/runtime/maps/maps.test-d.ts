import {
  addTo,
  getOrAdd,
  getOrDefault,
  getOrInsert,
  getOrInsertComputed,
  ImmutableMap,
  ImmutableSet,
  increment,
  pushTo,
  tryAdd,
} from "primkit";
import { expectTypeOf, test } from "vitest";

interface Shape {
  kind: "dot" | "line";
  points: number[];
}

test("the map's type decides the result, and is the context for make", () => {
  const shapes = new Map<string, Shape>();
  expectTypeOf(getOrAdd(shapes, "a", () => ({ kind: "dot", points: [] }))).toEqualTypeOf<Shape>();
  expectTypeOf(
    getOrInsertComputed(shapes, "a", () => ({ kind: "dot", points: [] })),
  ).toEqualTypeOf<Shape>();
  expectTypeOf(getOrAdd(new WeakMap<object, Set<number>>(), {}, () => new Set())).toEqualTypeOf<
    Set<number>
  >();
  expectTypeOf(
    getOrAdd(new Map<string, number>(), "a", (key, arg) => key.length + arg, 1),
  ).toBeNumber();
  expectTypeOf(getOrAdd(JSON.parse("{}"), "a", () => 1)).toBeAny();
});

test("getOrAdd gives undefined only if make can", () => {
  const names = new Map<number, string | undefined>();
  expectTypeOf(getOrAdd(names, 1, () => "a")).toBeString();
  expectTypeOf(getOrAdd(names, 1, () => "a".at(1))).toEqualTypeOf<string | undefined>();
  expectTypeOf(getOrInsertComputed(names, 1, () => "a")).toEqualTypeOf<string | undefined>();
});

test("getOrDefault takes a read-only map, and adds the fallback's type", () => {
  const sizes: ReadonlyMap<string, number> = new Map();
  expectTypeOf(getOrDefault(sizes, "a", null)).toEqualTypeOf<number | null>();
});

test("keys, values and items must fit", () => {
  const counts = new Map<string, number>();
  // @ts-expect-error: the value is no number
  getOrAdd(counts, "a", () => undefined);
  // @ts-expect-error: the key is no string
  increment(counts, 1);
  // @ts-expect-error: the item is no string
  pushTo(new Map<string, string[]>(), "a", 1);
  // @ts-expect-error: the item is no string
  addTo(new Map<string, Set<string>>(), "a", 1);
  // @ts-expect-error: the item is no string
  expectTypeOf(tryAdd(new Set<string>(), 1)).toBeBoolean();
});

test("an immutable collection is refused, and its builder is not", () => {
  const counts = ImmutableMap.empty<string, number>();
  // @ts-expect-error: it would store nothing
  increment(counts, "a");
  // @ts-expect-error: it would store nothing
  getOrAdd(counts, "a", () => 1);
  // @ts-expect-error: it would store nothing
  getOrInsert(counts, "a", 1);
  // @ts-expect-error: it would store nothing
  getOrInsertComputed(counts, "a", () => 1);
  // @ts-expect-error: it would store nothing
  pushTo(ImmutableMap.empty<string, number[]>(), "a", 1);
  // @ts-expect-error: it would store nothing
  addTo(ImmutableMap.empty<string, Set<number>>(), "a", 1);
  // @ts-expect-error: it would store nothing
  tryAdd(ImmutableSet.empty<string>(), "a");
  expectTypeOf(getOrAdd(counts.toBuilder(), "a", () => 1)).toBeNumber();
  expectTypeOf(tryAdd(ImmutableSet.empty<string>().toBuilder(), "a")).toBeBoolean();
});
