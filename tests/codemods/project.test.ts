import { join } from "node:path";
import { expect, test } from "vitest";
import { Project } from "../../dist/codemods/types/project.js";
import { folderWith } from "../rules/support/folders";

/** The codes of the errors that the self-check sees in the only file of a project. */
function codesFor(text, options) {
  const folder = folderWith({
    "tsconfig.json": { compilerOptions: { lib: ["es5"], types: [], ...options } },
    "a.ts": "",
  });
  const path = join(folder, "a.ts");
  const spec = { configPath: join(folder, "tsconfig.json") };
  const project = new Project(spec, new Map(), new Set(), () => false, true);
  return project.diagnosticsOf(path, new Map([[path, text]])).map(({ code }) => code);
}

test("the self-check sees what only TypeScript's parser rejects", () => {
  const classWith = (read) => `export class A { #b = 1; static of = (a: A) => ${read}; }`;
  expect(codesFor(classWith("a.#b"))).toEqual([]);
  expect(codesFor(classWith("a?.#b"))).toEqual([18030]);
});

test("it sees an export that isolatedDeclarations rejects", () => {
  const options = { declaration: true, isolatedDeclarations: true, noEmit: true };
  expect(codesFor('export const a: number = parseInt("1");', options)).toEqual([]);
  expect(codesFor('export const a = parseInt("1");', options)).toEqual([9010]);
});
