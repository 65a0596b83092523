import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT } from "../end-to-end/project";
import { EXAMPLES } from "../rules/support/examples";
import { migrate, tsconfig } from "./copy";
import { expectNoNewReports } from "./peers";

test.each(["", " --unsafe"])("migrate%s leaves other plugins nothing new to say", async (flag) => {
  const types = {
    target: "es2023",
    allowJs: true,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  const app = project({ ...EXAMPLES, "tsconfig.json": tsconfig("src", types) });
  expect(migrate(app, `src --preset all${flag}`)).toBeGreaterThan(30);
  await expectNoNewReports(app);
});
