import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { project, SAFE, SAFE_FIXED } from "./project";

const each = (names, content) => Object.fromEntries(names.map((name) => [name, content]));

describe("which files", () => {
  test("every kind of source, under any name", () => {
    const commonJs = SAFE.replace("export const ", "exports.");
    const files = {
      ...each(
        [
          "a.js",
          "a.jsx",
          "a.mjs",
          "b.ts",
          "c.tsx",
          "d.mts",
          "e.cts",
          "app/[id]/(é x).js",
          ".hidden/a.js",
        ],
        SAFE,
      ),
      "a.cjs": `${commonJs}return;\n`,
      "jsx.js": `${SAFE}export const view = <p>{squares}</p>;\n`,
      "decorated.js": `${SAFE}@tag export class A { @tag accessor b = 1; }\n`,
      "legacy.ts": `${SAFE}export class A { constructor(@tag b: number) {} }\n`,
      "old/sloppy.js": `${commonJs}with (Math) require(0777);\n`,
    };
    const app = project({ ...files, "old/package.json": {} });
    expect(app.run("migrate")).toMatchObject({ status: 0, stderr: "" });
    for (const name of Object.keys(files)) expect(app.read(name), name).toContain(SAFE_FIXED);
    for (const name of ["a.cjs", "old/sloppy.js"])
      expect(app.read(name)).toContain('require("primkit")');
  });

  test("a path with brackets is a path, and a pattern is a pattern", () => {
    const app = project(each(["app/[id]/a.js", "app/i/a.js", "app/i/b.ts"], SAFE));
    expect(app.findings("--no-types app/[id]")).toEqual(["app/[id]/a.js:1"]);
    expect(app.findings("--no-types app/**/*.ts app/i/b.ts")).toEqual(["app/i/b.ts:1"]);
  });

  test("not what is ignored, installed, declared, minified or generated", () => {
    const app = project({
      ".gitignore": "node_modules\r\nbuild/\r\n*.tmp.js\r\n/top.js\r\n",
      "pkg/.gitignore": "local.js\n!keep.tmp.js\n!build/\n",
      ...each(
        [
          "build/a.js",
          "top.js",
          "a.tmp.js",
          "pkg/local.js",
          "pkg/build/a.tmp.js",
          "a.min.js",
          "a.d.ts",
        ],
        SAFE,
      ),
      ...each(
        ["pkg/node_modules/x/a.js", "pkg/top.js", "pkg/keep.tmp.js", "pkg/build/a.js", "local.js"],
        SAFE,
      ),
      "bundle.js": "f(Array(3).fill(0).map((_,i)=>i*i));".repeat(100),
      "huge-bundle.js": "f(Array(3).fill(0).map((_,i)=>i*i));".repeat(100_000),
      "schema.js": `/* eslint-env node */\n// @generated\n${SAFE}`,
    });
    const inPackage = ["pkg/build/a.js:1", "pkg/keep.tmp.js:1", "pkg/top.js:1"];
    expect(app.findings("--no-types")).toEqual(["local.js:1", ...inPackage]);
    expect(app.findings("--no-types", { cwd: "pkg" })).toEqual(inPackage);
    expect(app.findings("--no-types build")).toEqual(["build/a.js:1"]);
  });

  test("git decides: the user's own excludes, a work tree's, and what it tracks regardless", () => {
    const app = project({ ".gitignore": "node_modules\nlib\n*.tmp.js\n", "src/a.js": SAFE });
    app.write(each(["lib/tracked.js", "src/tracked.tmp.js"], SAFE)).git("add", "-f", "lib", "src");
    app.commit().git("worktree", "add", "-q", "tree");
    app.write({ ".git/info/exclude": "excluded.js\n", "home/git/ignore": "scratch/\n" });
    const ignored = ["lib/built.js", "src/new/b.tmp.js", "src/excluded.js", "src/scratch/c.js"];
    const tracked = ["lib/tracked.js:1", "src/a.js:1", "src/tracked.tmp.js:1"];
    const env = { XDG_CONFIG_HOME: app.path("home"), HOME: app.path("home") };
    for (const root of ["", "tree/"]) {
      app.write(
        each(
          ignored.map((name) => root + name),
          SAFE,
        ),
      );
      expect(app.findings("--no-types", { cwd: root, env })).toEqual(
        tracked.map((name) => root + name),
      );
    }
    expect(app.findings("--no-types src", { env })).toEqual(tracked.slice(1));
    expect(app.findings("--no-types lib", { env })).toEqual(["lib/built.js:1", tracked[0]]);
  });

  test("outside a repository, .gitignore still counts", () => {
    const files = { ".gitignore": "build\n", ...each(["build/a.js", "b.js"], SAFE) };
    expect(project(files, { git: false }).findings("--no-types")).toEqual(["b.js:1"]);
  });

  test("links are not followed, so a loop does no harm; one that is named stays a link", () => {
    const app = project({ "src/a.js": SAFE });
    app
      .link("src/loop", "..")
      .link("src/self", "self")
      .link("link.js", "src/a.js")
      .link("dead.js", "nowhere");
    expect(app.findings("--no-types")).toEqual(["src/a.js:1"]);
    expect(app.run("migrate link.js").status).toBe(0);
    expect(fs.readlinkSync(app.path("link.js"))).toBe("src/a.js");
    expect(app.read("src/a.js")).toContain(SAFE_FIXED);
  });
});

describe("bytes outside an edit never change", () => {
  const utf8 = (text) => Buffer.from(text);
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const TAIL = "\t// café\r\n// LF\nexport const last = 'é'";
  const encodings = {
    plain: utf8,
    bom: (text) => utf8(`\ufeff${text}`),
    utf16le: utf16,
    utf16be: (text) => utf16(text).swap16(),
    latin1: (text) => Buffer.from(`${text}, café = 1`, "latin1"),
    damaged: (text) =>
      Buffer.concat([
        utf8(`${text}, 名 = "💀`),
        Buffer.of(0xff, 0xed, 0xb2, 0x80, 0xc3),
        utf8('"'),
      ]),
  };
  const source = SAFE.replace("\n", "\r\n") + TAIL;
  const encoded = (text) =>
    Object.fromEntries(
      Object.entries(encodings).map(([name, encode]) => [`${name}.js`, encode(text)]),
    );

  test.each(["migrate", "git apply"])("through %s", (way) => {
    const app = project(encoded(source));
    const { raw, stderr } = app.run(way === "migrate" ? "migrate" : "migrate --dry-run");
    expect(stderr).not.toContain("error");
    if (way === "git apply") expect(app.exec("git", ["apply"], { input: raw }).status).toBe(0);

    const text = app.read("plain.js");
    expect(text).toMatch(/^import \{ times \} from .primkit.;\r\n/);
    expect(text.endsWith(`${SAFE_FIXED};\r\n${TAIL}`)).toBe(true);
    for (const [name, bytes] of Object.entries(encoded(text)))
      expect(app.bytes(name), name).toEqual(bytes);
  });

  test("nor does a file's mode", () => {
    const app = project(
      { "run.js": `#!/usr/bin/env node\n${SAFE}`, "secret.js": SAFE },
      { git: false },
    );
    fs.chmodSync(app.path("run.js"), 0o775);
    fs.chmodSync(app.path("secret.js"), 0o600);
    app.run("migrate --allow-dirty");
    expect(app.read("run.js")).toMatch(/^#!\/usr\/bin\/env node\n+import /);
    expect(["run.js", "secret.js"].map((name) => fs.statSync(app.path(name)).mode & 0o777)).toEqual(
      [0o775, 0o600],
    );
  });
});

describe("a bad file is named, and the others go on", () => {
  const deep = `${SAFE}f(${"[".repeat(20_000)}${"]".repeat(20_000)});\n`;
  test.each([
    ["bad.js", `${SAFE}const = 1;`, /bad\.js:2:7 does not parse: /],
    ["bad.ts", `${SAFE}const a: = 1;`, /bad\.ts:2:10 does not parse: /],
    ["no-site.js", "function (", /no-site\.js:1:10 does not parse: /],
    ["no-site.ts", "\nlet a: = 1;", /no-site\.ts:2:8 does not parse: /],
    ["bad.vue", "<script>\nconst = 1\n</script>", /bad\.vue:2:7 does not parse: /],
    [
      "big.js",
      SAFE + "// padding\n".repeat(200_000),
      /big\.js is 2\.1 MB, over the size limit of 2 MB/,
    ],
    ["deep.js", deep, /deep\.js:2:\d+ is nested too deeply/],
    ["deep.ts", deep, /deep\.ts:2:\d+ is nested too deeply/],
    ["long.ts", `${SAFE}f(${"1 + ".repeat(50_000)}1);`, /long\.ts:2:\d+ is nested too deeply/],
  ])("%s", (name, content, cause) => {
    const app = project({ [name]: content, "good.ts": SAFE, "tsconfig.json": {} });
    const { status, stderr } = app.run("migrate");
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
    expect(stderr.trimEnd().split("\n")).toHaveLength(1);
    expect(app.git("status", "--porcelain")).toBe(" M good.ts\n");
  });
});

describe("components", () => {
  const SCRIPT = SAFE.replace("export ", "");

  test.each([
    [
      "a.vue",
      '<template>\n  <p>{{ squares }} 3 times</p>\n</template>\n\n<script setup lang="ts">\n',
      "</script>\n",
    ],
    [
      "b.vue",
      '<!-- <script>( -->\r\n<script generic="T extends A<B>" setup>\r\n',
      "</script><style>p {}</style>",
    ],
    [
      "c.svelte",
      "<script>\n",
      "</script>\n\n<p>{squares} Array(3).fill(0).map((_, i) => i * i)</p>\n",
    ],
    [
      "d.svelte",
      '<svelte:head><script type="application/ld+json">{"a":1}</script></svelte:head><script>',
      "</script>",
    ],
  ])("only the script of %s changes", (name, before, after) => {
    const app = project({ [name]: before + SCRIPT + after });
    expect(app.findings()).toEqual([`${name}:${before.split("\n").length}`]);
    expect(app.run("migrate").status).toBe(0);
    const text = app.read(name);
    expect([text.startsWith(before), text.endsWith(after)]).toEqual([true, true]);
    expect(text.slice(before.length, -after.length)).toMatch(
      /^\s*import \{ times \} from "primkit";\s+const squares = times\(3, \(i\) => i \* i\);\n$/,
    );
  });

  test("an import does not take a name that the markup uses", () => {
    const app = project({
      "a.vue": `<script setup>\ndefineProps(["times"]);\n${SCRIPT}</script>\n<template>{{ times }}</template>`,
    });
    app.run("migrate");
    expect(app.read("a.vue")).toMatch(/import \{ times as \w+ \}/);
  });

  test("an import that only the markup still uses stays", () => {
    const script = 'import { range } from "lodash";\nconst squares = range(3).map((i) => i * i);\n';
    const app = project({ "a.svelte": `<script>\n${script}</script>\n<p>{range(2)}</p>\n` });
    app.run("migrate");
    expect(app.read("a.svelte")).toContain(SAFE_FIXED);
    expect(app.read("a.svelte")).toContain('import { range } from "lodash";');
  });
});
