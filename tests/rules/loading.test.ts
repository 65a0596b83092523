import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

/** The modules of dist/rules that a new process has loaded once it has linted the code. */
function loadedFor(code) {
  const script = `const plugin = require("./dist/rules");
    new (require("eslint").Linter)().verify(${JSON.stringify(code)}, plugin.configs.all);
    console.log(Object.keys(require.cache).join("\\n"));`;
  const cwd = join(import.meta.dirname, "../..");
  const paths = execFileSync(process.execPath, ["-e", script], { cwd, encoding: "utf8" });
  return paths.replaceAll("\\", "/").match(/(?<=\/dist\/rules\/).*/g);
}

const rulesAmong = (modules) => modules.filter((path) => /\/(?:no|prefer)-.*\/index/.test(path));

test("a file with no clue loads no rule, and nothing that analyses or fixes", () => {
  const modules = loadedFor("export const a = 1;");
  expect(rulesAmong(modules)).toEqual([]);
  expect(modules.filter((path) => /^core\/(?:evidence|fixing|importing)/.test(path))).toEqual([]);
});

test("a clue loads its own rule alone", () => {
  expect(rulesAmong(loadedFor("export const a = b.fill({});"))).toEqual([
    "sequences/no-shared-fill/index.js",
  ]);
});
