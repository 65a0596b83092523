import ts from "typescript";
import { expect, test } from "vitest";
import { folderWith } from "../support/folders";
import { fix } from "../support/lint";
import { rules, settings } from "../support/programs";

const fixWith = (compilerOptions, code) =>
  fix(code, { rules, settings, folder: folderWith({ "tsconfig.json": { compilerOptions } }) });
const MODERN = { strict: true, target: "es2022" };
const ISOLATED = { ...MODERN, isolatedDeclarations: true };
const errorsOf = (code) => ts.transpileDeclaration(code, {}).diagnostics.map(({ code }) => code);

const program = (code) => `const names: string[] = "a,b".split(",");
  const m = new Map<string, Date>();
  m.set("a", new Date());
  ${code}`;
const SPLIT = `const a: string[] = names.filter((name) => name === "a");
  const b: string[] = names.filter((name) => name !== "a");`;
const GUARD = 'if (!m.has("a")) throw new Error();';
const GET = 'm.get("a") as Date';

test.each([
  `${SPLIT} export { a, b };`,
  `${SPLIT} console.log(b); export type A = typeof a;`,
  `${GUARD} const date: Date = m.get("a")!; export { date };`,
  `${GUARD} const date = ${GET}; export { date };`,
  `${GUARD} export default ${GET};`,
  `export function f() { ${GUARD} return ${GET}; }`,
  `export const api = { f() { ${GUARD} return ${GET}; } };`,
  `export class Store { f() { ${GUARD} return ${GET}; } }`,
])("an export keeps its written type: %s", (text) => {
  const code = program(text);
  expect(errorsOf(code)).toEqual([]);
  expect(errorsOf(fixWith(MODERN, code))).not.toEqual([]);
  expect(errorsOf(fixWith(ISOLATED, code))).toEqual([]);
});

test.each([
  `${SPLIT} export const count: number = a.length - b.length;`,
  `export function f(): Date { ${GUARD} return ${GET}; }`,
  `export class Store { private f() { ${GUARD} return ${GET}; } }`,
  `const all: string[] = [];
  for (const name of names) if (!all.includes(name)) all.push(name);
  export { all };`,
])("a fix that takes no export's type is still made: %s", (text) => {
  const code = program(text);
  const output = fixWith(ISOLATED, code);
  expect(output).not.toBe(code);
  expect(output).toBe(fixWith(MODERN, code));
  expect(errorsOf(output)).toEqual([]);
});
