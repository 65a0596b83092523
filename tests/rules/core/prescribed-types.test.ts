// Types that a rewrite would narrow or drop, and that other code has to fit.
import { describe, expect, test } from "vitest";
import { fix } from "../support/lint";
import { keepsTypes, rules, settings, stillFixes } from "../support/programs";
import { typeErrors } from "../support/types";

describe("a result that loses undefined", () => {
  const map = "const m = new Map<string, { n: number }>();";
  const ensure = "if (!m.has(k)) m.set(k, { n: 0 });";
  const f = `f(k: string) { ${ensure} return m.get(k); }`;
  keepsTypes({
    "is overridden": `${map} class A { ${f} } class B extends A { f() { return undefined; } }`,
    "is named by typeof": `${map} function ${f} const none: ReturnType<typeof f> = undefined;`,
    "is of a replaced method": `${map} const api = { ${f} }; api.f = () => undefined;`,
    "is of a function in a variable": `${map} function ${f} let g = f; g = () => undefined;`,
    "is awaited": `${map} async function ${f} async function g() { let v = await f(""); v = undefined; }`,
    "is a getter's": `${map} const k = "";
      class A { get item() { ${ensure} return m.get(k); } } let v = new A().item; v = undefined;`,
    "is mapped": `${map} const all = [""].map((k) => { ${ensure} return m.get(k); }); all.push(undefined);`,
    "starts a chain under a name": `${map} function f(k: string) { ${ensure} const v = m.get(k); let n = v?.n; n = undefined; }`,
    "is read back after a miss": `${map}
      class A { f(k: string) { const v = m.get(k); if (v) return v; m.set(k, { n: 0 }); return m.get(k); } }
      class B extends A { f() { return undefined; } }`,
    "starts a chain": `${map} function f(k: string) { ${ensure} let n = m.get(k)?.n; n = undefined; }`,
  });
  stillFixes("getOrAdd", { "is only called": `${map} class A { ${f} } new A().f("");` });
});

describe("a pair that becomes a tuple", () => {
  const xs = "const xs: { id: string }[] = [];";
  const pair = "[xs.filter((x) => x.id.length > 0), xs.filter((x) => x.id.length === 0)]";
  const f = `f() { return ${pair}; }`;
  keepsTypes({
    "is overridden": `${xs} class A { ${f} } class B extends A { f() { return [xs]; } }`,
    "is a default": `${xs} function f(lists = ${pair}) {} f([]);`,
    "is in a replaced object": `${xs} let view = { lists: ${pair} }; view = { lists: [] };`,
    "is an entry": `${xs} const m = new Map([["a", ${pair}]]); m.set("b", []);`,
    "is measured": `${xs} function ${f} const isEmpty = f().length === 0;`,
  });
  stillFixes("partition", { "is taken apart": `${xs} function ${f} const [a, b] = f();` });
});

describe("a view that becomes an ImmutableArray", () => {
  keepsTypes({
    "is overridden": `const xs: string[] = [];
      class A { f() { return xs as unknown as readonly string[]; } }
      class B extends A { f() { return ["b"]; } }`,
  });
});

describe("a reducer of a read-only array", () => {
  keepsTypes({
    "filters into a variable": `const xs: number[] = [];
      let kept = xs.reduce<readonly number[]>((all, x) => (x > 1 ? [...all, x] : all), []);
      kept = Object.freeze([1]);`,
    "is overridden": `const xs: number[] = [];
      class A { f() { return xs.reduce<readonly number[]>((all, x) => [...all, x * 2], []); } }
      class B extends A { f(): readonly number[] { return xs; } }`,
  });
});

describe("an annotation on what was found", () => {
  const use = (
    call,
  ) => `class Checker { text(x: unknown): asserts x is string {} fail(): never { throw 1; } }
    const m = new Map<string, Checker>();
    export function f(k: string, x?: string) {
      if (!m.has(k)) return 0;
      const checker: Checker = m.get(k)!;
      ${call}
      return x.length;
    }`;
  keepsTypes({
    "lets a call assert": use("checker.text(x);"),
    "lets a call end the function": use("if (!x) checker.fail();"),
  });
});

test("a native append stores no empty list where lists have an item", () => {
  const code = `const m = new Map<string, [number, ...number[]]>();
    export function add(k: string) { const list = m.get(k); if (list) list.push(1); else m.set(k, [1]); }`;
  const output = fix(code, { rules, settings: { ...settings, native: true } });
  expect(output).toContain("pushTo(");
  expect(typeErrors(output, "file.ts")).toEqual([]);
});
