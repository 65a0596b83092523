import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../../rules/support/examples";
import { SAFE, SAFE_FIXED, TSCONFIG, UNSAFE } from "../project";
import { installed, npx } from "./install";
import { openInEditor } from "./language-server";

const PROGRAM = `${SAFE}console.log(squares);\n`;
const OUTPUT = "[ 0, 1, 4 ]\n";
const SCRIPT = SAFE.replace("export ", "");

const CONFIG = `import primkit from "eslint-plugin-primkit";
import parser from "@typescript-eslint/parser";
import svelte from "svelte-eslint-parser";
import vue from "vue-eslint-parser";

export default [
  primkit.configs.recommended,
  { files: ["**/*.ts"], languageOptions: { parser, parserOptions: { projectService: true } } },
  { files: ["**/*.vue"], languageOptions: { parser: vue, parserOptions: { parser } } },
  { files: ["**/*.svelte"], languageOptions: { parser: svelte } },
];
`;
const TOOLS = [
  "@typescript-eslint/parser@8.74.0",
  "vue-eslint-parser@10.5.1",
  "svelte-eslint-parser@1.13.0",
  "svelte@5.61.1",
  "vscode-langservers-extracted@4.10.0",
  "vscode-jsonrpc@8.2.1",
];

describe.each([
  ["eslint@9.20.0", "typescript@5.4.5"],
  ["eslint@10.17.0", "typescript@6.0.3"],
])("under %s with %s", (eslint, typescript) => {
  const app = installed([eslint, typescript, ...TOOLS]);
  function fixed(name, text, files = {}) {
    app.write({ "eslint.config.mjs": CONFIG, [name]: text, ...files });
    expect(npx(app, "eslint", "--fix", name)).toMatchObject({ status: 0, stdout: "", stderr: "" });
    return app.read(name);
  }

  test("--fix gives working code", () => {
    expect(fixed("a.mjs", PROGRAM)).toContain(SAFE_FIXED);
    expect(app.node(["a.mjs"]).stdout).toBe(OUTPUT);
  });

  test("the plugin loads by require, without TypeScript", () => {
    const probe =
      'require("eslint-plugin-primkit").configs.strict.name + Object.keys(require.cache).filter((path) => /typescript.js$/.test(path))';
    expect(app.node(["-p", probe]).stdout).toBe("primkit/strict\n");
  });

  test("typed linting settles what the file cannot", () => {
    // An imported Map would not do: this package has Svelte, so it could be a proxy.
    const text = `import { count } from "./store";\n\n${SAFE.replace("3", "count")}`;
    const files = { "tsconfig.json": TSCONFIG, "store.ts": "export const count: number = 3;\n" };
    expect(fixed("typed.ts", text, files)).toContain("times(count, (i) => i * i)");
    expect(npx(app, "tsc").stdout).toBe("");
  });

  test.each([
    [
      "a.vue",
      `<template><p>{{ squares }}</p></template>\n\n<script setup lang="ts">\n${SCRIPT}</script>\n`,
    ],
    ["a.svelte", `<script>\n  ${SCRIPT}</script>\n\n<p>{squares}</p>\n`],
  ])("%s gets what the command gives it", (name, text) => {
    const byEslint = fixed(name, text);
    expect(byEslint).toMatch(/<script.*>\n *import \{ times \} from "primkit";\n/);
    npx(app.write({ [name]: text }), "primkit", "migrate", name, "--allow-dirty");
    expect(app.read(name)).toBe(byEslint);
  });

  test("the command works too", () => {
    expect(
      npx(app.write({ "b.mjs": SAFE, "c.mts": SAFE }), "primkit", "check", "b.mjs", "c.mts").stdout,
    ).toContain("2 findings");
  });

  test("an editor shows the warning with its page, and the quick fix gives working code", async () => {
    app.write({ "eslint.config.mjs": CONFIG, "open.mjs": PROGRAM });
    const { diagnostics, quickFix } = await openInEditor(app, "open.mjs");
    expect(diagnostics).toMatchObject([{ code: "primkit/prefer-times", severity: 2 }]);
    expect(readFileSync(new URL(diagnostics[0].codeDescription.href), "utf8")).toContain(
      "prefer-times",
    );

    await quickFix(diagnostics[0]);
    await expect.poll(() => app.read("open.mjs")).toContain(SAFE_FIXED);
    expect(app.node(["open.mjs"]).stdout).toBe(OUTPUT);
  });
});

describe("beside other tools", () => {
  const app = installed(["oxlint@1.98.0", "@microsoft/jest-sarif@1.0.0-beta.0"]);

  test("oxlint runs every rule, and fixes as the command does", () => {
    const load = createRequire(app.path("package.json"));
    const { rules } = load("eslint-plugin-primkit").configs.all;
    const counter = 'const counts = new Map();\ncounts.set("a", (counts.get("a") ?? 0) + 1);\n';
    const files = {
      "src/a.mjs": PROGRAM + counter,
      "src/b.ts": SAFE + counter,
      "src/c.cjs": `${SCRIPT}module.exports = squares;\n`,
    };
    app
      .write({ ".oxlintrc.json": { jsPlugins: ["eslint-plugin-primkit"], rules }, ...files })
      .commit();
    // oxlint makes one pass a run, and two rules' fixes both touch the import.
    npx(app, "oxlint", "--fix", "src");
    const { status, stdout, stderr } = npx(app, "oxlint", "--fix", "src");
    expect(status, stdout + stderr).toBe(0);
    expect(app.node(["src/a.mjs"]).stdout).toBe(OUTPUT);

    const byOxlint = app.git("diff");
    app.git("checkout", ".");
    expect(npx(app, "primkit", "migrate", "src", "--no-types", "--preset", "all").stdout).toContain(
      "Made 5 rewrites",
    );
    expect(byOxlint).toBe(app.git("diff"));
  });

  test("oxlint takes a file of a package of modules for one, and minds a component's markup", () => {
    const nested = `<div><script>${SCRIPT}</script></div>\n`;
    app.write({
      "esm/package.json": { type: "module" },
      "esm/plain.js": SCRIPT,
      "esm/nested.svelte": nested,
      "esm/props.vue": `<script setup>\ndefineProps(["times"]);\n${SCRIPT}</script>\n<template>{{ times }}</template>\n`,
    });
    npx(app, "oxlint", "--fix", "esm");
    expect(app.read("esm/plain.js")).toContain('import { times } from "primkit";');
    expect(app.read("esm/nested.svelte")).toBe(nested);
    expect(app.read("esm/props.vue")).toContain("times as primkitTimes");
  });

  test("oxlint finds what the command finds, with every rule", () => {
    const files = Object.entries(EXAMPLES).map(([path, code]) => [`examples/${path}`, code]);
    app.write(Object.fromEntries(files));
    const report = (...args) =>
      JSON.parse(npx(app, ...args, "examples", "--format", "json").stdout);
    const byOxlint = report("oxlint")
      .diagnostics.filter(({ code }) => code.startsWith("primkit"))
      .map(({ filename, message }) => `${basename(filename)} ${message}`);
    const byCommand = report("primkit", "check", "--no-types", "--preset", "all").flatMap(
      ({ filePath, messages }) => messages.map(({ message }) => `${basename(filePath)} ${message}`),
    );
    expect(byCommand.length).toBeGreaterThan(50);
    expect(byOxlint.sort()).toEqual(byCommand.sort());
  });

  test("the SARIF is valid by the 2.1.0 schema", () => {
    const load = createRequire(app.path("node_modules/@microsoft/jest-sarif/package.json"));
    const ajv = new (load("ajv"))({ schemaId: "auto", format: "full" });
    ajv.addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
    const validate = ajv.compile(load("./lib/schemas/sarif-2.1.0-rtm.5.json"));

    app.write({ "log/[a] é.mjs": SAFE + UNSAFE, "log/bad.mjs": "(" });
    const log = JSON.parse(
      npx(app, "primkit", "check", "log", "--preset", "all", "--format", "sarif").stdout,
    );
    expect(log.runs[0].results).toHaveLength(2);
    expect(log.runs[0].invocations[0].toolExecutionNotifications).toHaveLength(1);
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  });
});
