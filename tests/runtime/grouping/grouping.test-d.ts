import { countBy, groupBy, HashMap, ignoreCase, keyBy, structural, uniqueBy } from "primkit";
import { expectTypeOf, test } from "vitest";

interface User {
  id: number;
  name: string;
  role: "admin" | "guest";
}
declare const users: ReadonlySet<User>;

test("keys and values follow the callbacks", () => {
  const role = (user: User) => user.role;
  expectTypeOf(groupBy(users, role)).toEqualTypeOf<Map<User["role"], User[]>>();
  expectTypeOf(groupBy(users, role, (_, i) => i)).toEqualTypeOf<Map<User["role"], number[]>>();
  expectTypeOf(countBy(users, (user) => user.name)).toEqualTypeOf<Map<string, number>>();
  expectTypeOf(keyBy(users, (user) => user.id)).toEqualTypeOf<Map<number, User>>();
  expectTypeOf(keyBy(users, role, ({ name }) => name)).toEqualTypeOf<Map<User["role"], string>>();
  expectTypeOf(uniqueBy(users, role)).toEqualTypeOf<User[]>();
  expectTypeOf(uniqueBy("text")).toEqualTypeOf<string[]>();
  // @ts-expect-error: a property's name is no callback
  groupBy(users, "role");
});

test("a literal value keeps the type that the result is declared with", () => {
  expectTypeOf<Map<User, 1 | 2>>(
    keyBy(
      users,
      (user) => user,
      () => 2,
    ),
  );
  expectTypeOf<Map<User, (1 | 2)[]>>(
    groupBy(
      users,
      (user) => user,
      () => 2,
    ),
  );
});

test("HashMap.groupBy takes its keys from the callback, not from the comparer", () => {
  const groups = HashMap.groupBy(users, (user) => [user.id], { comparer: structural });
  expectTypeOf(groups).toEqualTypeOf<HashMap<number[], User[]>>();
  // @ts-expect-error: ignoreCase compares strings
  HashMap.groupBy(users, (user) => user.id, { comparer: ignoreCase });
});

test("the items of an `any` are `any`, as in a loop", () => {
  const parsed = JSON.parse("[]");
  expectTypeOf(groupBy(parsed, (user) => String(user.role)).get("")?.[0]).toBeAny();
  expectTypeOf(
    keyBy(
      parsed,
      (user) => String(user.id),
      (user) => user.name,
    ).get(""),
  ).toBeAny();
  expectTypeOf(countBy(parsed, (user) => String(user.role))).toEqualTypeOf<Map<string, number>>();
  expectTypeOf(uniqueBy(parsed, (user) => user.id)[0]).toBeAny();
});
