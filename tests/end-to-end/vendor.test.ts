import { describe, expect, test } from "vitest";
import { project, SAFE } from "./project";

const PRINT = "console.log(JSON.stringify(squares));\n";
const OUTPUT = "[0,1,4]\n";
const COMMONJS = `${SAFE.replace("export ", "")}module.exports = squares;\n${PRINT}`;
const COUNTER = `const counts = new Map();
counts.set("a", (counts.get("a") ?? 0) + 1);
console.log(counts.get("a"));
export {};
`;

function vendored(files, folder = "src/kit") {
  const app = project(files, { runtime: false });
  expect(app.run(`migrate --vendor ${folder}`)).toMatchObject({ status: 0, stderr: "" });
  return app;
}
const added = (app) => app.git("ls-files", "--others", "--exclude-standard").trim().split("\n");

describe("--vendor", () => {
  test.each(["module", "commonjs"])(
    "gives a TypeScript project of type %s sources that build",
    (type) => {
      const strictest = {
        exactOptionalPropertyTypes: true,
        noPropertyAccessFromIndexSignature: true,
        noUnusedLocals: true,
      };
      const compilerOptions = {
        module: "nodenext",
        rootDir: "src",
        outDir: "out",
        declaration: true,
        ...strictest,
      };
      const app = vendored({
        "package.json": { type },
        "tsconfig.json": { compilerOptions },
        "src/a.ts": SAFE + PRINT,
      });
      expect(added(app)).toEqual(["src/kit/index.ts"]);
      expect(app.read("src/kit/index.ts")).not.toMatch(/ts-nocheck|checkArray|pushTo/);
      expect(app.tsc().stdout).toBe("");
      expect(app.node(["out/a.js"]).stdout).toBe(OUTPUT);
    },
  );

  test.each([
    ["module", { "src/a.js": SAFE + PRINT, "src/c.js": "", "tools/b.cjs": COMMONJS }],
    ["commonjs", { "src/a.js": COMMONJS, "src/c.js": "", "tools/b.mjs": SAFE + PRINT }],
  ])("gives a JavaScript project of type %s modules that each file can load", (type, files) => {
    const app = vendored({ "package.json": { type }, ...files });
    expect(JSON.parse(app.read("package.json")).primkit).toEqual({ from: "./src/kit/index.js" });
    for (const name of Object.keys(files).filter((each) => files[each])) {
      expect(app.read(name)).toContain("/kit/index.");
      expect(app.node(["--no-experimental-require-module", name]).stdout).toBe(OUTPUT);
    }
  });

  test("carries the functions that take a loop's place", () => {
    const code = `const words: string[] = "ant bee ape".split(" ");
const groups = new Map<number, string[]>();
for (const word of words) groups.set(word.length, [...(groups.get(word.length) ?? []), word]);
const counts = new Map<string, number>();
for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
const byWord = new Map<string, number>();
for (const word of words) byWord.set(word, word.length);
const firsts = words.filter((word, i) => words.findIndex((other) => other.length === word.length) === i);
console.log(JSON.stringify([[...groups], counts.get("ant"), byWord.get("bee"), firsts]));
export {};
`;
    const compilerOptions = { module: "nodenext", rootDir: "src", outDir: "out" };
    const app = vendored(
      { "tsconfig.json": { compilerOptions }, "src/a.ts": code },
      "src/kit --preset strict",
    );
    expect(app.read("src/a.ts")).toContain("{ countBy, groupBy, keyBy, uniqueBy }");
    expect(app.tsc().stdout).toBe("");
    expect(app.node(["out/a.js"]).stdout).toBe('[[[3,["ant","bee","ape"]]],1,3,["ant"]]\n');
  });

  test("gives checked JavaScript its types", () => {
    const compilerOptions = { module: "nodenext", checkJs: true, noEmit: true };
    const app = vendored({
      "tsconfig.json": { compilerOptions },
      "src/a.js": `${SAFE}const [first] = squares;\n// @ts-expect-error\nfirst.length;\n`,
    });
    expect(app.read("src/a.js")).toContain("times(");
    expect(app.tsc().stdout).toBe("");
  });

  test("gives each package of a workspace its own copy", () => {
    const manifest = { type: "module" };
    const app = vendored(
      {
        "a/package.json": manifest,
        "a/x.js": SAFE + PRINT,
        "b/package.json": manifest,
        "b/x.js": "",
      },
      "kit",
    );
    expect(app.node(["a/x.js"]).stdout).toBe(OUTPUT);
    expect(app.git("status", "--porcelain")).toBe(" M a/package.json\n M a/x.js\n?? a/kit/\n");
  });

  test("changes nothing else in package.json", () => {
    const manifest = '{\r\n\t"type": "module",\r\n\t"files": ["a", "b"]\r\n}';
    expect(vendored({ "package.json": manifest, "a.js": SAFE }, "kit").read("package.json")).toBe(
      manifest.replace("]", '],\r\n\t"primkit": {\r\n\t\t"from": "./kit/index.js"\r\n\t}'),
    );
  });

  test("can be run again, and a plain run keeps the copy up to date", () => {
    const app = vendored({ "src/a.js": SAFE + PRINT }).commit();
    expect(app.run("migrate --vendor src/kit --dry-run")).toMatchObject({ status: 0, stdout: "" });
    expect(app.run("check --preset all").status).toBe(0);

    // The second file is as an editor's quick fix leaves it.
    const byEditor =
      'import { tryAdd } from "./kit/index.js";\nconsole.log(tryAdd(new Set(), 1));\n';
    app.write({ "src/b.js": COUNTER, "src/c.js": byEditor }).commit();
    expect(app.run("migrate").status).toBe(0);
    expect(app.read("src/b.js")).toContain("increment(");
    expect(["a", "b", "c"].map((name) => app.node([`src/${name}.js`]).stdout)).toEqual([
      OUTPUT,
      "1\n",
      "true\n",
    ]);
  });

  test("a dry run's patch holds the copy too", () => {
    const app = project({ "a.js": SAFE + PRINT }, { runtime: false });
    app.exec("git", ["apply"], { input: app.run("migrate --vendor kit --dry-run").raw });
    expect(app.node(["a.js"]).stdout).toBe(OUTPUT);
  });

  test.each([
    ["kit", { "a.js": SAFE, "kit/index.js": "// mine\n" }, "is in the way"],
    [
      "kit",
      { "src/a.ts": SAFE, "tsconfig.json": { compilerOptions: { rootDir: "src" } } },
      "--vendor src/primkit",
    ],
    [".", { "a.js": SAFE }, "a folder of its own"],
  ])("refuses %s beside %j", (folder, files, cause) => {
    const app = project(files, { runtime: false });
    expect(app.run(`migrate --vendor ${folder}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(app.git("status", "--porcelain")).toBe("");
  });
});
