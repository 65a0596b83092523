import { Linter } from "eslint";
import { analyze } from "eslint-scope";
import * as espree from "espree";
import { describe, expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { lint } from "../support/lint";
import { FOLDER } from "../support/types";

const rules = { "primkit/prefer-times": "warn" };

/** Whether the file alone proves `n` a number, which is what makes this fix safe. */
function provesNumber(program, filename = "file.ts", typed = false) {
  const code = program.replace(/COUNT\((.*?)\);/, "[...Array($1)].map(() => 0);");
  const [message, ...others] = lint(code, { filename, rules, typed });
  expect(others).toEqual([]);
  return message.fix !== undefined;
}

describe("long chains, where work that doubles with each link would never end", () => {
  test("method calls", () => {
    expect(provesNumber(`export const f = (q) => COUNT(q${".next()".repeat(200)});`)).toBe(false);
  });

  test("variables that feed each other", () => {
    const steps = (times) => "a = b * b; b = a * a;".repeat(times);
    const program = (times) =>
      `export function f() { let a = 1; let b = 2; ${steps(times)} COUNT(b); }`;
    expect(provesNumber(program(20))).toBe(true);
    expect(() => provesNumber(program(100))).not.toThrow();
  });
});

describe("with no checker", () => {
  const PROPS = "interface Props { n: number }";

  test.each([
    "export function f(n = 3) { COUNT(n); }",
    "export const f = ({ n = 3 }) => COUNT(n);",
    "export class A { n = 3; f() { COUNT(this.n); } }",
    "export function f() { let n = 0; n = size(); log(() => { COUNT(n); }); }",
    "const GRID = { rows: 3 }; export const f = () => COUNT(GRID.rows);",
    `${PROPS} export const A: React.FC<Props> = ({ n }) => COUNT(n);`,
    `import type { FC } from "react"; ${PROPS} export const A: FC<Props> = (p) => COUNT(p.n);`,
    `${PROPS} interface More extends Props { a: 1 } export const f = (p: More) => COUNT(p.n);`,
    `${PROPS} export const f = ({ n }: Other & Props) => COUNT(n);`,
    `${PROPS} export function f(all: Props[]) { for (const { n } of all) COUNT(n); }`,
    `${PROPS} export function f(all: Props[]) { all.forEach(({ n }) => { COUNT(n); }); }`,
    "export function f(m: Map<string, number>) { for (const [, n] of m) COUNT(n); }",
    "class T { n = 1; next = new Map<string, T>(); } const root = new T(); export function f(k: string) { let t = root; for (const c of k) t = t.next.get(c)!; COUNT(t.n); }",
  ])("proves a number in %s", (program) => {
    expect(provesNumber(program)).toBe(true);
  });

  test.each([
    ["export const f: Handler = (n = 3) => COUNT(n);"],
    ["export const f = wrap(({ n = 3 }) => { COUNT(n); });"],
    ["export class A { n? = 3; f() { COUNT(this.n); } }"],
    ["export class A { n = 3; f() { COUNT(this.n); } }", "file.js"],
    ["const GRID = { rows: 3 }; load(GRID); export const f = () => COUNT(GRID.rows);", "file.js"],
    [`import type { FC } from "./mine"; ${PROPS} export const A: FC<Props> = (p) => COUNT(p.n);`],
    [
      "const GRID = { rows: 3, load: function () { load(this); } }; GRID.load(); export const f = () => COUNT(GRID.rows);",
      "file.js",
    ],
    ["export function f(c) { if (c) { var n = 3; } COUNT(n); }", "file.js"],
    [
      "export class A { #n; constructor(c) { if (c) this.#n = 3; } f() { COUNT(this.#n); } }",
      "file.js",
    ],
    ["export function f(xs: any[]) { xs.forEach(function (this: void, n) { COUNT(n); }); }"],
    ["interface Loop extends Loop {} export const f = (p: Loop) => COUNT(p.n);"],
    ["export function f(m: Map<Key, number>) { for (const [n] of m) COUNT(n); }"],
  ])("does not in %s", (program, filename) => {
    expect(provesNumber(program, filename)).toBe(false);
  });
});

test.each([
  "export function f(c) { let n = 3; if (c) n = c.size; COUNT(n); }",
  "export function f(c) { let n = 3; n += c; COUNT(n + 1); }",
  "export class A { #n = 3; set(c) { this.#n = c; } f() { COUNT(this.#n); } }",
  "export function f(c) { const o = { n: 3 }; o.n = c; COUNT(o.n); }",
])(
  "in plain JavaScript, the checker's guess from a first value proves nothing in %s",
  (program) => {
    expect(provesNumber(program, "file.js", true)).toBe(false);
  },
);

test("in plain JavaScript, a variable that starts as a Map may be given a look-alike", () => {
  const code =
    "export function f(o, k) { let m = new Map(); if (o) m = o.cache; if (!m.has(k)) m.set(k, []); m.get(k).push(k); }";
  const options = {
    filename: "file.js",
    typed: true,
    rules: { "primkit/no-double-lookup": "warn" },
  };
  expect(lint(code, options).filter(({ fix }) => fix)).toEqual([]);
});

test("a JSX tag uses its variable, though the scopes of ESLint 9 do not say so", () => {
  const parser = {
    parseForESLint(text, options) {
      const ast = espree.parse(text, options);
      const scopes = {
        ecmaVersion: 2022,
        sourceType: "module",
        childVisitorKeys: espree.VisitorKeys,
      };
      return { ast, scopeManager: analyze(ast, scopes) };
    },
  };
  const config = {
    plugins: { primkit: plugin },
    languageOptions: { parser, parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: { "primkit/no-double-lookup": "warn" },
  };
  const fixed = (body) =>
    new Linter({ cwd: FOLDER }).verifyAndFix(
      `const m = new Map(); export function f(k) { ${body} }`,
      [config],
      `${FOLDER}/file.js`,
    ).output;

  expect(
    fixed(
      "if (m.has(k)) return m.get(k); const Tree = memo(() => <Tree />); m.set(k, Tree); return Tree;",
    ),
  ).toContain("const Tree");
  expect(
    fixed(
      "let Page = m.get(k); if (Page === undefined) m.set(k, (Page = lazy(k))); return <Page />;",
    ),
  ).toContain("const Page = getOrAdd(");
});
