// The command's own syntax tree must answer the rules as ESLint's does.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as typescriptParser from "@typescript-eslint/parser";
import { expect, test } from "vitest";
import { parse } from "../../codemods/syntax/parse";
import { answersOf, eslintsAnswers } from "./answers";

const SYNTAX = `// first
import a, { b, c as d } from "m" with { type: "json" };
export { a, b as e };
const { f = 1, g, [b]: h, ...i } = /* one */ /* two */ (a, d);
({ f: a.b, j = 2 } = { g, async *k() { yield* [, g, ...i]; }, get l() { return /[(]/u; } });
export default async (m = async, [n] = []) => a?.b?.() + a(\`(\${m}) \${\`\`}\${n}\`)\`\\u{\${f}\`;\r
class O extends a { static #p = import.meta; static { this; } q(r) { return #p in r; } }
label: for (const s of function t() { return t; }()) try { continue label; } catch ({ u }) {}
const v = <a.B c="(" {...i} d={<>)</>}>{/* in */} text {h}</a.B>; // last`;
const SCOPES = `var a, b = function a(b = c, { d = b } = d) { var c, b; return [a, c, arguments]; }, c;
for (var e in a) for (let e of e) { var f = e; } for (e of a) [e, ...f] = { e, f: e++ }; ({ e = f } = a);
switch (a) { case b: let a = 1; a += a; function g() {} } try {} catch (c) { var h = c; } finally { h; }
class I extends I { [a] = a; b = () => b; c = function c() { c; }; static { var a; a, I; } d(a) { a.a; } }
e: for (const a = 1; ; ) { break e; } delete a.b; f = class c { c = c; }; \\u0061 = "a"; // a
export { a as e, b }; export { c } from "c"; export * as f from "f"; export default function j() { j; }`;
const TYPED = `@a export class B<T> { constructor(@c private d: T[] = [] as T[]) {} }
const j = <p a="\\" b-c={1 >= 2}> // t {/* c */ /[/*]/} </p>; /** d */
type E = \`a\${B<1>}\`; enum F { G = 1 >> 2 } const h = <T,>(i?: T) => i! satisfies T;`;
const TYPE_SCOPES = `import a, { type B } from "m"; import c = require("c"); import d = c.d; type E<B> = B | typeof a;
interface F<G extends B = c.H> extends E<G>, c.I { a: G; [a](a: G): typeof a; [c: string]: G; new <B>(d: B): F }
type J<K> = K extends [infer B, (a: infer L) => a is B] ? { [a in B as L]: a | typeof a } : B | import("m").a.b;
enum M { a = 1, N = a + M.a } namespace O { var a = 1; export const P = a as B; } namespace O.Q { a; }
function r(a: B): void; function r<B>(this: B, a: unknown, ...d: [a: B]) { type a = 1; const B = a as a; (a as B) = B!; a!++; }
@s(S) abstract class S<B> extends a<B> implements F<B> { accessor a = a; abstract b(a: B): B; constructor(@s(a) private a: B) { a; } }
const s = <T,>(E: E<Array<Array<T>>>= a<<U>() => U>(E)): T => E; declare global { var t: B; } export { F, type J, s }; export default E;`;
const REAL = readFileSync(createRequire(import.meta.url).resolve("picomatch/lib/scan"), "utf8");

test.each([
  ["every kind of syntax", SYNTAX],
  ["every kind of scope", SCOPES],
  ["a real file", REAL],
])("JavaScript: %s", (_, code) => {
  const tree = parse(code, "a.js").sourceCode;
  const parserOptions = { ecmaFeatures: { jsx: true } };
  expect(answersOf(tree)).toEqual(eslintsAnswers(code, { parserOptions }));
});

test.each([
  ["every kind of syntax", TYPED],
  ["every kind of scope", TYPE_SCOPES],
])("TypeScript: %s", (_, code) => {
  const tree = parse(code, "a.tsx").sourceCode;
  expect(answersOf(tree)).toEqual(
    eslintsAnswers(code, {
      parser: typescriptParser,
      parserOptions: { ecmaFeatures: { jsx: true } },
    }),
  );
});
