// ESLint, the transforms and the command run the same rules, and so must give the same text.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { rules } from "../../rules/catalog";
import { plugin } from "../../rules/eslint/plugin";
import { EXAMPLES } from "../rules/support/examples";
import { NEEDS_TYPES, project, ROOT, SAFE, SAFE_FIXED, STORE, TSCONFIG, UNSAFE } from "./project";

const TRANSFORMS = join(ROOT, "dist/codemods/transforms");
const BODY = `const cache = new Map()
const seen = new Set()
function rowsFor(key) {
\tif (seen.has(key)) return
\tseen.add(key)
\tlet rows = cache.get(key)
\tif (rows === undefined) {
\t\t// Built once.
\t\trows = Array(3).fill(0).map((_, y) => [...Array(2)].map((_, x) => x * y))
\t\tcache.set(key, rows)
\t}
\treturn rows
}
`;
const FILES = {
  "src/client.jsx":
    `\ufeff'use client';\n${BODY}export default () => <p>{rowsFor(1)}</p>\n`.replaceAll(
      "\n",
      "\r\n",
    ),
  "src/tool.cjs": `#!/usr/bin/env node\n${BODY}module.exports = rowsFor`,
  "src/typed.ts": `// @ts-nocheck\n${BODY}export { rowsFor }\n`,
  "src/many.js":
    Array.from({ length: 200 }, (_, i) => SAFE.replace("squares", `s${i}`)).join("") + UNSAFE,
};

function jscodeshift(app, transform, ...flags) {
  const bin = join(ROOT, "node_modules/jscodeshift/bin/jscodeshift.js");
  return app.node([
    bin,
    "-t",
    join(TRANSFORMS, `${transform}.cjs`),
    "src",
    "--run-in-band",
    "--fail-on-error",
    ...flags,
  ]);
}

async function eslintFix(app, parserOptions = {}, config = plugin.configs.recommended) {
  const baseConfig = [
    { files: ["**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
    { files: ["**/*.{ts,tsx}"], languageOptions: { parser: tseslint.parser, parserOptions } },
    config,
  ];
  const eslint = new ESLint({ cwd: app.root, overrideConfigFile: true, baseConfig, fix: true });
  await ESLint.outputFixes(await eslint.lintFiles(["src"]));
}

async function diffAfter(app, action) {
  await action();
  const diff = app.git("diff");
  app.git("checkout", ".");
  return diff;
}

test("without types", async () => {
  const app = project(FILES);
  const migrated = await diffAfter(app, () => app.run("migrate --no-types"));
  expect(migrated.match(/^diff /gm)).toHaveLength(Object.keys(FILES).length);
  expect(await diffAfter(app, () => eslintFix(app))).toBe(migrated);
  expect(
    await diffAfter(app, () => jscodeshift(app, "recommended", "--extensions=js,jsx,cjs,ts")),
  ).toBe(migrated);
});

test("with types", async () => {
  const app = project({
    "tsconfig.json": TSCONFIG,
    "src/store.ts": STORE,
    "src/a.ts": NEEDS_TYPES() + SAFE,
  });
  const migrated = await diffAfter(app, () => app.run("migrate"));
  expect(migrated).toContain("pushTo(");
  const typed = {
    projectService: true,
    tsconfigRootDir: app.root,
    disallowAutomaticSingleRunInference: true,
  };
  expect(await diffAfter(app, () => eslintFix(app, typed))).toBe(migrated);
});

test.each(Object.values(rules))("$name, alone and with its unsafe fixes", async (rule) => {
  const { name, hasFixes } = rule;
  const isOwn = ([path]) => path.startsWith(`src/${name}-`) || path === "src/tangle.ts";
  const app = project(Object.fromEntries(Object.entries(EXAMPLES).filter(isOwn)));
  expect(app.findings(`--no-types --only ${name}`)).not.toEqual([]);
  if (!hasFixes) return;

  const migrated = await diffAfter(app, () =>
    app.run(`migrate --no-types --unsafe --only ${name}`),
  );
  const config = {
    plugins: { primkit: plugin },
    rules: { [`primkit/${name}`]: [1, { fix: "unsafe" }] },
  };
  expect(migrated).toMatch(/^@@/m);
  expect(await diffAfter(app, () => eslintFix(app, {}, config))).toBe(migrated);
  expect(
    await diffAfter(app, () => jscodeshift(app, name, "--unsafe", "--extensions=js,jsx,ts,tsx")),
  ).toBe(migrated);
});

test("each rule with a fix has a transform", () => {
  const fixable = Object.keys(rules).filter((name) => rules[name].hasFixes);
  const transforms = readdirSync(join(ROOT, "codemods/transforms")).map((name) =>
    name.replace(".cts", ""),
  );
  expect(transforms.sort()).toEqual([...fixable, "recommended"].sort());
});

test("a transform runs its rule alone, and takes --unsafe and --from", () => {
  const app = project({ "src/a.js": SAFE + UNSAFE + BODY });
  expect(jscodeshift(app, "prefer-times", "--unsafe", "--from=kit").status).toBe(0);
  for (const part of [
    'import { times } from "kit"',
    SAFE_FIXED,
    "times(3, () => 1)",
    "seen.has(key)",
  ])
    expect(app.read("src/a.js")).toContain(part);
});

test("a transform names a file that it cannot rewrite, and leaves it", () => {
  const app = project({
    "src/bad.js": `${SAFE}const = 1;`,
    "src/latin1.js": Buffer.from(`${SAFE}// é`, "latin1"),
  });
  const { stdout } = jscodeshift(app, "recommended");
  expect(stdout).toContain("bad.js:2:7 does not parse");
  expect(stdout).toContain("latin1.js is not UTF-8");
  expect(app.git("status", "--porcelain")).toBe("");
});
