import { join } from "node:path";
import { expect, test } from "vitest";
import { Project } from "../../dist/codemods/types/project.js";
import { folderWith } from "../rules/support/folders";

test("the self-check sees what only TypeScript's parser rejects", () => {
  const classWith = (read) => `export class A { #b = 1; static of = (a: A) => ${read}; }`;
  const folder = folderWith({
    "tsconfig.json": { compilerOptions: { lib: ["es5"], types: [] } },
    "a.ts": classWith("a.#b"),
  });
  const path = join(folder, "a.ts");
  const spec = { configPath: join(folder, "tsconfig.json") };
  const project = new Project(spec, new Map(), new Set(), () => false, true);
  const codesFor = (read) =>
    project.diagnosticsOf(path, new Map([[path, classWith(read)]])).map(({ code }) => code);
  expect(codesFor("a.#b")).toEqual([]);
  expect(codesFor("a?.#b")).toEqual([18030]);
});
