// What a site does not show: code that runs sooner, later or elsewhere, and types that others take.
import { describe, expect, test } from "vitest";
import { load } from "../support/behaviour";
import { folderWith } from "../support/folders";
import { fix, lint } from "../support/lint";
import { js, keepsBehaviour, leavesAlone, loose, settings, stillFixes } from "../support/programs";

describe("an undefined that the compiler overlooks", () => {
  keepsBehaviour({
    "a let that a closure reads":
      'let rate: number; const m = new Map<string, number>(); function add(k: string) { m.set(k, (m.get(k) ?? 0) + rate); } add("a"); rate = 2; add("b"); export const out = m;',
    "JSON.stringify of undefined":
      "const m = new Map<unknown, string>(); function f(k: unknown) { if (!m.has(k)) m.set(k, JSON.stringify(log(k))); return m.get(k); } f(undefined); f(undefined);",
    "a definite let":
      'let rate!: number; const m = new Map<string, number>(); m.set("a", (m.get("a") ?? 0) + rate); export const out = m;',
    "a definite field":
      'class A { step!: number; m = new Map<string, number>(); add(k: string) { this.m.set(k, (this.m.get(k) ?? 0) + this.step); } } const a = new A(); a.add("a"); export const out = a.m;',
    "a static field":
      'class A { static step: number; } const m = new Map<string, number>(); m.set("a", (m.get("a") ?? 0) + A.step); export const out = m;',
    "an assertion":
      'export function f(m: Map<string, number>, o: { n?: number }) { m.set("a", (m.get("a") ?? 0) + o.n!); return m; } log(f(new Map(), {}));',
    "a hole that a loop reads":
      'const ns: number[] = new Array(2); const m = new Map<string, number>(); for (const n of ns) m.set("a", (m.get("a") ?? 0) + n); export const out = m;',
    "an argument of a tag":
      'const xs = [1]; const m = new Map<string, number>(); function t(_: TemplateStringsArray, n: number) { m.set("a", (m.get("a") ?? 0) + n); } t`${xs[3]}`; export const out = m;',
    "a test that a change has outdated":
      'const q = [1]; const m = new Map<string, number>(); if (q[0]) { q.shift(); m.set("a", (m.get("a") ?? 0) + q[0]); } export const out = m;',
    "a narrowing that a call has outdated":
      'const o: { n: number | undefined } = { n: 1 }; const reset = () => { o.n = undefined; }; const m = new Map<string, number>(); if (o.n !== undefined) { reset(); m.set("a", (m.get("a") ?? 0) + o.n); } export const out = m;',
    "the same of a variable":
      'let n: number | null = 1; const reset = () => { n = null; }; const m = new Map<string, number>(); reset(); m.set("a", (m.get("a") ?? 0) + n); export const out = m;',
  });
  stillFixes("increment", {
    "a test that still holds":
      "const xs = [1]; export class A { private n: number = xs[1]; f(m: Map<string, number>) { if (this.n) m.set('a', (m.get('a') ?? 0) + this.n); } }",
  });
});

describe("a fallback that throws if it is read on a hit", () => {
  keepsBehaviour({
    "in a later case": js(
      'const m = new Map([["a", null]]); function f(t) { switch (t) { case 0: const d = 1; case 1: return m.has("a") ? m.get("a") : d; } } log(f(1));',
    ),
    "in its own declaration": js(
      'const m = new Map([["a", null]]); const d = m.has("a") ? m.get("a") : d; export const out = d;',
    ),
    "in its own default": js(
      "const m = new Map([[1, null]]); function f(a = m.has(1) ? m.get(1) : a) { return a; } log(f());",
    ),
    "in its own loop's source": js(
      "const m = new Map([[1, null]]); for (const x of [m.has(1) ? m.get(1) : x]) log(x);",
    ),
    "this before super": js(
      'class A { constructor(x) { this.x = x; } } const m = new Map([["a", null]]); class B extends A { constructor() { super(m.has("a") ? m.get("a") : this); } } export const out = new B().x;',
    ),
    "through two hoisted functions": js(
      'const m = new Map([["a", null]]); log(outer()); const d = 1; function outer() { return inner(); } function inner() { return m.has("a") ? m.get("a") : d; }',
    ),
    "a name that is only declared":
      "declare const DEFAULTS: string; const m = new Map<number, string | null>([[1, null]]); export const out = m.has(1) ? m.get(1) : DEFAULTS;",
    "a bigint made a number": js(
      "const m = new Map([[1, null]]); export const out = m.has(1) ? m.get(1) : +1n;",
    ),
  });
});

describe("a path that differs when it is read again", () => {
  keepsBehaviour({
    "a getter of the map's size":
      "class A { m = new Map<number, string[]>(); get id(): number { return this.m.size; } f() { if (!this.m.has(this.id)) this.m.set(this.id, []); return this.m.get(this.id); } } export const out = new A().f();",
    "a variable of a namespace":
      'namespace N { export let m = new Map<string, number[]>(); export function f() { if (!m.has("a")) m.set("a", g()); return m.get("a"); } } function g() { N.m = new Map(); return [1]; } log(N.f());',
    "a getter that makes a new map":
      'class A { get m(): Map<string, number[]> { return new Map(); } f() { if (!this.m.has("a")) this.m.set("a", []); return this.m.get("a"); } } log(new A().f());',
    "a field that Object.assign replaces": js(
      "class A { constructor() { this.m = new Map(); } g() { Object.assign(this, { m: new Map() }); return [1]; } f() { if (!this.m.has(1)) this.m.set(1, this.g()); return this.m.get(1); } } log(new A().f());",
    ),
    "a field that is replaced by a computed name": js(
      'class A { constructor() { this.m = new Map(); } g() { for (const k of ["m"]) this[k] = new Map(); return [1]; } f() { if (!this.m.has(1)) this.m.set(1, this.g()); return this.m.get(1); } } log(new A().f());',
    ),
  });
});

describe("writes that are not spelled out", () => {
  leavesAlone({
    eval: js(
      'let m = new Map(); eval("m.set(\'a\', null)"); export const out = m.has("a") ? m.get("a") : 1;',
    ),
    "a function in a block, outside strict mode": {
      filename: "file.cjs",
      sourceType: "commonjs",
      code: "function make() { return 1; } if (true) { function make(a, b) { return b; } } module.exports = [...Array(2)].map(make);",
    },
    "eval of a constant Set": js(
      'const S = new Set([1]); eval("S.add(2)"); export const out = S.has(2);',
    ),
    arguments: js(
      'function f(n) { arguments[0] = "3"; return [...Array(n)].map(() => 0); } export const out = f(2);',
    ),
  });
  keepsBehaviour({
    "a spread into set": js(
      'const m = new Map(); m.set(...[1, null], 5); export const out = m.has(1) ? m.get(1) : "d";',
    ),
    "a hole through a result":
      'const m = new Map<string, number[]>([["a", []]]); m.get("a")![2] = 1; for (const row of m.values()) log(row.filter((x) => x === 1).length, [row.filter((x) => x === 1), row.filter((x) => x !== 1)]);',
    "a hole through Reflect": js(
      "const xs = [1, 2]; Reflect.deleteProperty(xs, 0); const a = xs.filter((x) => x === 1), b = xs.filter((x) => x !== 1); export const out = [a, b];",
    ),
  });
});

describe("a collection with ways of its own", () => {
  keepsBehaviour({
    "Object.assign": js(
      'const s = new Set(); Object.assign(s, { add(x) { log("add"); return Set.prototype.add.call(this, x); } }); for (const x of [1, 1]) if (!s.has(x)) s.add(x);',
    ),
    "Object.assign as it is built":
      'const s: Set<number> = Object.assign(new Set<number>(), { add(x: number) { log("add"); return Set.prototype.add.call(this, x); } }); for (const x of [1, 1]) if (!s.has(x)) s.add(x);',
    "a new prototype": js(
      'const s = new Set(); Object.setPrototypeOf(s, { __proto__: Set.prototype, add(x) { log("add"); return Set.prototype.add.call(this, x); } }); for (const x of [1, 1]) if (!s.has(x)) s.add(x);',
    ),
    "a spy": js(
      'const spyOn = (o, name) => { const real = o[name]; o[name] = function (...a) { log(name); return real.apply(this, a); }; }; const s = new Set([1]); spyOn(s, "add"); if (!s.has(1)) s.add(1);',
    ),
    "a forEach that reads its callback's result": js(
      'const m = new Map(); const tree = { forEach(f) { log(f("a")); } }; tree.forEach((k) => m.set(k, (m.get(k) ?? 0) + 1));',
    ),
    "a copy of a subclass of Array": js(
      'class Path extends Array { join() { return super.join("/"); } } export const f = (xs) => [...xs].join(); log(f(Path.of(1, 2)));',
    ),
    "an Iterable that is one":
      "class Stack extends Array<number> {} function f(xs: Iterable<number>) { return [...xs].map((x) => x); } log(f(Stack.from([1])));",
    "a loop over one": js(
      "class Rev extends Array { *[Symbol.iterator]() { for (let i = this.length; i--; ) yield this[i]; } } const xs = Rev.of(1, 2, 3); const a = [], b = []; for (const x of xs) { if (x === 2) a.push(x); else b.push(x); } export const out = [a, b];",
    ),
    "a named property of a copy": js(
      'export function f(m, k) { return [...m][k]; } log(f("a".match(/a/), "index"));',
    ),
  });

  test.each([
    ['export * from "./recent";', 0],
    ['import { Recent } from "./recent"; export const make = () => new Recent();', 0],
    ['import { LIMIT } from "./recent"; export const make = () => new Set([LIMIT]);', 1],
  ])("a subclass behind %j", (text, count) => {
    const folder = folderWith({
      "sets.ts": text,
      "recent.ts": "export class Recent extends Set {}",
    });
    const code =
      'import { make } from "./sets"; const s: Set<string> = make(); if (!s.has("a")) s.add("a");';
    expect(lint(code, { folder, settings })).toHaveLength(count);
  });
});

describe("a variable that other code sees on the way", () => {
  keepsBehaviour({
    "a count":
      "const m = new Map([[1, 5]]); let n = m.get(1) ?? 0; n += peek(); m.set(1, n); function peek(): number { return n; } export const out = m;",
    "a var declared again between two filters": js(
      "var k = 1; var xs = [1, 2]; var a = xs.filter((x) => x === k); var k = 2; var b = xs.filter((x) => x !== k); export const out = [a, b];",
    ),
    "a var that a jump passes": js(
      "const xs = [1, 2]; for (;;) { var a = xs.filter((x) => x === 1); if (a.length) break; var b = xs.filter((x) => x !== 1); } export const out = [a, b];",
    ),
    "the first half, in the second test": js(
      'const xs = [1, 2]; function done() { return typeof a === "object"; } var a = xs.filter((x) => !done()); var b = xs.filter((x) => done()); export const out = [a, b];',
    ),
    "a half, in the loop's source": js(
      'function f() { const a = [], b = []; for (const x of src()) { if (x) a.push(x); else b.push(x); } return [a, b]; function src() { a.push("h"); return [1, 0]; } } log(f());',
    ),
    "a loop's var in closures": js(
      "const fs = []; const a = [], b = []; for (var x of [1, 2]) { if (fs.push(() => x)) a.push(x); else b.push(x); } export const out = [fs.map((f) => f()), a, b];",
    ),
  });
});

describe("more that a helper would do otherwise", () => {
  leavesAlone({
    "a class that reads its own text": js(
      "export class W { static text() { return this.toString(); } run() { return [...Array(2).keys()]; } }",
    ),
    "an instance that reads its class's": js(
      "export class W { text() { return `${this.constructor}`; } run() { return [...Array(2).keys()]; } }",
    ),
    "recursion through a global": js(
      "const m = new Map(); globalThis.deepF = function (n) { if (m.has(n)) return m.get(n); const v = n ? deepF(n - 1) : 0; m.set(n, v); return v; }; export const out = deepF(6000);",
    ),
  });
  keepsBehaviour({
    "a start of -0": js(
      "log(Array.from({ length: 2 }, (_, i) => -0 + i * -1), [...Array(-0).keys()]);",
    ),
  });
});

describe("a type that other code depends on", () => {
  leavesAlone({
    "of a property":
      'const m = new Map<string, number>(); const o = { v: m.has("a") ? m.get("a") : 0 }; o.v = undefined; export const out = o;',
    "of a field":
      'const m = new Map<string, number>(); class A { v = m.has("a") ? m.get("a") : 0; reset() { this.v = undefined; } } export const out = new A().v;',
    "of a parameter":
      'const m = new Map<string, number>(); function f(v = m.has("a") ? m.get("a") : 0) { v = m.get("b"); return v; } export const out = f();',
    "of an array's items":
      'const m = new Map<string, number>(); const xs = [m.has("a") ? m.get("a") : 0]; xs.push(m.get("z")); export const out = xs;',
    "of a type argument":
      'const box = <T,>(v: T) => ({ v, put(x: T) { this.v = x; } }); const m = new Map<string, number>(); const b = box(m.has("a") ? m.get("a") : 0); b.put(m.get("b")); export const out = b.v;',
    "of a function's result":
      'const m = new Map<string, number[]>(); function f(k: string) { if (!m.has(k)) m.set(k, []); return m.get(k); } let cur = f("a"); cur = undefined; export const out = cur;',
    "of a pair in a property":
      "const xs = [1, 2]; const o = { cols: [xs.filter((x) => x === 1), xs.filter((x) => x !== 1)] }; o.cols = []; export const out = o;",
    "of a tuple of arguments":
      'const g = (a: string, b: number) => a + b; export function f(t: [string, number]) { return g(...[...t]); } log(f(["a", 1]));',
    "of a union of arrays":
      "export function f(xs: string[] | number[]) { return [...xs].join(); } log(f([1]));",
    "any, from Array.apply": loose(
      'const a = Array.apply(null, Array(2)).map(() => 0); a.push("x"); export const out = a;',
    ),
    "any, from a bare []": loose(
      "const a = [], b = []; for (const x of [1, 0]) { if (x) a.push(x); else b.push(x); } export const out = [a.map((s) => s.foo), b];",
    ),
  });
});

describe("a last use", () => {
  leavesAlone({
    "of a half":
      "const xs = [1, 0]; const a: number[] = [], b: number[] = []; for (const x of xs) { if (x) a.push(x); else b.push(x); } export const out = a;",
    "of a private field":
      "export class A { private zero = 0; f() { return Array(2).fill(this.zero).map(() => 1); } } log(new A().f());",
  });
});

test("a hoisted function that runs before the runtime's `require` gets another", () => {
  const code =
    'log(f());\nconst { times } = require("primkit");\nfunction f() { return [...Array(2)].map(() => 1); }\nexports.out = times(1, f);';
  const output = fix(code, { filename: "file.cjs", sourceType: "commonjs", settings });
  expect(output).not.toBe(code);
  expect(load(output)).toEqual(load(code));
});
