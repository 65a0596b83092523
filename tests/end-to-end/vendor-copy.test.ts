import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import { project, ROOT, SAFE } from "./project";

const COUNTER = `const counts = new Map();
counts.set("a", (counts.get("a") ?? 0) + 1);
console.log(counts.get("a"));
`;
const STRICTEST = {
  strict: true,
  declaration: true,
  isolatedDeclarations: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
};

function vendored(files) {
  const app = project(files, { runtime: false });
  expect(app.run("migrate --vendor kit --no-types")).toMatchObject({ status: 0, stderr: "" });
  return app;
}

describe("the copy", () => {
  test("can hold every export, in each format and under the strictest flags", async () => {
    const runtime = await import(join(ROOT, "runtime/dist/esm/index.js"));
    const names = Object.keys(runtime).join(", ");
    const use = `
const map = ImmutableMap.from([["a", 1]]).set("b", 2);
const results = [[${names}].every(Boolean), [...map], [...range(3)], new Random(1).int(1000), new HashSet(["a", "A"], { comparer: ignoreCase }).size];
console.log(JSON.stringify(results));\n`;
    const options = { module: "nodenext", target: "es2022", types: [], skipDefaultLibCheck: true };
    const app = vendored({
      "ts/package.json": { type: "module" },
      "ts/tsconfig.json": { compilerOptions: { ...options, ...STRICTEST, outDir: "out" } },
      "ts/a.ts": `import { ${names} } from "./kit/index.js";${use}`,
      "js/package.json": { type: "module" },
      "js/tsconfig.json": { compilerOptions: { ...options, checkJs: true, noEmit: true } },
      "js/a.js": `import { ${names} } from "./kit/index.js";${use}`,
      "js/b.cjs": `const { ${names} } = require("./kit/index.cjs");${use}`,
    });
    expect(app.tsc("--build", "ts", "js").stdout).toBe("");
    expect(app.read("ts/kit/index.ts")).not.toContain("ts-nocheck");
    const expected = [
      true,
      [
        ["a", 1],
        ["b", 2],
      ],
      [0, 1, 2],
      new runtime.Random(1).int(1000),
      1,
    ];
    for (const entry of ["ts/out/a.js", "js/a.js", "js/b.cjs"]) {
      const [isWhole, entries, ...rest] = JSON.parse(app.node([entry]).stdout);
      expect([isWhole, entries.sort(), ...rest]).toEqual(expected);
    }
  });

  test("holds only the helpers in use, and ESLint has nothing to say of it", () => {
    const app = vendored({ "eslint.config.js": "", "a.js": SAFE, "b.js": COUNTER });
    const copy = app.read("kit/index.js");
    expect(copy.match(/(?<=^export function )\w+/gm)).toEqual(["increment", "times"]);
    expect(copy.split("\n").length).toBeLessThan(60);
    for (const rules of [
      {},
      { curly: "error", "max-len": "error", "capitalized-comments": "error" },
    ])
      expect(
        new Linter().verify(copy, { rules, linterOptions: { reportUnusedDisableDirectives: 2 } }),
      ).toEqual([]);

    app.write({ "b.js": "" }).commit();
    expect(app.run("migrate --no-types").status).toBe(0);
    expect(app.read("kit/index.js")).not.toContain("increment");
  });

  test("is not overwritten if a later release gave it a new format", () => {
    const app = vendored({ "package.json": { type: "module" }, "a.js": COUNTER });
    const later = app.read("kit/index.js").replace("(format 2)", "(format 3)");
    app.write({ "kit/index.js": later, "b.js": SAFE });
    const { status, stderr } = app.run("migrate --no-types --allow-dirty");
    expect([status, stderr]).toEqual([2, expect.stringContaining("a later primkit")]);
    expect([app.read("kit/index.js"), app.read("b.js")]).toEqual([later, SAFE]);
  });

  test("is added to before it is committed, but an edit to it is not lost", () => {
    const app = project({ "a.js": SAFE, "b.js": COUNTER }, { runtime: false });
    expect(app.run("migrate a.js --vendor kit --no-types").status).toBe(0);
    const copy = app.read("kit/index.js");
    app.write({ "kit/index.js": `${copy}export const mine = 1;\n` });
    expect(app.run("migrate --no-types")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("kit/index.js"),
    });
    expect(app.write({ "kit/index.js": copy }).run("migrate --no-types").status).toBe(0);
    expect(app.node(["b.js"]).stdout).toBe("1\n");
  });
});

describe("a copy that 0.1.0 made, with a file for each module", () => {
  const RELEASED = JSON.parse(
    readFileSync(join(import.meta.dirname, "vendored-by-0.1.0.json"), "utf8"),
  );

  test("becomes one file in its place, and gains helpers", () => {
    const app = project(
      {
        ...RELEASED,
        "ts/src/b.ts": `${COUNTER.replace("Map()", "Map<string, number>()")}export {};\n`,
        "ts/src/console.d.ts": "declare const console: { log(value: unknown): void };\n",
        "esm/src/b.js": COUNTER,
        "cjs/src/b.js": `${COUNTER}module.exports = counts;\n`,
      },
      { runtime: false },
    );
    const patch = app.run("migrate --no-types --dry-run").raw;
    expect(app.run("migrate --no-types")).toMatchObject({ status: 0, stderr: "" });
    app.commit();
    expect(app.git("ls-files", "*/kit/*").trim().split("\n")).toEqual([
      "cjs/src/kit/index.d.ts",
      "cjs/src/kit/index.js",
      "esm/src/kit/index.js",
      "ts/src/kit/index.ts",
    ]);
    expect(existsSync(app.path("esm/src/kit/sequences"))).toBe(false);
    expect(app.tsc("-p", "ts").stdout).toBe("");
    for (const folder of ["ts/out", "esm/src", "cjs/src"])
      expect(["a", "b"].map((name) => app.node([`${folder}/${name}.js`]).stdout)).toEqual([
        "[0,1,4]\n",
        "1\n",
      ]);
    expect(app.exec("git", ["apply", "--reverse", "--check"], { input: patch }).status).toBe(0);
  });

  test("keeps what is imported in a way that the command does not follow", () => {
    const files = Object.fromEntries(
      Object.entries(RELEASED).filter(([name]) => /^esm/.test(name)),
    );
    const app = project(
      {
        ...files,
        "esm/src/a.js": 'export * from "./kit/sequences/times.js";\n',
        "esm/src/page.astro": '---\nimport { times } from "~/kit";\n---\n',
        "esm/src/b.js": COUNTER,
      },
      { runtime: false },
    );
    expect(app.run("migrate --no-types").status).toBe(0);
    expect(app.read("esm/src/kit/index.js")).toContain("export function times");
    expect(app.node(["esm/src/a.js"]).status).toBe(0);
  });
});
