import fs from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { readConfig } from "../../codemods/types/configs";
import { NEEDS_TYPES, project, ROOT, SAFE, SAFE_FIXED, STORE, TSCONFIG } from "./project";

const changedBy = (app, args = "migrate") => {
  expect(app.run(args)).toMatchObject({ status: 0, stderr: "" });
  return app.git("diff", "--name-only").split("\n").filter(Boolean);
};

describe("types come from", () => {
  test("the nearest tsconfig, unless --no-types", () => {
    const app = project({ "tsconfig.json": TSCONFIG, "store.ts": STORE, "a.ts": NEEDS_TYPES() });
    expect(changedBy(app, "migrate --no-types")).toEqual([]);
    expect(changedBy(app)).toEqual(["a.ts"]);
    expect(app.read("a.ts")).toContain('pushTo(groups, "a", 1)');
    expect(app.tsc().stdout).toBe("");
  });

  test("JSDoc, its imports and ambient declarations, with no tsconfig", () => {
    const app = project({
      "types.d.ts": "export type Groups = Map<string, number[]>;\n",
      "typings/globals.d.ts": "type AmbientGroups = Map<string, number[]>;\n",
      "imported.js": '/** @type {import("./types").Groups} */\nexport const groups = load();\n',
      "ambient.js": "/** @type {AmbientGroups} */\nexport const groups = load();\n",
      "unknown.js": "export const groups = load();\n",
      "lib/a.js": NEEDS_TYPES("../imported.js"),
      "lib/b.js": NEEDS_TYPES("../ambient.js"),
      "lib/c.js": NEEDS_TYPES("../unknown.js"),
    });
    expect(changedBy(app, "migrate lib")).toEqual(["lib/a.js", "lib/b.js"]);
  });

  test("a solution's references and path aliases, built or not, also for files that it leaves out", () => {
    const compilerOptions = {
      composite: true,
      module: "preserve",
      outDir: "out",
      paths: { "@core/*": ["./core/*"] },
    };
    const app = project({
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./core" }],
      },
      "base.json": { compilerOptions },
      "tsconfig.app.json": {
        extends: "./base.json",
        include: ["src"],
        references: [{ path: "./core" }],
      },
      "core/tsconfig.json": { extends: "../base.json" },
      "core/store.ts": STORE,
      "src/a.ts": NEEDS_TYPES("@core/store"),
      "scripts/b.ts": NEEDS_TYPES("@core/store"),
    });
    expect(changedBy(app)).toEqual(["scripts/b.ts", "src/a.ts"]);
  });

  test("each package of a pnpm workspace, ES module or CommonJS", () => {
    const app = project(
      {
        "packages/store/package.json": { name: "store", types: "index.ts" },
        "packages/store/index.ts": STORE,
        "packages/esm/package.json": { type: "module", dependencies: { primkit: "*" } },
        "packages/esm/tsconfig.json": { compilerOptions: { module: "nodenext" } },
        "packages/esm/a.ts": NEEDS_TYPES("store"),
        "packages/cjs/package.json": { dependencies: { primkit: "*" } },
        "packages/cjs/a.js": NEEDS_TYPES()
          .replace(/import.*/, 'const { groups } = require("store");')
          .replace("export ", ""),
      },
      { runtime: false },
    );
    const stored = app.path("node_modules/.pnpm/primkit@0/node_modules/primkit");
    for (const name of ["dist", "package.json"])
      fs.cpSync(`${ROOT}/runtime/${name}`, `${stored}/${name}`, { recursive: true });
    for (const name of ["esm", "cjs"])
      app
        .link(`packages/${name}/node_modules/store`, "../../store")
        .link(`packages/${name}/node_modules/primkit`, stored);

    expect(changedBy(app)).toEqual(["packages/cjs/a.js", "packages/esm/a.ts"]);
    expect(app.read("packages/cjs/a.js")).toContain('require("primkit")');
    expect(app.read("packages/esm/a.ts")).toContain('from "primkit"');
  });
});

test.each([
  ["{ not json", "expected"],
  [{ extends: "./missing.json" }, "missing.json"],
])("a tsconfig of %j costs a warning and the types", (config, cause) => {
  const app = project({
    "tsconfig.json": config,
    "store.ts": STORE,
    "a.ts": NEEDS_TYPES(),
    "b.ts": SAFE,
  });
  const { status, stdout, stderr } = app.run("migrate");
  expect(status).toBe(0);
  expect(stdout).toMatch(/ 3 files had no types\.\n$/);
  expect(stderr).toMatch(/^warning: tsconfig\.json cannot be used.*\n$/);
  expect(stderr).toContain(cause);
  expect(app.git("diff", "--name-only")).toBe("b.ts\n");
});

/** A package for each config, in which `a.ts` can be rewritten only with types. */
const packagesWith = (configs, extra = {}) =>
  Object.fromEntries(
    configs.flatMap((config, index) =>
      Object.entries({
        "tsconfig.json": config,
        "store.ts": STORE,
        "a.ts": NEEDS_TYPES(),
        ...extra,
      }).map(([name, content]) => [`p${index}/${name}`, content]),
    ),
  );

test("an unknown option or missing types cost just that, and like warnings come as one", () => {
  const lib = ["es2022"];
  const configs = [
    { compilerOptions: { target: "es2031", module: "node30" } },
    { compilerOptions: { lib: ["ES2031", "es2031.array", "nonsense"] } },
    { extends: "../base.json" },
    { compilerOptions: { lib, ofTheFuture: true, noEmit: "yes" } },
    { compilerOptions: { lib, types: ["absent"] } },
    { compilerOptions: { lib, types: ["absent", "vite/client"] } },
    ...Array.from({ length: 5 }, () => ({ extends: "framework/strict" })),
  ];
  const app = project({
    "package.json": { type: "module", devDependencies: { typescript: "^7.0.0" } },
    "base.json": { compilerOptions: { lib: ["es2031"] } },
    ...packagesWith(configs, { "a.ts": NEEDS_TYPES("./store.js") }),
  });
  const { status, stdout, stderr } = app.run("check --statistics");
  expect(status).toBe(1);
  expect(stdout).toContain("`primkit migrate` fixes 6. 10 files had no types.");
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(
      /^warning: 5 configs .* cannot be used.*'framework\/strict' not found\.$/,
    ),
    expect.stringMatching(/^warning: 4 configs .*"target": "es2031" \(read as "esnext"\)/),
    expect.stringMatching(/^warning: 2 configs .*not installed: "absent"; "vite\/client"\.$/),
  ]);
});

test.each([
  [{ installed: "5.9.3" }, {}, ["ES5", "CommonJS", "Node10"]],
  [{ installed: "5.0.4" }, { target: "es2020" }, ["ES2020", "ES2015", "Classic"]],
  [{ declared: "^5.4.0" }, { module: "nodenext" }, ["ESNext", "NodeNext", "NodeNext"]],
  [{ declared: "catalog:" }, { module: "node16" }, ["ES2022", "Node16", "Node16"]],
  [
    { declared: "~4.9" },
    { module: "esnext", moduleResolution: "node" },
    ["ES5", "ESNext", "Node10"],
  ],
  [{ declared: "^5", installed: "6.0.3" }, {}, []],
  [{ declared: "^7.0.0" }, {}, []],
])("the defaults of TypeScript %j for %j", ({ installed, declared }, compilerOptions, expected) => {
  const files = {
    "package.json": { devDependencies: { typescript: declared } },
    "pnpm-workspace.yaml": "catalog:\n  'typescript': ~5.6.2\n",
    "tsconfig.json": { compilerOptions },
    ...(installed && { "node_modules/typescript/package.json": { version: installed } }),
  };
  const app = project(files, { git: false });
  const { target, module, moduleResolution } = readConfig(app.path("tsconfig.json")).parsed.options;
  expect([target, module, moduleResolution]).toEqual([
    ts.ScriptTarget[expected[0]],
    ts.ModuleKind[expected[1]],
    ts.ModuleResolutionKind[expected[2]],
  ]);
});

test("a file that overflows the checker's stack fails alone, and the others keep their types", () => {
  const chain = `declare const a: any;\nexport const deep = a${".b()".repeat(30_000)};\n`;
  const app = project({
    "tsconfig.json": TSCONFIG,
    "store.ts": STORE,
    "src/a.ts": `import "./no-site";\n${NEEDS_TYPES("../store")}`,
    "src/no-site.ts": chain.replaceAll(".b()", "\n.b()"),
    "src/site.ts": SAFE + chain.replaceAll(".b()", "\n.b()"),
    "elsewhere.ts": chain,
  });
  const { status, stderr } = app.run("migrate src");
  expect(status).toBe(2);
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^warning: elsewhere\.ts is nested too deeply/),
    expect.stringMatching(/^error: src\/no-site\.ts.* is nested too deeply/),
    expect.stringMatching(/^error: src\/site\.ts.* is nested too deeply/),
  ]);
  expect(app.git("diff", "--name-only")).toBe("src/a.ts\n");
});

test("a single project that runs out of memory says so once", () => {
  const rows = Array.from({ length: 300_000 }, (_, i) => `declare const v${i}: { a: [1, 2] };\n`);
  const app = project({ "tsconfig.json": TSCONFIG, "a.ts": SAFE, "b.ts": SAFE });
  app.write({ "large.d.ts": rows.join("") });
  const { status, stderr } = app.run("migrate", {
    env: { NODE_OPTIONS: "--max-old-space-size=80" },
  });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: a\.ts \(with 1 other file\) needs more memory: .*\n$/);
});

describe("the self-check", () => {
  /** A project whose runtime has other types than the rules expect. */
  const withRuntime = (declaration, files) =>
    project(
      {
        "tsconfig.json": TSCONFIG,
        "package.json": { type: "module", dependencies: { primkit: "*" } },
        "node_modules/primkit/package.json": { name: "primkit" },
        "node_modules/primkit/index.js": "exports.times = () => [];\n",
        "node_modules/primkit/index.d.ts": `export declare function ${declaration};\n`,
        ...files,
      },
      { runtime: false },
    );
  const READONLY_TIMES = "times<T>(n: number, make: (i: number) => T): readonly T[]";
  const WORDS = 'export const words = Array(2).fill(0).map(() => "a");\n';

  function expectWordsAloneWithdrawn(app, code) {
    const { status, stdout } = app.run("migrate");
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`^a\\.ts:\\d+:\\d+ {2}withdrawn .*TS${code}`));
    expect(stdout).toMatch(/withdrawn\nprimkit\/prefer-times +1 +0 +0 +1\n/);
    expect(app.read("a.ts")).toContain(WORDS);
    expect(app.read("a.ts")).toContain(SAFE_FIXED);
    expect(app.tsc().stdout).toBe("");
  }

  test("withdraws a rewrite that has a type error, alone", () => {
    expectWordsAloneWithdrawn(
      withRuntime("times(n: number, make: (i: number) => number): number[]", {
        "a.ts": WORDS + SAFE,
      }),
      2322,
    );
  });

  test("withdraws one that causes an error further down", () => {
    expectWordsAloneWithdrawn(
      withRuntime(READONLY_TIMES, { "a.ts": `${SAFE}${WORDS}words.push("b");\n` }),
      2339,
    );
  });

  test("withdraws one that causes an error in a file that imports it indirectly", () => {
    const files = {
      "a.ts": WORDS + SAFE,
      "b.ts": 'export * from "./a";\n',
      "c.ts": 'import { words } from "./b";\nwords.push("b");\n',
    };
    expectWordsAloneWithdrawn(withRuntime(READONLY_TIMES, files), 2339);
  });

  test("withdraws those whose helper the installed runtime lacks", () => {
    const app = withRuntime(READONLY_TIMES, { "a.ts": NEEDS_TYPES() + SAFE, "store.ts": STORE });
    expect(app.run("migrate").stdout).toMatch(/withdrawn {2}primkit\/no-double-lookup.*pushTo/);
    expect(app.read("a.ts")).toContain(SAFE_FIXED);
    expect(app.tsc().stdout).toBe("");
  });

  test("lets the errors that were there before be, in a site or outside", () => {
    const app = project({
      "tsconfig.json": TSCONFIG,
      "a.ts": `${SAFE.replace("i * i", "i * missing")}export const n: number = "";\n`,
    });
    expect(app.run("migrate").stdout).toContain("Made 1 rewrite in");
  });

  test("lets an error be that is said once a file, wherever the checker first looks", () => {
    const app = project({
      "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, jsx: "react-jsx" } },
      "store.ts": STORE,
      "a.tsx": `import { groups } from "./store";
export const first = <p />;
const state = { groups, view: <b /> };
export function add() {
  const list = state.groups.get("a");
  if (list) list.push(1);
  else state.groups.set("a", [1]);
}
`,
    });
    expect(app.tsc().stdout).toContain("TS2875");
    expect(changedBy(app)).toEqual(["a.tsx"]);
  });

  test("of a dry run does not need the runtime installed", () => {
    const config = { compilerOptions: { module: "node16", composite: true } };
    const app = project(
      { "package.json": {}, "tsconfig.json": config, "a.ts": SAFE },
      { runtime: false },
    );
    expect(app.run("migrate --dry-run").stdout).toContain(SAFE_FIXED);
  });
});
