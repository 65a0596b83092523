import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { COMMAND, project, ROOT, SAFE, SAFE_FIXED, TSCONFIG } from "./project";

const site = (name) => `export const ${name} = Array(3).fill(0).map((_, i) => i * i);\n`;
const sites = (...names) => names.map(site).join("");

/** A project whose check fails if `fault` holds, in which `made(name)` tells of one site. */
function checkedBy(fault, files, options?) {
  const check = `const fs = require("node:fs");
    fs.appendFileSync(".git/runs", "x");
    const text = fs.readdirSync("src").filter((name) => /^(?!primkit).*\\.[jt]s$/.test(name))
      .map((name) => fs.readFileSync("src/" + name, "utf8")).join("");
    const made = (name) => text.includes(" " + name + " = times(");
    if (${fault}) { console.error("::error::the check failed"); process.exit(1); }`;
  const app = project({ "node_modules/check.cjs": check, ...files }, options);
  const line = `"${process.execPath}" node_modules/check.cjs`;
  return {
    app,
    line,
    migrate: (args = ["--no-types"], more?) =>
      app.run(["migrate", "--verify", line, ...args], more),
    runs: () => app.read(".git/runs").length,
    /** The sites that are still as they were written. */
    left: () =>
      fs
        .readdirSync(app.path("src"))
        .flatMap((name) => app.read(`src/${name}`).match(/\w+(?= = Array\(3\))/g) ?? []),
  };
}

test("one culprit among 300 rewrites is found in at most 20 runs", () => {
  const files = Array.from({ length: 30 }, (_, file) => [
    `src/f${file}.js`,
    sites(...Array.from({ length: 10 }, (_, index) => `s${file}_${index}`)),
  ]);
  const { migrate, runs, left } = checkedBy('made("s17_6")', Object.fromEntries(files));
  const { status, stdout } = migrate();
  expect([status, left()]).toEqual([0, ["s17_6"]]);
  expect(stdout).toMatch(/^src\/f17\.js:9:\d+ {2}withdrawn {2}primkit\/prefer-times: .*--verify/);
  expect(stdout).toContain("Made 299 rewrites in 30 of 30 files.");
  expect(runs()).toBeLessThanOrEqual(20);
});

test("a command that passes runs twice, and what it then does to the files stays", () => {
  const { app, migrate, runs } = checkedBy(
    'made("a") && fs.appendFileSync("src/a.js", "// seen")',
    {
      "src/a.js": site("a"),
    },
  );
  expect([migrate().status, runs()]).toEqual([0, 2]);
  expect(app.read("src/a.js")).toContain(`${SAFE_FIXED};\n// seen`);
});

test("several culprits are withdrawn, and one of those that fail only together", () => {
  const { app, migrate, left } = checkedBy('made("b") || made("f") || (made("c") && made("g"))', {
    "src/1.js": sites("a", "b", "c"),
    "src/2.js": sites("d", "e"),
    "src/3.js": sites("f"),
    "src/4.js": sites("g", "h"),
  });
  const { status, stdout, stderr } = migrate();
  expect([status, left()]).toEqual([0, ["b", "f", "g"]]);
  expect(stdout.match(/^\S+(?=:\d+:\d+ {2}withdrawn)/gm)).toEqual([
    "src/1.js",
    "src/3.js",
    "src/4.js",
  ]);
  expect(stderr).toContain(":error::the check failed");
  expect(stderr).not.toMatch(/^\s*::/m);
  expect(app.read("src/3.js")).toBe(site("f"));
});

test.each([
  ['made("grid")', "Array(3).fill(0).map(() => times(2, () => f()))"],
  ['text.includes("times(2")', "times(3, () => Array(2).fill(0).map(() => f()))"],
])("of two nested rewrites, only the one for which %s is withdrawn", (fault, expected) => {
  const grid = "export const grid = Array(3).fill(0).map(() => Array(2).fill(0).map(() => f()));\n";
  const { app, migrate, left } = checkedBy(fault, { "src/a.js": site("a") + grid + site("b") });
  expect(migrate().status).toBe(0);
  expect(app.read("src/a.js")).toContain(expected);
  expect(left().filter((name) => name !== "grid")).toEqual([]);
});

test("a rewrite that the user declined stays declined", () => {
  const { migrate, left } = checkedBy('made("c")', { "src/a.js": sites("a", "b", "c") });
  const { status } = migrate(["--no-types", "--interactive"], { input: "n\ny\ny\n" });
  expect([status, left()]).toEqual([0, ["a", "c"]]);
});

const COUNT = `export function tally(key, counts = new Map()) {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
`;

test("with types, --vendor and Prettier, every trial loads and is formatted", () => {
  const formatted = (name) =>
    `export const ${name} = Array(3)\n  .fill(0)\n  .map((_, i) => i * i);\n`;
  const isUnformatted = `text.split("\\n").some((line) => /times\\(.*[^;]$|^ +\\.fill\\(0\\)\\)/.test(line))`;
  const lacksCopy = `/primkit/.test(text) && !fs.readdirSync("src").some((name) => /primkit/.test(name))`;
  const { app, migrate } = checkedBy(
    `made("b") || !text.includes("counts.set") || ${isUnformatted} || (${lacksCopy})`,
    {
      "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022"] } },
      ".prettierrc": {},
      "src/a.ts": formatted("a") + formatted("b"),
      "src/count.ts": COUNT.replace("key, counts = new Map()", "key: 1, counts: Map<1, number>"),
    },
    { runtime: false },
  );
  app.link("node_modules/prettier", `${ROOT}/node_modules/prettier`);
  const { status, stdout } = migrate(["--vendor", "src/primkit"]);
  expect([status, stdout.match(/withdrawn {2}primkit/g)?.length]).toEqual([0, 2]);
  expect(app.read("src/a.ts")).toContain(`export const a = ${SAFE_FIXED};\n${formatted("b")}`);
  const copy = app.git("ls-files", "--others", "--exclude-standard").trim().split("\n");
  const copied = copy.map((name) => app.read(name)).join("");
  expect([copied.includes("function times"), copied.includes("increment")]).toEqual([true, false]);
});

test("a vendored copy that fails is found once, not once for each rewrite", () => {
  const names = Array.from({ length: 40 }, (_, index) => `s${index}`);
  const { app, migrate, runs } = checkedBy(
    'fs.readdirSync("src").length > 40',
    Object.fromEntries(names.map((name) => [`src/${name}.js`, site(name)])),
    { runtime: false },
  );
  const { status, stdout } = migrate(["--no-types", "--vendor", "src/primkit"]);
  expect([status, app.git("status", "--porcelain")]).toEqual([0, ""]);
  expect(stdout).toContain("fails with times in the vendored runtime");
  expect(runs()).toBeLessThan(25);
});

test.each([
  ["fails beforehand", "true", "fails before any change (status 1)"],
  ["passes only once", 'fs.readFileSync(".git/runs").length > 1', "no rewrite accounts for it"],
])("a command that %s is a refusal", (_, fault, message) => {
  const { app, migrate } = checkedBy(fault, { "src/a.js": sites("a", "b") });
  const { status, stderr } = migrate();
  expect([status, app.git("status", "--porcelain")]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).toContain("the check failed");
});

test("a failure that does not come again costs no rewrite", () => {
  const { migrate, left } = checkedBy('fs.readFileSync(".git/runs").length === 2', {
    "src/a.js": sites("a", "b"),
  });
  const { status, stderr } = migrate();
  expect([status, left()]).toEqual([0, []]);
  expect(stderr).toContain("failed and then passed");
});

test("a file that is edited during a trial keeps the edit", () => {
  const { app, migrate } = checkedBy('made("a") && !fs.appendFileSync("src/b.js", "// mine")', {
    "src/a.js": site("a"),
    "src/b.js": site("b"),
  });
  const { status, stderr } = migrate();
  expect([status, app.git("status", "--porcelain")]).toEqual([2, " M src/b.js\n"]);
  expect(stderr).toContain("src/b.js was edited during the run");
  expect(app.read("src/b.js")).toContain("// mine");
});

test("Ctrl-C ends the command and puts back every file, committed or not", async () => {
  const hang = `{
    process.on("SIGINT", () => process.exit(fs.writeFileSync(".git/stopped", "")));
    fs.writeFileSync(".git/started", "");
    setTimeout(() => {}, 100_000);
  }`;
  const { app, line } = checkedBy(
    `made("squares") && (() => ${hang})()`,
    { "src/a.js": "" },
    { runtime: false },
  );
  app.write({ "src/a.js": SAFE });
  const flags = ["--no-types", "--allow-dirty", "--vendor", "src/lib/primkit", "--verify", line];
  const child = spawn(process.execPath, [COMMAND, "migrate", ...flags], { cwd: app.root });
  await vi.waitUntil(() => fs.existsSync(app.path(".git/started")), 100_000);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([app.read("src/a.js"), fs.readdirSync(app.path("src"))]).toEqual([SAFE, ["a.js"]]);
  expect(app.git("status", "--porcelain")).toBe(" M src/a.js\n");
  expect(fs.existsSync(app.path(".git/stopped"))).toBe(true);
});
