import { times } from "primkit";
import { expectTypeOf, test } from "vitest";

test("times gives an array of what make returns", () => {
  expectTypeOf(times(3, String)).toEqualTypeOf<string[]>();
});
