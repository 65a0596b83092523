// Packages of many layouts, in one repository so that they share a run and a build.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Project, project } from "./project";

const SITE = "[...Array(3)].map((_, i) => i * 2)";
const ESM = `export const xs = ${SITE};\nconsole.log(JSON.stringify(xs));\n`;
const TYPED = ESM.replace("xs =", "xs: number[] =");
const CJS = `${ESM.replace("export ", "")}module.exports = xs;\n`;
const OUTPUT = "[0,2,4]\n";
const MODULE = { type: "module" };
const BUILT = { scripts: { build: "make" } };

const config = (options, rest = { include: ["src"] }) => ({
  compilerOptions: { strict: true, target: "es2022", types: [], skipLibCheck: true, ...options },
  ...rest,
});
const NODE = { module: "nodenext", rootDir: "src", outDir: "dist" };
const BUNDLER = { module: "esnext", moduleResolution: "bundler", noEmit: true };

/** As Node 22 and later run TypeScript: the types go, and imports are resolved as written. */
const TYPE_STRIPPING = {
  "strip.mjs":
    'import { register } from "node:module";\nregister("./hooks.mjs", import.meta.url);\n',
  "hooks.mjs": `import { readFileSync } from "node:fs";
import { transformSync } from ${JSON.stringify(import.meta.resolve("esbuild"))};
export const load = (url, context, next) =>
  url.endsWith(".ts")
    ? { format: "module", shortCircuit: true, source: transformSync(readFileSync(new URL(url), "utf8"), { loader: "ts" }).code }
    : next(url, context);
`,
};

const PACKAGES = {
  "tests-name-sources": {
    "package.json": MODULE,
    "tsconfig.json": config(NODE),
    "src/k.ts": "export const k = 2;\n",
    "src/main.ts": `import "./k.js";\n${TYPED}`,
    "src/lone.ts": TYPED,
    "test/help.ts": "export {};\n",
    "test/a.test.ts": 'import "./help.ts";\n',
    "test/b.test.ts": 'import "./help.ts";\n',
  },
  "type-stripping": {
    "package.json": MODULE,
    "tsconfig.json": config(NODE),
    "src/main.ts": TYPED,
    "test/a.test.ts": TYPED,
  },
  "stripped-and-checked": {
    "package.json": { ...MODULE, scripts: { test: "node --test" } },
    "tsconfig.json": config({ module: "nodenext", noEmit: true }, {}),
    "src/main.ts": TYPED,
    "test/a.test.ts": TYPED,
  },
  "stripped-and-compiled": {
    "package.json": { ...MODULE, scripts: { dev: "node src/main.ts" } },
    "tsconfig.json": config(NODE),
    "src/main.ts": TYPED,
  },
  "commonjs-tests": {
    "package.json": {},
    "tsconfig.json": config(BUNDLER),
    "src/main.ts": TYPED,
    "test/a.js": CJS,
    "test/b.js": "module.exports = 1;\n",
    "scripts/c.mjs": ESM,
  },
  "isolated-declarations": {
    "package.json": MODULE,
    "tsconfig.json": config({ ...BUNDLER, declaration: true, isolatedDeclarations: true }),
    "src/a.ts": TYPED,
  },
  verbatim: {
    "package.json": {},
    "tsconfig.json": config({ ...NODE, verbatimModuleSyntax: true }),
    "src/a.mts": TYPED,
    "src/b.ts": `${TYPED.replace("export ", "")}export = xs;\n`,
  },
  "checked-scripts": {
    "package.json": MODULE,
    "tsconfig.json": config({ module: "nodenext", noEmit: true, checkJs: true }, {}),
    "src/a.ts": TYPED,
    "scripts/b.js": ESM,
  },
  "own-test-project": {
    "package.json": MODULE,
    "tsconfig.json": config({ ...NODE, composite: true }),
    "src/a.ts": TYPED,
    "test/tsconfig.json": config({ ...NODE, rootDir: ".", composite: true }, { include: ["unit"] }),
    "test/unit/a.ts": TYPED,
  },
  "no-src": { "package.json": { ...MODULE, ...BUILT }, "server/main.js": ESM },
  "shared-folder": {
    "package.json": { ...MODULE, ...BUILT },
    "app/a.js": `import "../common-code/c.js";\n${ESM}`,
    "server/b.js": `import "../common-code/c.js";\n${ESM}`,
    "common-code/c.js": "",
    "public/d.js": ESM,
  },
  routes: { "package.json": { ...MODULE, ...BUILT }, "pages/a.js": ESM },
  published: { "package.json": { ...MODULE, files: ["index.js"] }, "index.js": ESM },
  "name-taken": { "package.json": MODULE, "src/primkit.js": "", "src/a.js": ESM },
  "ignored-place": {
    "package.json": MODULE,
    ".gitignore": "/src/primkit\n",
    "src/a.js": ESM,
  },
};

const within = (packages) =>
  Object.fromEntries(
    Object.entries(packages).flatMap(([folder, files]) =>
      Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
    ),
  );

describe("--vendor with no value", () => {
  const app = new Project();
  const fromIn = (name) => /["'](\.[^"']*primkit[^"']*)["']/.exec(app.read(name))?.[1];
  let run, build;
  afterAll(() => app.remove());
  beforeAll(() => {
    app.write({ "package.json": {}, ...TYPE_STRIPPING, ...within(PACKAGES) }).commit();
    run = app.run("migrate --vendor --no-types");
    const configs = Object.keys(within(PACKAGES)).filter((name) => name.endsWith("tsconfig.json"));
    build = app.tsc("--build", ...configs);
  });

  test("ends well, and every project builds", () => {
    expect(run).toMatchObject({ status: 0, stderr: "" });
    expect(build).toMatchObject({ status: 0, stdout: "" });
  });

  test.each([
    ["tests-name-sources/src/main.ts", "./primkit/index.js", "dist/main.js"],
    ["tests-name-sources/src/lone.ts", "./primkit/index.js", "dist/lone.js"],
    ["type-stripping/src/main.ts", "./primkit/index.js", "dist/main.js"],
    ["type-stripping/test/a.test.ts", "../src/primkit/index.ts", "test/a.test.ts"],
    ["stripped-and-checked/test/a.test.ts", "./primkit/index.js", "test/a.test.ts"],
    ["commonjs-tests/test/a.js", "./primkit/index.js", "test/a.js"],
    ["commonjs-tests/scripts/c.mjs", "./primkit/index.mjs", "scripts/c.mjs"],
    ["verbatim/src/a.mts", "./primkit/index.mjs", "dist/a.mjs"],
    ["verbatim/src/b.ts", "./primkit", "dist/b.js"],
    ["checked-scripts/scripts/b.js", "./primkit/index.js", "scripts/b.js"],
    ["own-test-project/test/unit/a.ts", "./primkit/index.js", "test/dist/unit/a.js"],
    ["no-src/server/main.js", "./primkit/index.js", "server/main.js"],
    ["shared-folder/app/a.js", "../common-code/primkit/index.js", "app/a.js"],
    ["shared-folder/server/b.js", "../common-code/primkit/index.js", "server/b.js"],
    ["shared-folder/public/d.js", "./primkit/index.js", "public/d.js"],
    ["routes/pages/a.js", "../primkit/index.js", "pages/a.js"],
    ["name-taken/src/a.js", "./primkit-runtime/index.js", "src/a.js"],
    ["ignored-place/src/a.js", "../primkit/index.js", "src/a.js"],
  ])("%s imports %s, and %s runs", (name, from, entry) => {
    expect(fromIn(name)).toBe(from);
    const hooks = entry.endsWith(".ts") ? ["--import", "./strip.mjs"] : [];
    const args = ["--no-experimental-require-module", ...hooks, `${name.split("/")[0]}/${entry}`];
    expect(app.node(args).stdout).toBe(OUTPUT);
  });

  test.each(["commonjs-tests", "isolated-declarations"])("%s gets checked TypeScript", (name) => {
    const copy = app.read(`${name}/src/primkit/index.ts`);
    expect(copy).toContain("export function times<T>");
    expect(copy).not.toContain("ts-nocheck");
  });

  test("records the copy of the product code", () => {
    expect(JSON.parse(app.read("commonjs-tests/package.json")).primkit).toEqual({
      from: "./src/primkit",
    });
  });

  test("has the copy published with the file that imports it", () => {
    expect(JSON.parse(app.read("published/package.json")).files).toEqual(["index.js", "primkit"]);
  });

  test("leaves alone, with the reason, a file that no import suits", () => {
    expect(app.git("status", "--porcelain", "stripped-and-compiled/src")).toBe("");
    expect(run.stdout).toMatch(/stripped-and-compiled\/src\/main.ts.*withdrawn.*both Node and tsc/);
  });

  test("has nothing to add the next time", () => {
    app.git("clean", "-fdq", "--", "*/dist/*");
    expect(app.run("migrate --no-types --dry-run")).toMatchObject({ status: 0, stdout: "" });
  });
});

describe("a given place", () => {
  test("gets a warning outside the build, outside `files` or where git ignores it", () => {
    const packages = {
      a: { "package.json": { ...MODULE, ...BUILT }, "server/main.js": ESM },
      b: { "package.json": { ...MODULE, files: ["lib"] }, "lib/main.js": ESM },
      c: { "package.json": MODULE, ".gitignore": "src\n", "main.js": ESM },
      d: { "package.json": { ...MODULE, ...BUILT }, "src/main.js": ESM, "test/a.js": ESM },
    };
    const app = project(within(packages), { runtime: false });
    const { status, stderr } = app.run("migrate --no-types --vendor src/primkit");
    expect(status).toBe(0);
    expect(stderr.trim().split("\n")).toEqual([
      expect.stringMatching(/a\/src\/primkit seems to lie outside the build.*server\//),
      expect.stringMatching(/b\/src\/primkit seems to lie outside the build.*"files"/),
      expect.stringContaining("git ignores c/src/primkit/index.js"),
    ]);
  });

  test("is taken up by a later run in each package that has no runtime of its own", () => {
    const unsafe =
      "export const token = Math.random().toString(16).slice(2, 10);\nconsole.log(token);\n";
    const packages = {
      a: { "package.json": MODULE, "i.js": ESM },
      b: { "package.json": MODULE, "i.js": unsafe },
      c: { "package.json": { ...MODULE, ...BUILT }, "lib/i.js": unsafe },
      d: { "package.json": { ...MODULE, dependencies: { primkit: "*" } }, "i.js": unsafe },
    };
    const app = project(within(packages), { runtime: false });
    expect(app.run("migrate --no-types --vendor src/primkit").status).toBe(0);
    expect(app.commit().run("migrate b c --no-types --unsafe")).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(app.read("b/i.js")).toContain('"./src/primkit/index.js"');
    expect(app.read("c/lib/i.js")).toContain('"./primkit/index.js"');
    expect(app.node(["b/i.js"]).stdout).toMatch(/^[\da-f]{8}\n$/);
    expect(app.run("migrate d --no-types --unsafe").status).toBe(2);
  });
});

test("the self-check covers the copy", () => {
  const counter = `const counts = new Map<string, number>();
counts.set("a", (counts.get("a") ?? 0) + 1);\nexport {};\n`;
  const halves = `declare const all: number[];
export const even = all.filter((n) => n % 2 === 0);
export const odd = all.filter((n) => n % 2 !== 0);\n`;
  const old = {
    target: "es5",
    ignoreDeprecations: "6.0",
    module: "commonjs",
    rootDir: "src",
    outDir: "dist",
  };
  const packages = {
    "old-lib": {
      "package.json": {},
      "tsconfig.json": config({ ...BUNDLER, lib: ["es5", "es2015.core", "es2015.collection"] }),
      "src/a.ts": halves,
    },
    "old-target": {
      "package.json": {},
      "tsconfig.json": config({ ...old, lib: ["es2015"] }),
      "src/a.ts": halves,
      "src/b.ts": counter,
    },
    "no-bigint-literals": {
      "package.json": {},
      "tsconfig.json": config({ ...BUNDLER, target: "es2016", lib: ["es2020"] }),
      "src/a.ts": "for (const i of Array(3).keys()) if (i > 3) throw new Error();\nexport {};\n",
    },
  };
  const app = project(within(packages), { runtime: false });
  const { status, stdout, stderr } = app.run("migrate --vendor --no-types --preset all");
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^[^\n]*old-lib\/src\/primkit\/index.ts is marked @ts-nocheck.*TS\d+.*\n$/,
  );
  expect(stdout).toMatch(/old-target\/src\/a.ts.*withdrawn.*would not compile.*TS2802/);
  expect(app.read("old-target/src/b.ts")).toContain("increment(");
  expect(app.read("old-target/src/primkit/index.ts")).not.toMatch(/partition|ts-nocheck/);
  expect(app.read("no-bigint-literals/src/primkit/index.ts")).toMatch(/function range\(/);
});
