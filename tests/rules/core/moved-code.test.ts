// What a rewrite evaluates sooner or later than the old code did, and what the compiler makes of its text.
import { describe } from "vitest";
import { js, keepsBehaviour, keepsTypes, stillFixes } from "../support/programs";

const inserted = (value, before) =>
  `const m = new Map<string, unknown>([["a", 1]]); ${before}
  function f(k: string) { if (!m.has(k)) m.set(k, ${value}); } f("a"); log(m);`;

describe("a property that a cast only promises", () => {
  const promised = "as { user: { id: string } }";
  keepsBehaviour({
    "of an empty object": inserted("o.user.id", `const o = {} ${promised};`),
    "of a variable": inserted("o.user.id", `const p = {}; const o = p ${promised};`),
    "taken out by a pattern": inserted("user.id", `const { user } = {} ${promised};`),
  });
  stillFixes("getOrInsert", {
    "and that is there": inserted("o.user.id", `const o = { user: { id: "" } } ${promised};`),
  });
});

const pushedPast = (value, before) =>
  `const m = new Map<string, unknown[]>(); ${before}
  function f(k: string) { const list = m.get(k); const x = ${value}; if (list) list.push(x); else m.set(k, [x]); }
  f("a"); f("a"); log(m);`;

describe("code between a get and its test", () => {
  const getter = "const o = { get x() { m.clear(); return 1; } };";
  const key = 'const key = { toString() { m.clear(); return ""; } };';
  keepsBehaviour({
    "runs a getter by a computed name": pushedPast("o[name]", `${getter} let name: "x" = "x";`),
    "calls what runs a getter": pushedPast("h()", `${getter} function h() { return o.x; }`),
    "calls what takes one apart": pushedPast("h(o)", `${getter} const h = ({ x }: typeof o) => x;`),
    "converts a key": pushedPast("{ [key as any]: 1 }", key),
  });
  stillFixes("pushTo", {
    "calls what runs a plain getter": pushedPast(
      "h()",
      "const o = { get x() { return 1; } }; function h() { return o.x; }",
    ),
  });
});

const LOOP = "for (const x of xs) { String(x); if (x && !out.includes(x)) out.push(x); }";
const gathered = (end, type = "string[]") =>
  `export function f(xs: string[]) { const out: ${type} = []; ${LOOP} ${end} }`;

describe("an array that becomes a Set", () => {
  keepsBehaviour({
    "as a var that is never set": js(
      `function f(xs) { if (xs.length > 9) { var out = []; ${LOOP} } return out; } log(f("a".split("")));`,
    ),
  });
  keepsTypes({
    "under as const": `${gathered("return { out } as const;")} f([]).out.sort();`,
    "for a const type parameter": `${gathered("return id(out);")} f([]).sort(); function id<const T>(x: T) { return x; }`,
    "where it is tested": gathered("return out ?? [];"),
    "typed with undefined": gathered("return out.map((x) => x.length);", "undefined | string[]"),
    "typed as one of two arrays": gathered("return out;", "Array<string> | Array<string | 1>"),
  });
  stillFixes("out.add", { "in an object": gathered("return { out };") });
});

describe("a receiver of two types", () => {
  const insert = 'if (!m.has("a")) m.set("a", []);';
  keepsTypes({
    written: `export function f(m: Map<string, Date[]> | Map<string, string[]>) { ${insert} }`,
    "behind an alias": `type M = Map<string, Date[]> | Map<string, string[]>; export function f(m: M) { ${insert} }`,
    chosen: `const m = Date.now() ? new Map<string, Date[]>() : new Map<string, string[]>(); ${insert}`,
    "of Sets":
      "export function f(s: Set<{ a: 1 }> | Set<{ b: 1 }>, k: { a: 1; b: 1 }) { if (!s.has(k)) { s.add(k); String(k); } }",
  });
});

describe("an object that a reducer adds", () => {
  const reduced = (item) =>
    `interface A { a: { n: number } } export const f = (xs: number[]) => xs.reduce<A[]>((all, n) => [...all, ${item}], []);`;
  keepsTypes({
    "with a property too many": reduced("{ a: { n }, extra: all.length }"),
    "with one further in": reduced("{ a: { n, extra: all.length } }"),
  });
  stillFixes("all.push", { "that fits": reduced("{ a: { n: n + all.length } }") });
});
