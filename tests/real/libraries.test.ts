import { describe, expect, test } from "vitest";
import { added, copyOf, diagnosticsOf, migrate, tsconfig } from "./copy";
import { expectNoNewReports } from "./peers";

describe.each([
  ["effect", { exactOptionalPropertyTypes: true, noUnusedLocals: true }],
  ["zod", { noUnusedLocals: true }],
  // One site's key already contradicts its map's JSDoc, and the rewrite would reword that error.
  ["three", { checkJs: true, strict: false }, 1],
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
    await expectNoNewReports(copy);
  });
});
