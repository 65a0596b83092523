import { describe, expect, test } from "vitest";
import { added, copyOf, diagnosticsOf, migrate, tsconfig } from "./copy";
import { expectNoNewReports } from "./peers";

describe.each([
  ["effect", { exactOptionalPropertyTypes: true, noUnusedLocals: true }],
  ["zod", { noUnusedLocals: true }],
  // Two sites already have a type error, which their rewrites would reword.
  ["three", { checkJs: true, strict: false }, 2],
  ["ra-ui-materialui", {}],
  ["@blueprintjs/core", {}],
])("%s", (name, options, withdrawals) => {
  const copy = copyOf(name, ["src"], { "tsconfig.json": tsconfig("src", options) });

  test("gains no diagnostic, and no report of other plugins, from the safe fixes of every rule", async () => {
    // A nested config would extend one that the package does not ship.
    copy.git("rm", "-q", "--ignore-unmatch", "src/tsconfig*.json");
    const before = diagnosticsOf(copy);
    migrate(copy, "src --preset all", withdrawals);
    expect(added(before, diagnosticsOf(copy))).toEqual([]);
    // One of typescript-eslint's own rules overflows the stack on effect's types.
    if (name !== "effect") await expectNoNewReports(copy);
  });
});
