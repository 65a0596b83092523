import {
  alternateLookup,
  byKey,
  byteContent,
  createImmutableBytes,
  type FrozenMap,
  type FrozenSet,
  getOrAdd,
  HashMap,
  HashSet,
  ignoreCase,
  ordinal,
  sliceContent,
  sliceLookup,
  StringSlice,
  structural,
  toFrozenMap,
  toFrozenMapBy,
  toFrozenSet,
  utf8Lookup,
} from "primkit";
import { expectTypeOf, test } from "vitest";

type User = { id: string; age: number };
declare const users: User[];

test("collections stand in for the built-ins", () => {
  expectTypeOf<HashMap<string, number>>().toExtend<Map<string, number>>();
  expectTypeOf<HashSet<string>>().toExtend<Set<string>>();
  expectTypeOf<FrozenMap<string, number>>().toExtend<ReadonlyMap<string, number>>();
  expectTypeOf<FrozenSet<string>>().toExtend<ReadonlySet<string>>();
  expectTypeOf<FrozenMap<"a", 1>>().toExtend<FrozenMap<string, number>>();
  expectTypeOf<FrozenSet<"a">>().toExtend<FrozenSet<string>>();
  expectTypeOf<FrozenMap<string, number>>().not.toExtend<Map<string, number>>();
  expectTypeOf(getOrAdd(new HashMap<string, number>(), "a", () => 1)).toEqualTypeOf<number>();
});

test("frozen collections infer what new Map and new Set do", () => {
  expectTypeOf(
    toFrozenMap([
      ["a", 1],
      ["b", 2],
    ]),
  ).toEqualTypeOf<FrozenMap<string, number>>();
  expectTypeOf(
    toFrozenMap([
      ["a", 1],
      ["b", 2],
    ] as const),
  ).toEqualTypeOf<FrozenMap<"a" | "b", 1 | 2>>();
  expectTypeOf(
    toFrozenMap([
      ["a", 1],
      ["b", null],
    ]),
  ).toEqualTypeOf<FrozenMap<string, number | null>>();
  expectTypeOf(toFrozenMap(users.map((user) => [user.id, user]))).toEqualTypeOf<
    FrozenMap<string, User>
  >();
  expectTypeOf(toFrozenSet(["a", 1])).toEqualTypeOf<FrozenSet<string | number>>();
  expectTypeOf(toFrozenSet("abc")).toEqualTypeOf<FrozenSet<string>>();
  const sides: ReadonlySet<"left" | "right"> = toFrozenSet(["left"]);
  expectTypeOf(toFrozenSet(sides)).toEqualTypeOf<FrozenSet<"left" | "right">>();
  expectTypeOf(toFrozenMapBy(users, (user) => user.id)).toEqualTypeOf<FrozenMap<string, User>>();
  expectTypeOf(
    toFrozenMapBy(
      users,
      (user) => user.id,
      (user) => user.age,
    ),
  ).toEqualTypeOf<FrozenMap<string, number>>();
});

test("a comparer must suit the keys, and does not widen them", () => {
  expectTypeOf(new HashSet(users, { comparer: structural })).toEqualTypeOf<HashSet<User>>();
  expectTypeOf(new HashSet([], { comparer: ignoreCase })).toEqualTypeOf<HashSet<string>>();
  expectTypeOf(
    new HashSet(users, { comparer: byKey((user) => user.id, ignoreCase) }),
  ).toEqualTypeOf<HashSet<User>>();
  expectTypeOf(new HashSet<Uint8Array>([], { comparer: byteContent })).toEqualTypeOf<
    HashSet<Uint8Array>
  >();
  // @ts-expect-error -- ignoreCase takes strings
  expectTypeOf(new HashSet([1], { comparer: ignoreCase }));
});

test("a view can change only a mutable collection", () => {
  const counts = new HashMap<string, number>();
  expectTypeOf(sliceLookup(counts).getOrAdd("ab", 0, 1, () => 1)).toEqualTypeOf<number>();
  expectTypeOf(
    utf8Lookup(new HashSet<string>()).getOrAdd(new Uint8Array(1)),
  ).toEqualTypeOf<string>();
  expectTypeOf(utf8Lookup(counts).get(createImmutableBytes(1, () => undefined))).toEqualTypeOf<
    number | undefined
  >();
  expectTypeOf(sliceLookup(toFrozenSet(["a", "b"] as const)).get("a")).toEqualTypeOf<
    "a" | "b" | undefined
  >();
  expectTypeOf(sliceLookup(toFrozenMap(counts))).not.toHaveProperty("delete");
  expectTypeOf(
    alternateLookup(counts, { ...ordinal, create: String }).getOrAdd("a", () => 1),
  ).toEqualTypeOf<number>();
  expectTypeOf(new HashSet([new StringSlice("a")], { comparer: sliceContent })).toEqualTypeOf<
    HashSet<StringSlice>
  >();
  // @ts-expect-error -- the keys are not strings
  sliceLookup(new HashSet([1]));
  // @ts-expect-error -- the units are not bytes
  utf8Lookup(counts).get(new Uint16Array(1));
});
