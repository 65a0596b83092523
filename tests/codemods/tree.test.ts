// The command's own syntax tree must answer the rules as ESLint's does.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as typescriptParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { parseJavaScript } from "../../codemods/syntax/parse-javascript";
import { parse } from "../../codemods/syntax/parse-typescript";
import { Tree } from "../../codemods/syntax/tree";

const SYNTAX = `// first
import a, { b, c as d } from "m" with { type: "json" };
export { a, b as e };
const { f = 1, g, [b]: h, ...i } = /* one */ /* two */ (a, d);
({ f: a.b, j = 2 } = { g, async *k() { yield* [, g, ...i]; }, get l() { return /[(]/u; } });
export default async (m = async, [n] = []) => a?.b?.() + a(\`(\${m}) \${\`\`}\${n}\`)\`\\u{\${f}\`;\r
class O extends a { static #p = import.meta; static { this; } q(r) { return #p in r; } }
label: for (const s of function t() { return t; }()) try { continue label; } catch ({ u }) {}
const v = <a.B c="(" {...i} d={<>)</>}>{/* in */} text &amp; {h}</a.B>; // last`;
const TYPED = `@a export class B<T> { constructor(@c private d: T[] = [] as T[]) {} }
type E = \`a\${B<1>}\`; enum F { G = 1 >> 2 } const h = <T,>(i?: T) => i! satisfies T;`;
const REAL = readFileSync(createRequire(import.meta.url).resolve("eslint-scope"), "utf8");

function answersOf(source) {
  const place = (part) => part && `${part.range} ${part.loc.start.line}:${part.loc.end.column}`;
  const shown = (parts) => parts.map((part) => part && `${place(part)} ${part.value}`);
  const answers = [];
  const visit = (node) => {
    if (!node) return;
    const isSmall = node.range[1] - node.range[0] < 200;
    if (node.parent)
      answers.push({
        node: `${node.type} ${place(node)} in ${node.parent.type}`,
        scope: source
          .getScope(node)
          .variables.flatMap(({ name, defs, references }) =>
            defs.length > 0 && isSmall && name.length === 1 ? name + references.length : [],
          ),
        declared: source.getDeclaredVariables(node).map(({ name }) => name),
        around: shown([source.getTokenBefore(node), source.getTokenAfter(node)]),
        own: shown([...(isSmall ? source.getTokens(node) : []), ...source.getLastTokens(node, 2)]),
        bracket: place(source.getFirstToken(node, ({ value }) => value === "(")),
        comments: [source.getCommentsBefore, source.getCommentsInside, source.getCommentsAfter].map(
          (get) => shown(get.call(source, node)),
        ),
      });
    for (const key of source.visitorKeys[node.type].toSorted()) [node[key]].flat().forEach(visit);
  };
  visit(source.ast);
  return answers;
}

function eslintsAnswers(code, languageOptions) {
  let answers;
  const create = ({ sourceCode }) => ({ Program: () => (answers = answersOf(sourceCode)) });
  const config = { plugins: { test: { rules: { ask: { create } } } }, rules: { "test/ask": 2 } };
  expect(
    new Linter().verify(code, { ...config, languageOptions }, { allowInlineConfig: false }),
  ).toEqual([]);
  return answers;
}

test.each([
  ["every kind of syntax", SYNTAX],
  ["a real file", REAL],
])("JavaScript: %s", (_, code) => {
  const tree = new Tree(code, parseJavaScript(code, "module"));
  const parserOptions = { ecmaFeatures: { jsx: true } };
  expect(answersOf(tree)).toEqual(eslintsAnswers(code, { parserOptions }));
});

test("TypeScript", () => {
  const tree = new Tree(TYPED, parse(TYPED, ".tsx"));
  expect(answersOf(tree)).toEqual(eslintsAnswers(TYPED, { parser: typescriptParser }));
});
