// What changes when a value gets a name, moves into a callback, or is stored in another way.
import { describe, expect, test } from "vitest";
import { fix } from "../support/lint";
import { js, keepsBehaviour, keepsTypes, settings, leavesAlone } from "../support/programs";

test("a constant at the top of a CommonJS file is not called module", () => {
  const code =
    "const modules = new Map([[1, { n: 1 }]]); if (modules.has(1)) log(modules.get(1).n);";
  expect(fix(code, { filename: "file.cjs", sourceType: "commonjs", settings })).toContain(
    "const existing = modules.get(1)",
  );
});

describe("a variable that was `any` in checked JavaScript", () => {
  leavesAlone({
    "and is given a property that its value's class lacks": js(`// @ts-check
class Paint {}
const paints = new Map();
export function f(/** @type {string} */ k) {
  let paint = paints.get(k);
  if (paint === undefined) {
    paint = new Paint();
    paint.isShadow = true;
    paints.set(k, paint);
  }
  return paint;
}`),
  });
});

describe("a value that is read sooner", () => {
  keepsBehaviour({
    "by a key whose getter reads a variable":
      'const m = new Map<string, { n: number }>([["a", { n: 1 }], ["b", { n: 0 }]]); let cur = "a"; const st = { get key() { return cur; } }; function f() { if (m.has(st.key)) { cur = "b"; return m.get(st.key)!.n; } } log(f());',
    "from a map that a getter chooses":
      'let on = false; const a = new Map([["k", 1]]), b = new Map([["k", 2]]); class S { get m(): Map<string, number> { return on ? b : a; } f() { if (this.m.has("k")) { on = true; return this.m.get("k")! + 1; } } } log(new S().f());',
    "into a variable that its own method assigns": js(
      'const m = new Map(); function f(k) { let v = m.get(k); if (v === undefined) { v = {}; v.reset = () => { v = null; }; m.set(k, v); } v.reset(); return v; } log(f("a"));',
    ),
    "through a cast":
      "export function f(us: unknown[], ids: string[]) { return ids.filter((id) => us.map((u) => (u as { id: string }).id).includes(id)); } log(f([null], []));",
  });
});

describe("a constant that is narrowed where get was not", () => {
  keepsTypes({
    "and starts a variable":
      'interface N { up?: N } const m = new Map<string, N>([["a", { up: {} }]]); function f(k: string) { if (!m.has(k)) return 0; const start = m.get(k); let d = 0, n = start; while (n) { n = n.up; d++; } return d; } log(f("a"));',
    "and starts a property":
      'const m = new Map<string, { n: number }>([["a", { n: 1 }], ["b", { n: 0 }]]); function f(k: string) { if (m.has(k)) { const u = m.get(k); const s = { u }; s.u = undefined; return s; } } log(f("a"));',
    "and gives a type argument":
      'const m = new Map<string, { n: number }>([["a", { n: 1 }], ["b", { n: 0 }]]); const useState = <T,>(v: T): [T, (v: T) => void] => [v, log]; function f(k: string) { if (!m.has(k)) return; const u = m.get(k); const [s, set] = useState(u); set(undefined); return s; } log(f("a"));',
    "by a switch":
      'enum S { A, B } const m = new Map<string, S>([["k", S.A]]); function f(k: string) { if (!m.has(k)) return ""; switch (m.get(k)) { case S.A: return "a"; case S.B: return "b"; default: return m.get(k)!.toString(); } } log(f("k"));',
    "by its truth":
      'const m = new Map<string, boolean>([["a", false]]); function f(k: string) { if (m.has(k) && m.get(k)) { return m.get(k) === false; } } log(f("a"));',
    "by a property":
      'type E = { t: "a"; n: number } | { t: "b"; n: number }; const m = new Map<string, E>([["k", { t: "a", n: 1 }]]); function f(k: string) { if (m.has(k) && m.get(k)!.t === "a") { m.get(k)!.t = "b"; } return m; } log(f("k"));',
    "and narrows the owner of its map":
      'class T { kids = new Map<string, T>(); } function f(r: T, w: string) { let n: T | undefined = r; for (const c of w) { if (!n.kids.has(c)) return; n = n.kids.get(c)!; } return n; } log(f(new T(), "a"));',
  });
});

describe("a write that the type does not allow", () => {
  keepsTypes({
    "to a read-only field that a constructor counts in":
      'const m = new Map<string, number[]>(); class A { readonly misses: number = 0; constructor(k: string) { let v = m.get(k); if (!v) { this.misses++; v = [1]; m.set(k, v); } log(v); } } log(new A("a"));',
    "to a Map's iterables":
      "function f(ns: number[]) { const m = new Map<number, Iterable<number>>(); for (const n of ns) { log(n); m.set(n, [...(m.get(n) ?? []), n]); } return m; } log(f([1, 1]));",
    "to an alias of a read-only array":
      "type List = [readonly number[]][0]; function f(ns: number[]) { let a: List = []; for (const n of ns) a = [...a, n]; return a; } log(f([1]));",
    "to an object that only satisfies a dictionary":
      "function f(ns: number[]) { let a = {} satisfies Record<string, number>; for (const n of ns) a = { ...a, [n]: n }; return a; } log(f([1]));",
    "of a string key among numbers":
      "interface U { id: string; n: number } export function f(us: U[]) { let r: Record<number, U> = {}; for (const u of us) r = { ...r, [`1${u.n}`]: u }; return r; }",
    "of a symbol key":
      "export function f(ks: symbol[]) { let r: Record<string, number> = {}; for (const k of ks) r = { ...r, [k]: 1 }; return r; } log(f([Symbol.iterator]));",
    "of a value under a number key":
      "interface U { id: string; n: number } export function f(us: U[]) { let r: Record<string, string> = {}; for (const u of us) r = { ...r, [u.n]: u.id || null }; return r; }",
    "of such entries":
      "interface U { id: string; n: number } export function f(us: U[]) { return us.reduce<Record<string, string>>((a, u) => ({ ...a, [u.n]: u.n }), {}); }",
    "of null under fixed keys":
      'type K = "a" | "b"; export function f(ks: K[]) { return ks.reduce((a, k) => ({ ...a, [k]: null }), {} as Record<K, string>); } log(f(["a"]));',
  });
});

describe("items that get another type", () => {
  keepsTypes({
    "from an awaited generic call":
      "interface U { id: string; n: number } const get = async <T,>(): Promise<T[]> => []; async function f(us: U[]) { let a: U[] = []; for (const _ of us) a = a.concat(await get()); return a; } log(f);",
    "from a type guard":
      "class A { a = 1; } class B extends A { b = 1; } const isB = (x: A): x is B => x instanceof B; export function f(xs: A[]) { const r = xs.reduce<A[]>((a, x) => (isB(x) ? [...a, x] : a), []); r.push(new A()); return r; } log(f([new B()]));",
    "from a callback's annotation":
      "interface U { id: string; n: number } export function f(us: U[]) { return us.filter((u: { id: string }, i) => us.findIndex((v) => v.id === u.id) === i).map((u) => u.n); }",
    "from a property's union of arrays":
      'export function f(o: { xs: string[] | boolean[] }) { return o.xs.filter((x, i, a) => a.findIndex((y) => y === x) === i); } log(f({ xs: ["a", "a"] }));',
  });
});
