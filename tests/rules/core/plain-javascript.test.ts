// What only JavaScript has: sloppy mode, and types that stand in comments or nowhere.
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folders";
import { fix } from "../support/lint";
import { js, leavesAlone, rules, settings, stillFixes } from "../support/programs";

const sloppy = (code) => ({ code: `${code}\nmodule.exports = f;`, filename: "file.cjs" });
const counting = (before) =>
  sloppy(`function f(n) { ${before}; return [...Array(n)].map(() => 1); } f(3);`);
const caching = (value) =>
  sloppy(
    `const m = new Map(); function f(k) { if (!m.has(k)) m.set(k, [${value}]); return m.get(k); }`,
  );
const halves = (test) =>
  `const a = xs.filter(${test} === 1); const b = xs.filter(${test} !== 1); log(a, b);`;

describe("a parameter that changes through arguments", () => {
  leavesAlone({
    "by an update": caching("arguments[0]++"),
    "by a pattern": caching("([arguments[0]] = [2])"),
    "by a borrowed method": caching("[].shift.call(arguments)"),
    "under another name": counting('const all = arguments; all[0] = "3"'),
  });
  stillFixes("getOrAdd", {
    read: caching("arguments[1], arguments.length"),
    copied: caching("[].slice.call(arguments), g.apply(null, arguments), ...arguments"),
  });
});

describe("a misplaced directive", () => {
  const memoized = (first, later) =>
    sloppy(
      `const m = new Map(); function f() { ${first} if (m.has(1)) return m.get(1); ${later} const v = [g()]; m.set(1, v); return v; }`,
    );
  leavesAlone({ "stays idle": memoized("", '"use strict";') });
  stillFixes("getOrAdd", { "unlike one in its place": memoized('"use strict";', "") });
});

describe("names in JSDoc", () => {
  const queried = (name) => `\n/** @type {typeof ${name}} */\nlet other;`;
  const CONSTANT = 'const K = new Set(["a"]); log(K.has("b"));';
  leavesAlone({
    "a constant that would be frozen": js(CONSTANT + queried("K")),
    "a copy that would be read-only": js(
      `const xs = [1]; function f() { const copy = [...xs]; ${queried("copy")} return copy[0]; }`,
    ),
  });
  stillFixes("toFrozenSet", { "another name": js(CONSTANT + queried("log")) });
  stillFixes("primkitRange", {
    "an imported type": js('/** @import { range } from "./types" */\nlog([...Array(3).keys()]);'),
  });
});

describe("a union in JSDoc", () => {
  const given = (type) =>
    js(`/** @param {${type}} xs */\nfunction f(xs) { ${halves("(x) => x")} } f([1]);`);
  leavesAlone({ "of arrays": given("string[] | number[]") });
  stillFixes("partition", { "of items": given("(string | number)[]") });
});

test.each([true, false])("checkJs: %s decides for a file with no JSDoc", (checkJs) => {
  const code =
    'const xs = [1, 0]; const a = [], b = []; for (const x of xs) { if (x) a.push(x); else b.push(x); } a.push("a"); export { a, b };';
  const folder = folderWith({ "tsconfig.json": { compilerOptions: { allowJs: true, checkJs } } });
  const output = fix(code, { rules, settings, folder, filename: "file.js", typed: false });
  expect(output.includes("partition(")).toBe(!checkJs);
});

describe("calls that the language makes", () => {
  const converting = (method) =>
    js(
      `const box = (n) => ({ ${method}() { return f(n); } }); const c = new Map(); function f(n) { if (n <= 0) return 0; if (!c.has(n)) c.set(n, 1 + box(n - 1)); return c.get(n); }`,
    );
  leavesAlone({
    "recursion through a literal's valueOf": converting("valueOf"),
    "recursion through its toString": converting("toString"),
    "a nested pattern that uses up an iterator": `const xs = [{ rest: [1, 2].values() }]; ${halves("({ rest: [v] }) => v")}`,
    "a pattern that uses up an iterator": `const xs = [new Set([1, 2]).values()]; ${halves("([v]) => v")}`,
  });
  stillFixes("partition", {
    "a pattern of a pair": `const xs = [[1, 2]]; ${halves("([v]) => v")}`,
  });
});
