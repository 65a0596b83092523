// Calls, reads and writes that the code makes without spelling them where the site is.
import { describe, expect, test } from "vitest";
import { fix } from "../support/lint";
import {
  js,
  keepsBehaviour,
  keepsTypes,
  leavesAlone,
  rules,
  settings,
  stillFixes,
} from "../support/programs";

const memoized = (before, call) =>
  js(
    `${before} const c = new Map(); function f(n) { if (n <= 0) return 0; if (!c.has(n)) c.set(n, 1 + ${call}); return c.get(n); } log(f(3));\nexport {};`,
  );
const RUN = "const run = (g, n) => g(n);";
const NS = "const ns: number[] = [1, 2, 0];";
const halves = (yes, no) =>
  `{ ${yes}: ns.filter((x) => x > 1), ${no}: ns.filter((x) => !(x > 1)) }`;
const attempt = (code) => `try { log(${code}); } catch { log("threw"); }`;

describe("a memoized function that recurses", () => {
  leavesAlone({
    "as an item": memoized("", "[f].map((g) => g(n - 1))[0]"),
    "by an index": memoized("const all = [f];", "all[0](n - 1)"),
    "as a spread argument": memoized(RUN, "run(...[f, n - 1])"),
    "by apply": memoized(RUN, "run.apply(null, [f, n - 1])"),
    "as a bound argument": memoized(`${RUN} const go = run.bind(null, f);`, "go(n - 1)"),
    "under a name that has properties": memoized(
      `${RUN} const same = (x) => x; const h = same(f); h.label = "";`,
      "run(h, n - 1)",
    ),
    "by a helper that reads its properties": memoized(
      "function run(g, n) { const h = g; return g.off ? 0 : h(n); }",
      "run(f, n - 1)",
    ),
    "in a default": memoized("const run = (n, v = f(n)) => v;", "run(n - 1)"),
    "in a tag": memoized("const tag = (_, n) => f(n);", "tag`${n - 1}`"),
    "in a setter": memoized("const o = { set v(n) { f(n); } };", "(o.v = n - 1)"),
    "in a getter that a pattern reads": memoized(
      "const o = { get v() { return f(0); } }; const read = ({ v }) => v;",
      "read(o)",
    ),
    "in a superclass": memoized(
      "class B { constructor(n) { this.v = f(n); } } class D extends B {}",
      "new D(n - 1).v",
    ),
    "in an iterator": memoized(
      "class It { *[Symbol.iterator]() { yield f(0); } }",
      "[...new It()][0]",
    ),
  });
  stillFixes("getOrInsertComputed", {
    "but not one that does not": memoized(RUN, "run(Math.abs, n)"),
  });
});

describe("a constant named after a key", () => {
  keepsBehaviour({
    "hides no helper": `import { partition } from "primkit"; ${NS} function g() { const r = ${halves("tryAdd", "rest")}; const s = new Set<number>(); if (!s.has(1)) { s.add(1); log(s.size); } return r; } log(g());`,
    "hides no alias": `${NS} const partition = 1; function g() { return ${halves("primkitPartition", "rest")}; } log(g(), partition);`,
    "is not another fix's too": `import { partition } from "primkit"; ${NS} const users = new Map<string, { n: number }>(); users.set("a", { n: 1 }); function g(k: string) { const r = ${halves("user", "rest")}; log(r); if (users.has(k)) { log(users.get(k)!.n); } } g("a");`,
  });
});

describe("between two filters", () => {
  const around = (kind, between) =>
    `${kind} a = ns.filter((x) => x === k); ${between} ${kind} b = ns.filter((x) => x !== k);`;
  keepsBehaviour({
    "a var gets its value": `${NS} function g() { ${around("const", "var k: any = 2;")} log(a, b); } g();`,
    "a throw leaves a var unset": `${NS} const k = 1, none: string[] = []; function g() { try { ${around("var", "const z = none[0].length;")} } catch {} log(a!, b!); } g();`,
    "a hoisted function looks": `${NS} const k = 1; function g() { ${around("const", "const z = peek();")} function peek() { try { return b.length; } catch { return -1; } } log(a, z); } g();`,
  });
});

describe("a reduce that splits", () => {
  const body = '(r, x) => { r[x ? "y" : "n"].push(x); return r; }';
  keepsTypes({
    "keeps a dictionary's type": `${NS} function g() { return ns.reduce<Record<string, number[]>>(${body}, { y: [], n: [] }); } g()["y".trim()];`,
  });
  keepsBehaviour({
    "into one name": `${NS} function g() { var { n: y, y } = ns.reduce(${body}, { y: [] as number[], n: [] as number[] }); return y; } log(g()); function h() { var { y, n: y } = ns.reduce(${body}, { y: [] as number[], n: [] as number[] }); return y; } log(h());`,
  });
});

describe("a counted array", () => {
  keepsBehaviour({
    "whose start is multiplied in a property":
      "const o = { s: 1 }; o.s *= 1e17; log(Array.from({ length: 2 }, (_, i) => o.s + i));",
    "whose start is read from a miss":
      'const u = new Map<string, string[]>().get("a")!; log(Array.from({ length: 0 }, (_, i) => u.length + i));',
    "whose filler throws": `const rows: number[][] = []; ${attempt("Array(2).fill(rows[0].length).map(() => 1)")}`,
    "whose callback is not yet set": js(
      `${attempt("Array.from({ length: 1 }, make)")} var make = () => 1;`,
    ),
  });
  keepsTypes({ "whose loop shares a var": "for (var _ of Array(2)) {} var _: any;" });
});

describe("a copy whose source is changed by toString", () => {
  const converting = (code) =>
    `${NS} const o = { toString() { ns.pop(); return ""; } }; function g(xs: number[]) { const c = [...xs]; ${code} return s + c.length; } log(g(ns));`;
  keepsBehaviour({
    "in +=": converting('let s = ""; s += o;'),
    "in join": converting("const s = [o].join();"),
  });
});

describe("the import", () => {
  const COUNT = "[...Array(3).keys()]";
  leavesAlone({
    "beside a require of the file's own": {
      code: `function require() {} module.exports = ${COUNT};`,
      filename: "file.cjs",
    },
  });
  test("is not read through `with`", () => {
    const code = `with (scope) module.exports = ${COUNT};`;
    expect(fix(code, { rules, settings, filename: "file.cjs", typed: false })).toBe(code);
  });
  test("stays out of code between two comments on a line", () => {
    const code = `import "a"; /* a */ function g() { /* b */\nreturn ${COUNT}; }`;
    expect(fix(code, { rules, settings, typed: false })).toMatch(/"primkit"[^]*function g/);
  });
});
