// Code that runs, and values that change, with no call or assignment in sight.
import { describe } from "vitest";
import { keepsBehaviour, leavesAlone, stillFixes } from "../support/programs";

const counted = (n) => `Array.from({ length: ${n} }, (_, i) => i)`;
const halves = (test, between = "") =>
  `const a = this.xs.filter((x) => ${test}); ${between} const b = this.xs.filter((x) => !(${test})); return [a, b];`;

describe("a getter that does something", () => {
  const reading = (code, getter = "get top() { return this.xs.pop(); }") =>
    `class A { xs = [1, 0]; ${getter} f() { ${code} } } log(new A().f());`;
  const copying = "const copy = [...this.xs]; const top = this.top; return [copy.length, top];";
  keepsBehaviour({
    "while a copy is in use": reading(copying),
    "in a pattern": reading(copying.replace("top = this.top", "{ top } = this")),
    "between two filters": reading(halves("x === 1", "const top = this.top;")),
    "as an amount":
      'class A { m = new Map<string, number>(); get next() { this.m.set("a", 2); return 1; } f() { this.m.set("a", (this.m.get("a") ?? 0) + this.next); return this.m.get("a"); } } log(new A().f());',
  });
  leavesAlone({
    "through its decorator": `declare const traced: any; ${reading(halves("x === this.top"), "@traced get top() { return 1; }")}`,
  });
  stillFixes("asArray", { "one that only reads": reading(copying, "get top() { return 1; }") });
});

describe("a field that Object.assign sets", () => {
  const sized = (field, code, size) =>
    `class A { ${field} = 2; constructor(options: { size?: number }) { Object.assign(this, options); } f() { return ${code}; } } log(new A({ size: ${size} }).f());`;
  keepsBehaviour({
    "to a fraction": sized("private size", counted("this.size"), 2.5),
    "to undefined": sized("readonly size: number", "[...Array(this.size).keys()]", undefined),
  });
  stillFixes("range", { "a #field": sized("#size", "[...Array(this.#size).keys()]", undefined) });
});

describe("types that promise too much", () => {
  keepsBehaviour({
    "a field that is only declared":
      "class A { declare n: number; f() { return [...Array(this.n).keys()]; } } log(new A().f());",
    "an enum of flags":
      'enum F { R = 1, W = 2 } const m = new Map<string, F>([["a", F.R & F.W]]); let v = m.get("a"); if (!v) { v = F.R; m.set("a", v); } log(v);',
  });
});

describe("a pause at the end of a block", () => {
  leavesAlone({
    "await using":
      'const m = new Map([["a", 1]]); async function f(k: string) { if (m.has(k)) { { await using r = null; } log(m.get(k)); } } f("a"); m.clear();',
  });
});

describe("a read that subscribes", () => {
  const inEffect = (code) =>
    `import { effect } from "vue"; export function watch(state: { on: boolean }) { const seen = new Set(["a"]); effect(() => { ${code} }); }`;
  leavesAlone({
    "after a has": inEffect('if (!seen.has("a") && state.on) { seen.add("a"); log(1); }'),
    "as a fill value": inEffect("log(Array(2).fill(state.on).map(() => 1));"),
  });
});

describe("namespaces", () => {
  keepsBehaviour({
    "an exported let": `namespace N { export let n = 2; export const f = () => ${counted("n")}; } N.n = 2.5; log(N.f());`,
    "another block's export": `const n = 2; namespace N { export const n = 2.5; } namespace N { log(${counted("n")}); } log(n);`,
    "another block's Map":
      "namespace N { export class Map { has(k) { return false; } get(k) { return 1; } set(k, v) { log(v); } } } namespace N { const m = new Map(); if (!m.has(1)) m.set(1, 2); }",
  });
  stillFixes("primkitRange", {
    "a dotted name that is a helper's": `namespace app.range { log(${counted(2)}); }`,
  });
  stillFixes("range", {
    "blocks that hide nothing": `namespace N { export const n = 1; } namespace N { log(n, ${counted(2)}); }`,
  });
});
