// Values and changes that arrive by another way than the plain one, or through an earlier fix.
import { describe } from "vitest";
import { keepsBehaviour, keepsTypes, stillFixes } from "../support/programs";

const START = "const none: { p?: string } = {}; const m = new Map<string, string>();";
const READ =
  'function f(k: string) { if (m.has(k)) { const v = m.get(k)!; return [v]; } return 0; } log(f("a"));';
const stored = (code) => `${START} ${code} ${READ}`;
const storedEach = (items, before = "") =>
  stored(`${before} for (const z of ${items}) { m.set("a", z); log(1); }`);

describe("an undefined that is stored", () => {
  keepsBehaviour({
    "by a chained set": stored('m.set("b", "").set("a", none.p!);'),
    "through a property": stored('const box = { d: m }; box.d.set("a", none.p!);'),
    "through an item": stored('for (const d of [m]) d.set("a", none.p!);'),
    "by way of splice": storedEach("xs", "const xs: string[] = []; xs.splice(0, 0, none.p!);"),
    "by way of concat": storedEach('[""].concat(none.p!)'),
    "by way of flatMap": storedEach("[1].flatMap(() => [none.p!])"),
    "by way of a key": storedEach(
      "d.keys()",
      "const d = new Map<string, number>(); d.set(none.p!, 1);",
    ),
    "by way of a generator": storedEach("g()", 'function* g() { yield m.get("z")!; }'),
    "from a copy of holes": storedEach("[...new Array<string>(1)]"),
    "from a group that did not match": storedEach('/(a)|(b)/.exec("a")!'),
    "in a loop that becomes groupBy": storedEach(
      'g.get("k")!',
      'const g = new Map<string, string[]>(); for (const k of ["k"]) { const w = none.p!; const b = g.get(k); if (b) b.push(w); else g.set(k, [w]); }',
    ),
    "by what becomes pushTo": storedEach(
      'g.get("k")!',
      'const g = new Map<string, string[]>(); function add(k: string, w: string) { const b = g.get(k); if (b) b.push(w); else g.set(k, [w]); } add("k", none.p!);',
    ),
    "from what becomes getOrDefault": stored(
      'const d = new Map<string, string>(); d.set("x", none.p!); m.set("a", d.has("x") ? d.get("x")! : "");',
    ),
  });
});

describe("a hole that is made", () => {
  const MAP = 'log(xs.reduce<string[]>((all, x) => [...all, "#" + x], []));';
  keepsBehaviour({
    "in a row of a grid": `const xs: number[] = []; for (const row of [xs]) row[2] = 1; ${MAP}`,
    "through a property": `const xs: number[] = []; const box = { ys: xs }; box.ys[2] = 1; ${MAP}`,
  });
});

describe("a variable that outlives a round", () => {
  keepsBehaviour({
    "in the head of a for":
      "const out = []; for (let a: number[] = []; a.length < 4; ) { for (const n of [1, 2]) a = [...a, n]; out.push(a); } log(out);",
    "as a var in a try":
      'function f() { try { var s = new Set<string>(); for (const k of ["a"]) if (!s.has(k)) { JSON.parse(k); s.add(k); } } catch {} return s!; } log(f());',
  });
});

describe("a key that is read again", () => {
  keepsBehaviour({
    "after an amount that changes it":
      "const m = new Map([[1, 5]]); let i = 0; m.set(i, ++i + (m.get(i) ?? 0)); log(m);",
    "after a push to its array":
      'const s = new Set<string>(); const o: string[] = []; for (const k of ["a", "b"]) if (!s.has(o[0])) { o.push(k); s.add(o[0]); } log(s, o);',
    "after a write that its read-only type does not stop":
      'const m = new Map([["a", 1], ["b", 2]]); const w = { k: "a" }; function f(o: { readonly k: string }) { if (m.has(o.k)) { w.k = "b"; return m.get(o.k)! + 1; } } log(f(w));',
  });
});

describe("code that throws", () => {
  const caught = (code) => `try { ${code} } catch { log("threw"); }`;
  keepsBehaviour({
    "after a count has been started": `const m = new Map<string, number>(); function f(k: string, o: { p?: { n: number } }) { if (!m.has(k)) m.set(k, 0); m.set(k, m.get(k)! + o.p!.n); } ${caught('f("a", {});')} log(m);`,
    "in a part that has been replaced": `const m = new Map<string, { p: { n: number } }>(); function f(k: string, p: { n: number }) { const v = m.get(k) ?? { p: { n: 0 } }; v.p = p; v.p.n++; m.set(k, v); } ${caught('f("a", [{ n: 1 }][3]);')} log(m);`,
    "in a pattern that no search reached": `const xs = [[{ id: "a" }][3]].concat(); ${caught('log("a".split(",").slice(1).filter((k) => xs.map(({ id }) => id).includes(k)));')}`,
  });
  stillFixes("increment", {
    "not in a plain amount":
      "const m = new Map<string, number>(); export function f(k: string, o: { n: number }) { if (!m.has(k)) m.set(k, 0); m.set(k, m.get(k)! + o.n); }",
  });
});

describe("types", () => {
  keepsBehaviour({
    "an array that is typed by its other properties":
      'let a: unknown[] = []; for (const x of [/a/.exec("a")!] as { index: number }[]) a = a.concat(x); log(a);',
  });
  keepsTypes({
    "lists of two kinds":
      "const m = new Map<string, string[] | number[]>(); export function f(k: string, x: never) { const v = m.get(k); if (v) v.push(x); else m.set(k, [x]); }",
  });
});
