import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { NEEDS_TYPES, project, SAFE, STORE, TSCONFIG } from "./project";

const JSON_RUN = "check --format json";
const outputOf = (app, args) => {
  const { status, stdout, stderr } = app.run(args);
  return { status, stdout, stderr };
};

const cacheFileOf = (app) => {
  const names = fs.readdirSync(app.path(".primkit-cache")).filter((name) => name !== ".gitignore");
  expect(names).toHaveLength(1);
  return `.primkit-cache/${names[0]}`;
};

/** Whether the run had to work anything out, which it then stores. */
function rewritesCache(app, run) {
  const path = app.path(cacheFileOf(app));
  fs.utimesSync(path, 0, 0);
  run();
  return fs.statSync(path).mtimeMs > 0;
}

/** Fills the cache, makes the change, and expects another result: that of a run with no cache. */
function expectToGiveWay(app, args, change) {
  const before = outputOf(app, `${args} --cache`);
  change();
  const after = outputOf(app, `${args} --cache`);
  expect(after).not.toEqual(before);
  expect(after).toEqual(outputOf(app, args));
}

/** Without the DOM, a program starts in a third of the time. */
const SMALL = { compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022"] } };
const typed = (files = {}) =>
  project({ "tsconfig.json": SMALL, "store.ts": STORE, "a.ts": NEEDS_TYPES(), ...files });

test("a second run reuses every result, says the same, and leaves git nothing to see", () => {
  const app = typed({ "b.js": SAFE, "c.vue": `<script>${SAFE}</script>` });
  const first = outputOf(app, "check --cache");
  expect(first).toEqual(outputOf(app, "check"));
  fs.utimesSync(app.path("store.ts"), 1, 1);
  // What appears beside the repository is no part of it.
  project({});
  expect(rewritesCache(app, () => expect(outputOf(app, "check --cache")).toEqual(first))).toBe(
    false,
  );
  expect(app.git("status", "--porcelain")).toBe("");
});

describe("a result gives way to", () => {
  const CUSTOM = "export declare const groups: { has(k: string): boolean; set; get };\n";

  test("a type in another file", () => {
    const app = typed();
    expectToGiveWay(app, `${JSON_RUN} a.ts`, () => app.write({ "store.ts": CUSTOM }));
  });

  test("a package that gets installed", () => {
    const app = typed({ "a.ts": NEEDS_TYPES("store") });
    const types = "export declare const groups: Map<string, number[]>;";
    expectToGiveWay(app, JSON_RUN, () => app.write({ "node_modules/store/index.d.ts": types }));
  });

  test("a new file that declares a global", () => {
    const app = typed({ "store.ts": "export declare const groups: Groups;\n" });
    const global = "type Groups = Map<string, number[]>;";
    expectToGiveWay(app, `${JSON_RUN} a.ts`, () => app.write({ "types/a.d.ts": global }));
  });

  test("a config that another extends, for every file and not just the first to read it", () => {
    const app = project({
      "tsconfig.json": { extends: "./base.json" },
      "base.json": TSCONFIG,
      ...Object.fromEntries(
        ["a.ts", "b.ts"].map((name) => [name, "export const a = [...Array(3).keys()];"]),
      ),
    });
    const old = { compilerOptions: { target: "es5" } };
    expectToGiveWay(app, `${JSON_RUN} --no-types`, () => app.write({ "base.json": old }));
  });

  test("package.json", () => {
    const app = project({
      "lib/package.json": { type: "module" },
      "lib/a.js": SAFE,
      "lib/b.js": SAFE,
    });
    const manifest = { type: "module", primkit: { from: "helpers" } };
    expectToGiveWay(app, `${JSON_RUN} --no-types`, () =>
      app.write({ "lib/package.json": manifest }),
    );
  });

  test("the file, though its size and time are the same", () => {
    const app = project({ "a.js": SAFE });
    fs.utimesSync(app.path("a.js"), 1, 1);
    expectToGiveWay(app, "check --no-types", () => {
      fs.utimesSync(app.write({ "a.js": SAFE.replace("3", "4") }).path("a.js"), 1, 1);
    });
  });

  test("the settings", () => {
    const app = project({ "a.js": SAFE });
    expect(app.run("check --no-types --cache").status).toBe(1);
    expect(app.run("check --no-types --cache --skip prefer-times").status).toBe(0);
  });
});

test("a damaged or foreign cache is replaced in silence", () => {
  const app = project({ "a.js": SAFE });
  const run = () => outputOf(app, "check --no-types --cache");
  const first = run();
  const name = cacheFileOf(app);
  const good = app.read(name);
  for (const bad of [
    good.slice(0, -9),
    good.replace("times(", "wrong("),
    good.replace(" 1 ", " 2 "),
  ]) {
    app.write({ [name]: bad });
    expect(run()).toEqual(first);
    expect(app.read(name)).toBe(good);
  }
});

test("--cache-location moves it, and a place that cannot hold it costs a warning", () => {
  const app = project({ "a.js": SAFE });
  expect(app.run("check --no-types --cache-location out/of/sight").stderr).toBe("");
  expect(fs.readdirSync(app.path("out/of/sight/.primkit-cache"))).toHaveLength(2);
  expect(app.run("check --no-types --cache-location a.js")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^warning: The cache cannot be written to a\.js/),
  });
  expect(app.git("status", "--porcelain")).toBe("");
});
