import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folders";
import { fix, lint } from "../support/lint";

const SITE = "[...Array(2)].map(() => 0)";
const IMPORT = 'import { times } from "primkit";';

function inPackage(code, { files = {}, filename = "src/file.js", ...options } = {}) {
  const folder = folderWith({ "package.json": { type: "module" }, ...files });
  return [
    code.replace("SITE", SITE),
    { folder, filename, settings: { from: "primkit" }, ...options },
  ];
}

describe("a function that leaves its file", () => {
  const files = {
    "src/a.ts": "",
    "src/boot.js": 'const { boot: start } = require("./a.js");\nsend(start.toString());',
    "src/page.ts":
      'import main, { scrape as job, Grid, plain } from "./a.js";\npage.evaluate(job);\nsend(`${main} ${plain()}`, Grid.toString());',
    "src/more.ts":
      'import * as all from "./a.js";\nimport { passed } from "./a.js";\nimport { Pool } from "./tools/pool.js";\nconst { awaited } = await import("./a.js");\nsend(`${all.spaced} ${awaited} ${all.plain()}`, new Pool(passed));',
    "src/tools/pool.ts": "export class Pool { submit({ job }) { send(`(${job})()`); } }",
    "src/tools/index.ts": 'export * from "./run.js";',
    "src/tools/run.ts": [
      "export function launch<T>(name: Map<string, T>, job: () => T) {\n  return new Worker(`(${job})()`);\n}",
      "export const retry = (name, job) => {\n  log(`${name}`);\n  return job();\n};",
      "export const bundle = (...jobs) => jobs.join();",
      "export default (job) => start(job.toString());",
    ].join("\n"),
  };
  const reports = (code) =>
    lint(...inPackage(`${code}\nexport {};`, { files, filename: "src/a.ts" }));

  test.each([
    "page?.evaluate(() => SITE);",
    "page.evaluate?.(ok ? () => SITE : other);",
    "const { evaluate } = page;\nevaluate(() => SITE);",
    "chrome.scripting.executeScript({ target, func: () => SITE });",
    "function func() { return SITE; }\nconst job = { func };\nchrome.scripting.executeScript(job);",
    "chrome.scripting.executeScript({ func() { return SITE; } });",
    "function run(fn) { return vm.run(`(${fn.toString()})()`); }\nrun(() => SITE);",
    "const text = (a, fn) => '(' + fn;\nconst run = (fn) => text(1, fn);\nrun(() => SITE);",
    "function run({ job }) { return String(job); }\nrun({ job: () => SITE });",
    "function run(...jobs) { return jobs.join(); }\nrun(a, () => SITE);",
    "class Pool { run(fn) { post(`${fn}`); } }\nnew Pool().run(() => SITE);",
    "class Job { constructor(private fn) {} text() { return `${this.fn}`; } }\nnew Job(() => SITE);",
    "class Grid { rows = SITE; }\nsend(Grid.toString());",
    "// run\nconst api = { run: (fn) => String(fn) };\napi.run(() => SITE);",
    "class Grid { rows() { return SITE; } }\nsend(`${Grid}`);",
    "class Grid { rows() { return SITE; } }\nsend(Grid.prototype.rows.toString());",
    "const api = { rows() { return SITE; } };\nsend(api.rows + '');",
    "const api = { rows() { return SITE; } };\nObject.values(api).map(String);",
    "const api = { rows() { return SITE; } };\nfor (const name in api) code += api[name];",
    "function work() { return SITE; }\nconst alias = work;\nnew Blob(['(', alias, ')()']);",
    "function work() { return SITE; }\n[a, work].map((fn) => fn.toString());",
    "function work() { return SITE; }\nFunction.prototype.toString.call(work);",
    "let work;\nwork = () => SITE;\nsend(String.raw`(${work})()`);",
    "const make = () => () => SITE;\nsend(`${make()}`);",
    "jobs.work = () => SITE;\nsend(`${jobs.work}`);",
    "script.textContent = () => SITE;",
    "const jobs = new Map();\njobs.set('a', () => SITE);\nsend(String(jobs.get(name)));",
    "const on = (page) => (fn) => page.send(`${fn}`);\nconst run = on(page);\nrun(() => SITE);",
    "export function scrape() { return SITE; }",
    "const own = () => SITE;\nexport { own as scrape };",
    "export const scrape = () => SITE;",
    "export class Grid { rows = SITE; }",
    "export default () => SITE;",
    "module.exports = () => SITE;",
    "exports.boot = () => SITE;",
    "const jobs = new Set();\njobs.add(() => SITE);\nfor (const job of jobs) send(String(job));",
    "bus.on('job', (job) => send(`(${job})()`));\nbus.emit('job', () => SITE);",
    "function* jobs() { yield () => SITE; }\nfor (const job of jobs()) send('(' + job + ')()');",
    "const boot = () => SITE;\nsend(html`(${boot})()`);",
    "const boot = () => SITE;\nsend(/{(.*)}/.exec(boot));",
    "send(Array.from([() => SITE], (job) => job.toString()));",
    "send([].concat(() => SITE).join());",
    "class Grid { rows() { return SITE; } }\nsend(Grid.prototype[name].toString());",
    'import { Pool } from "./tools/pool.js";\nconst own = new Pool();\nown.submit({ job: () => SITE });',
    'import { bundle } from "./tools";\nbundle(a, () => SITE);',
    "export const spaced = () => SITE;",
    "export const awaited = () => SITE;",
    "export const passed = () => SITE;",
    "users.find({ $where() { return SITE; } });",
    'import { launch } from "./tools";\nlaunch(names, () => SITE);',
    'import start from "./tools/run.js";\nstart(() => SITE);',
    'import text from "serialize-javascript";\ntext({ rows: () => SITE });',
    "function rows() { return SITE; }\nconst a = vi.hoisted(() => ({ rows: rows() }));",
    "function rows() { return SITE; }\nfunction all() { return rows(); }\nvi.hoisted(all);",
    "function rows() { return SITE; }\nvi.mock('a', () => ({ rows: rows() }));",
    "jest.unmock('a').mock('b').mock('c', () => SITE);",
    'import { vi as mocker } from "vitest";\nmocker.hoisted(() => SITE);',
  ])("is left alone: %j", (code) => {
    expect(reports(code)).toEqual([]);
  });

  test("is left alone where a `require` of it becomes text on the spot", () => {
    const reportsFor = (use) =>
      lint(
        ...inPackage("module.exports = () => SITE;", {
          filename: "src/a.cjs",
          files: { "src/a.cjs": "", "src/b.cjs": `${use}(require("./a.cjs"));` },
        }),
      );
    expect(reportsFor("Template.getFunctionContent")).toEqual([]);
    expect(reportsFor("app.use")).toHaveLength(1);
  });

  test.each([
    "function rows() { return SITE; }\nsend(`${rows()} of ${rows.name}`);",
    "function run(name, fn) { log(`${name}`); return fn(); }\nrun('a', () => SITE);",
    "const api = { rows: () => SITE };\nlog(`${api}`);",
    "class Grid { get size() { return SITE.length; } next() { return this.size + 1; } }",
    "class Grid { rows = SITE; }\nmodule.exports.plain = Grid;\nlog(`${names.plain}`);",
    "module.exports = [() => SITE];\nconst { exports } = wasm;\nlog(`${exports}`);",
    "export const plain = () => SITE;",
    "const run = (job) => send(`(${job})()`);\nfunction rows() { return SITE; }\nrows();",
    "const job = () => 1;\nsend(`(${job})()`);\nlater(() => SITE);",
    "styled.p`${() => SITE}`;",
    "page.evaluate((rows) => rows, SITE);",
    'import { retry } from "./tools";\nretry("a", () => SITE);',
    "function rows() { return SITE; }\nvi.mock('a', () => ({}));\ntest('a', rows);",
    "jest.doMock('a', () => SITE);",
  ])("is not %j", (code) => {
    expect(reports(code)).toMatchObject([{ fix: expect.anything() }]);
  });
});

describe("a file that is loaded as it is", () => {
  const page = (tag) => ({ "index.html": tag });
  test.each([
    ['importScripts("/a.js");\nSITE;'],
    [
      'self.importScripts("/a.js");\nSITE;',
      { sourceType: "commonjs", files: { "package.json": {} } },
    ],
    ['addEventListener("fetch", () => SITE);'],
    ["SITE;", { files: { "src/run.js": 'run(readFileSync("./file.js", "utf8"));' } }],
    ["SITE;", { files: { "main.js": 'import text from "./src/file.js?raw";' } }],
    ["onmessage = () => SITE;"],
    ['self.addEventListener("message", () => SITE);', { filename: "src/worker.ts" }],
    ["chrome.runtime.sendMessage(SITE);"],
    ["// ==UserScript==\n// ==/UserScript==\nSITE;"],
    ["SITE;", { filename: "public/app.js" }],
    ["SITE;", { filename: "site/static/js/app.js" }],
    ["export default SITE;", { filename: "public/app.mjs" }],
    ['import "./a.js";\nSITE;', { filename: "static/app.js", settings: { from: "./src/kit.js" } }],
    ['import "k6/http";\nSITE;'],
    ['import "https://example.com/a.js";\nSITE;'],
    ["SITE;", { files: page('<script defer src="./src/file.js?v=2"></script>') }],
    ["SITE;", { files: { "manifest.json": { content_scripts: [{ js: ["src/file.js"] }] } } }],
  ])("is only reported: %j %j", (code, options = {}) => {
    const [message, ...others] = lint(...inPackage(code, options));
    expect(message.message).toContain("It is not fixed");
    expect([message.fix, message.suggestions, others]).toEqual([undefined, undefined, []]);
  });

  test.each([
    ['import "workbox";\nimportScripts("/a.js");\nSITE;'],
    ['import "react";\nSITE;', { filename: "public/app.js" }],
    ["export default SITE;", { filename: "public/app.ts" }],
    ["export default SITE;", { filename: "public/app.js", settings: { from: "./public/kit.js" } }],
    ["SITE;", { files: page('<script type="module" src="/src/file.js"></script>') }],
    [
      "SITE;",
      { filename: "public/lib/a.js", files: { "public/lib/package.json": { type: "module" } } },
    ],
  ])("is not %j %j", (code, options = {}) => {
    expect(fix(...inPackage(code, options))).toContain("import { times }");
  });
});

describe("a file in a package of modules", () => {
  test.each([
    ["#!/usr/bin/env node\nSITE;", "src/file.js"],
    ["if (require.main === module) SITE;", "src/file.js"],
    ['import fs = require("node:fs");\nSITE;', "src/file.ts"],
  ])("gets an import, and no require: %j", (code, filename) => {
    expect(fix(...inPackage(code, { filename }))).toContain(IMPORT);
  });

  test.each(["commonjs", "script"])("gets neither where the config says %s", (sourceType) => {
    const [code, options] = inPackage("exports.a = SITE;", { sourceType });
    expect(fix(code, options)).toBe(code);
  });

  test("stays global if it declares a namespace", () => {
    const [code, options] = inPackage("namespace A { export const a = SITE; }", {
      filename: "a.ts",
    });
    expect(fix(code, options)).toBe(code);
  });
});
