import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

// The project's own config, so that a rule which is not switched on fails too.
const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === "local/import-direction",
});

async function objectionsTo(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message);
}

test.each([
  ["rules/core/a.ts", "../eslint/plugin", /rules\/eslint is not below rules\/core/],
  ["rules/core/fixing/a.ts", "../../random/helpers/draws", /not below/],
  ["rules/core/a.ts", "..", /not below/],
  ["rules/core/a.ts", "eslint", /Only rules\/eslint/],
  ["rules/lookups/no-a.ts", "../sequences/helpers/counts", /Families/],
  ["rules/lookups/no-a.ts", "./no-double-lookup/probe", /not below/],
  ["rules/lookups/no-a.ts", "../catalog", /not below/],
  ["rules/lookups/no-a.ts", "../core/evidence/values", /through core\/evidence/],
  ["rules/random/helpers/a.ts", "../no-biased-random/modulo", /not below/],
  ["rules/core/evidence/types/a.ts", "../stability", /builds on type inference/],
  ["rules/core/evidence/escapes/a.ts", "../types/inference", /needs no types/],
  ["rules/catalog.ts", "../codemods/errors", /not below/],
  ["rules/eslint/a.ts", "../../codemods/errors", /not below/],
  ["codemods/engine/a.ts", "../../rules/eslint/plugin", /not below/],
  ["runtime/src/a.ts", "node:crypto", /no dependencies/],
])("%s may not import %s", async (path, module, reason) => {
  const ways = [
    `import { a } from "${module}";`,
    `import type { A } from "${module}";`,
    `export * from "${module}";`,
    `await import("${module}");`,
    `require("${module}");`,
  ];
  expect(await objectionsTo(path, ways.join("\n"))).toEqual(
    ways.map(() => expect.stringMatching(reason)),
  );
});

test.each([
  ["codemods/engine/a.ts", "../../rules/catalog"],
  ["rules/eslint/a.ts", "eslint"],
  ["rules/random/no-a/index.ts", "../helpers/draws"],
  ["rules/random/no-a/index.ts", "./part"],
  ["rules/random/no-a/index.ts", "../../core/evidence"],
])("%s may import %s", async (path, module) => {
  expect(await objectionsTo(path, `import { a } from "${module}";`)).toEqual([]);
});
