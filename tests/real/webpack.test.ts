import { join } from "node:path";
import { ESLint } from "eslint";
import { beforeAll, expect, test } from "vitest";
import { plugin } from "../../rules/eslint/plugin";
import { ROOT } from "../end-to-end/project";
import { added, copyOf, diagnosticsOf, migrate, tsconfig } from "./copy";

const webpack = copyOf("webpack", ["lib", "schemas", "hot", "types.d.ts", "module.d.ts"]);

function bundles() {
  return ["production", "development"].map((mode) => {
    const { status, stdout, stderr } = webpack.node([
      join(import.meta.dirname, "bundle.mjs"),
      mode,
    ]);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  });
}

async function diffAfter(action) {
  webpack.git("checkout", ".");
  await action();
  return webpack.git("diff");
}

let original;
beforeAll(() => {
  original = bundles();
  console.log(
    original.map(({ modules, files }) => `${modules} modules, ${Object.keys(files).length} files`),
  );
  for (const { modules } of original) expect(modules).toBeGreaterThan(1000);
});

test("hundreds of safe rewrites leave the bundles as they were, and a second run finds none", () => {
  expect(migrate(webpack, "lib")).toBeGreaterThanOrEqual(400);
  expect(bundles()).toEqual(original);
  const diff = webpack.git("diff");
  expect(migrate(webpack, "lib")).toBe(0);
  expect(webpack.git("diff")).toBe(diff);
});

test("so do those of every rule, and its JSDoc types check as before", () => {
  const diagnostics = () => {
    const types = {
      checkJs: true,
      module: "node20",
      types: ["node"],
      typeRoots: [join(ROOT, "node_modules/@types")],
    };
    webpack.write({ "tsconfig.json": tsconfig("lib", types) });
    const found = diagnosticsOf(webpack);
    webpack.git("clean", "-f", "tsconfig.json");
    return found;
  };
  webpack.git("checkout", ".");
  const before = diagnostics();
  expect(migrate(webpack, "lib --preset all")).toBeGreaterThanOrEqual(470);
  expect(bundles()).toEqual(original);
  expect(added(before, diagnostics())).toEqual([]);
});

test("ESLint, jscodeshift and migrate write the same text", async () => {
  const migrated = await diffAfter(() => migrate(webpack, "lib --no-types"));
  const linted = await diffAfter(async () => {
    const baseConfig = [
      plugin.configs.recommended,
      { linterOptions: { reportUnusedDisableDirectives: "off" } },
    ];
    const eslint = new ESLint({
      cwd: webpack.root,
      overrideConfigFile: true,
      baseConfig,
      fix: true,
    });
    await ESLint.outputFixes(await eslint.lintFiles(["lib"]));
  });
  const transformed = await diffAfter(() => {
    const transform = join(ROOT, "dist/codemods/transforms/recommended.cjs");
    webpack.node([
      join(ROOT, "node_modules/jscodeshift/bin/jscodeshift.js"),
      "-t",
      transform,
      "lib",
    ]);
  });
  expect(migrated).toContain("getOrAdd(");
  expect(linted).toBe(migrated);
  expect(transformed).toBe(migrated);
});
