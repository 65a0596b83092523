// The command's own syntax tree must answer the rules as ESLint's does.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as typescriptParser from "@typescript-eslint/parser";
import { expect, test } from "vitest";
import { parseJavaScript } from "../../codemods/syntax/parse-javascript";
import { parse } from "../../codemods/syntax/parse-typescript";
import { Tree } from "../../codemods/syntax/tree";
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
const REAL = readFileSync(createRequire(import.meta.url).resolve("acorn-jsx"), "utf8");

test.each([
  ["every kind of syntax", SYNTAX],
  ["every kind of scope", SCOPES],
  ["a real file", REAL],
])("JavaScript: %s", (_, code) => {
  const tree = new Tree(code, parseJavaScript(code, "module"));
  const parserOptions = { ecmaFeatures: { jsx: true } };
  expect(answersOf(tree)).toEqual(eslintsAnswers(code, { parserOptions }));
});

test("TypeScript", () => {
  const tree = new Tree(TYPED, parse(TYPED, ".tsx"));
  expect(answersOf(tree)).toEqual(
    eslintsAnswers(TYPED, {
      parser: typescriptParser,
      parserOptions: { ecmaFeatures: { jsx: true } },
    }),
  );
});
