// What the rounds of a loop, and the code that a fix moves past, can tell apart.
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

describe("an accumulator that is added to in place", () => {
  leavesAlone({
    "spread into itself": js("let a = [1]; for (const x of [1, 2]) a = [...a, ...a]; log(a);"),
  });
  keepsBehaviour({
    "copied inside its own copy": js(
      "let a = []; for (const x of [1]) a = [...a, [2].forEach((y) => { a = [...a, y]; })]; log(a);",
    ),
    "returned before a finally": js(
      "function f() { let a = []; for (const r of [1, 2]) { try { return a; } finally { a = [...a, r]; } } } log(f());",
    ),
    "given an object that concat takes apart": js(
      "log([1].reduce((a, x) => a.concat({ length: 1, 0: x, [Symbol.isConcatSpreadable]: true }), []));",
    ),
    "given a prototype": js(
      "let a = {}; for (const x of [1]) { a.__proto__ = { z: 1 }; a = { ...a, [x]: x }; } log(a.z);",
    ),
    "above a line that needs the semicolon": js(
      "let a = []\nfor (const x of [1]) {\n  const y = x\n  a = [...a, y];\n  [y].forEach((z) => log(z))\n}\nlog(a)",
    ),
  });
});

describe("a Map that a helper makes", () => {
  keepsBehaviour({
    "read through a getter": js(
      "const o = { get k() { return size(); } }; const m = new Map(); for (const x of [o, o]) { const k = x.k; m.set(k, (m.get(k) ?? 0) + 1); } function size() { return m.size; } log(m);",
    ),
    "read by the generator that feeds it": js(
      "const it = gen(); const m = new Map(); for (const x of it) m.set(x, (m.get(x) ?? 0) + 1); function* gen() { yield m.size; yield m.size; } log(m);",
    ),
    "read after the loop has thrown": js(
      "let peek; try { (function () { peek = g; const m = new Map(); for (const x of [{ a: {} }, {}]) m.set(x.a.b, 1); function g() { return m.size; } })(); } catch {} log(peek());",
    ),
    "keyed by new.target": js(
      'function F() { const xs = ["a"]; const m = new Map(); xs.forEach(function (x) { const k = typeof new.target; m.set(k, (m.get(k) ?? 0) + 1); }); log(m); } new F();',
    ),
    "of functions that are named through a cast":
      "const m = new Map<number, () => number>(); for (const u of [1]) { const f = (() => u) as () => number; m.set(u, f); } log(m.get(1)!.name);",
    "of an array with its own iterator": js(
      "const xs = [1, 2]; xs[Symbol.iterator] = function* () { yield 7; }; const m = new Map(); for (const x of xs) m.set(x, (m.get(x) ?? 0) + 1); log(m);",
    ),
  });
});

describe("a search that becomes a lookup", () => {
  keepsBehaviour({
    "of a name that the body declares again":
      'function f(ids: string[], o: object, p: object) { let n = 0; for (const id of ids) { if (Object.keys(o).includes(id)) n++; { const o = p; if (Object.keys(o).includes(id)) n += 10; } } return n; } log(f(["a"], { a: 1 }, {}));',
    "of what a getter works out":
      'function f(ids: string[]) { let s = "a", n = 0; const o = { get ks() { return [s]; } }; for (const id of ids) { if (o.ks.map((k) => k).includes(id)) n++; s = "b"; } return n; } log(f(["a", "b"]));',
    "of a property that is only asserted":
      "type N = { p?: { id: string } }; function f(ids: string[], us: N[]) { return ids.filter((id) => us.map((u) => u.p!.id).includes(id)); } log(f([], [{}]));",
    "for a property of a missing item":
      'interface U { id: string; n: number } const mk = (s: string): U[] => [...s].map((id, n) => ({ id, n })); function f(us: U[], s: Set<string>) { return us.filter((u) => [...s].some((x) => x === u.id)); } log(f([mk("")[0]], new Set()));',
    "in the default of a pattern":
      'function f(ids: string[], o: Record<string, unknown>, p: Record<string, unknown>) { let r; ({ z: r = ids.filter((id) => Object.keys(o).includes(id)) } = (p.a = 1, {} as { z?: string[] })); return r; } const z = {}; log(f(["a"], z, z));',
    "of items that their source changes":
      'function* g() { const o = { id: "a" }; yield o; o.id = "b"; yield { id: "a" }; } function f() { const o: { id: string }[] = []; for (const x of g()) if (!o.some((y) => y.id === x.id)) o.push(x); return o; } log(f());',
    "on the line of its array":
      'function f(xs: string[]) {\n  const o: string[] = []; for (const x of xs) {\n    log(x)\n    if (!o.includes(x)) o.push(x)\n  }\n  return o\n}\nlog(f(["a", "a"]))',
  });
});

describe("a lookup that moves up", () => {
  keepsBehaviour({
    "past a second var of its key": js(
      "const m = new Map([[1, 1], [2, 2]]); function f(k) { if (m.has(k)) { var k = 2; return m.get(k); } } log(f(1));",
    ),
    "past a push to an array that is not there yet": js(
      "const s = new Set(); function f(x) { if (!s.has(x)) { o.push(x); s.add(x); } } try { f(1); } catch {} var o = []; log(s, o.length);",
    ),
    "with a key that a WeakSet rejects": js(
      "const s = new WeakSet(), o = []; function f(x) { if (!s.has(x)) { o.push(x); s.add(x); } } try { f(1); } catch {} log(o.length);",
    ),
  });
});

describe("types", () => {
  keepsTypes({
    "tuples that concat asked for":
      "let a: [number, number][] = []; for (const x of [[1]]) a = a.concat(x.map((y) => [y, y])); log(a);",
    "a test that passes for a type guard":
      'const xs: (string | null)[] = [null, "a"]; const r = xs.reduce<(string | null)[]>((a, x) => (x === null ? a : [...a, x]), []); r.push(null); log(r);',
    "a record of fixed keys":
      'const r = [1].reduce((a, x) => ({ ...a, [`k${x}`]: x }), { z: 0 } as Record<"z", number>); log(r);',
    "a record of empty arrays":
      'const r = ["a"].reduce((a, x) => ({ ...a, [x]: [] }), {} as Record<"a" | "b", string[]>); log(r);',
    "a key that is declared any":
      "type Only = { z: 1 }; const m = new Map<string, number[]>(); for (const n of [1, 2]) { const k: any = n; const g = m.get(k); if (g) g.push(n); else m.set(k, [n]); } log(m);",
    "a value of a generic call":
      "const none = <T,>(): T[] => []; const m = new Map<number, string[]>(); for (const u of [1, 2]) m.set(u, none()); log(m);",
    "a pushed item that is cast":
      'function f(xs: string[]) { const o: "a"[] = []; for (const x of xs) { log(1); if (!o.some((y) => y === x)) o.push(x as "a"); } return o; } log(f(["a", "a"]));',
    "a read-only field in a constructor":
      "const m = new Map<number, number[]>(); class A { readonly n: number = 0; constructor(k: number) { let v = m.get(k); if (v === undefined) { this.n = 1; v = [k]; m.set(k, v); } log(v, this.n); } } new A(1);",
    "a property that was narrowed":
      'const m = new Map<number, number[]>(); function f(k: number, o: { e: string | null }) { o.e = null as null; let v = m.get(k); if (v === undefined) { o.e = "x"; v = [k]; m.set(k, v); } const e = o.e as string | null; if (o.e) log(o.e.length, e); return v; } log(f(1, { e: null }));',
    "an error that is expected of a moved name":
      'const m = new Map([[1, "a"]]); function f(k: number) { if (m.has(k)) { const v = m.get(k);\n// @ts-expect-error maybe undefined\nreturn v.length; } } log(f(1));',
  });
});

describe("the start and the step of a sequence", () => {
  keepsBehaviour({
    "a computed -0": js(
      "const z = 0; log(Array.from({ length: 2 }, (_, i) => -0 + i), Array.from({ length: 2 }, (_, i) => 0 - i), Array.from({ length: 2 }, (_, i) => z * -1 - i));",
    ),
    "a product past the safe integers": js(
      "const a = 4294967296; export default Array.from({ length: 2 }, (_, i) => a * a + i);",
    ),
    "a variable that doubles": js(
      "let a = 1; for (let i = 0; i < 60; i++) a *= 2; export default Array.from({ length: 2 }, (_, i) => a + i);",
    ),
    "a step that doubles": js(
      "let a = 1; for (let i = 0; i < 60; i++) a += a; log(Array.from({ length: 2 }, (_, i) => 1 + i * a));",
    ),
  });
  stillFixes("sequence", {
    "a counter": js(
      "let a = 0; for (const _ of [1, 2]) a++; log(Array.from({ length: 2 }, (_, i) => a + i));",
    ),
  });
});

test("a reducer that recurses keeps its frames", () => {
  const code =
    "export const down = (n) => n ? [n].reduce((all, x) => [...all, ...down(x - 1)], []) : [0];";
  const output = fix(code, { rules, settings, filename: "file.js" });
  expect(output).toContain("all.push(");
  expect(output).not.toContain("flatMap");
});

describe("a Vue array that may hold refs is not iterated in place of concat", () => {
  leavesAlone({
    "in a loop":
      'import { reactive, ref } from "vue"; const xs: object[] = reactive([ref(1)]); let a: object[] = []; for (const _ of [1]) a = a.concat(xs); log((a[0] as any).__v_isReactive);',
  });
});

test("the native method does not change an array that has been handed out", () => {
  const code =
    "const m = new Map(); export const out = []; for (const r of [1, 2]) { m.set(1, [...(m.get(1) ?? []), r]); out.push(new Map(m)); }";
  const options = { rules, settings: { ...settings, native: true }, filename: "file.js" };
  expect(fix(code, options)).toBe(code);
});
