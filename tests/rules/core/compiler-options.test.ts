import { join } from "node:path";
import { expect, test } from "vitest";
import { fileTextOf, openFile } from "../../../rules/core/file";
import { compilerOptionsOf } from "../../../rules/core/project/compiler-options";
import { folderWith } from "../support/folders";

function optionsOf(files, name = "src/a.ts", parserServices = undefined) {
  const text = fileTextOf(join(folderWith({ "package.json": {}, ...files }), name), "");
  return compilerOptionsOf(openFile(text, { sourceCode: { ast: {}, parserServices } }, {}));
}

const config = (compilerOptions, others = {}) => ({ compilerOptions, ...others });
const typescript = (version) => ({ "node_modules/typescript/package.json": { version } });
const OLD = { strictNullChecks: false, iteratesByIndex: true };
const NEW = { strictNullChecks: true, iteratesByIndex: false };
const MODERN = { strict: true, target: "ES2022" };

test.each([
  ["comments", { "tsconfig.json": '{ // Why.\n"compilerOptions": { "target": "ES5", }, }' }, OLD],
  ["extends", { "tsconfig.json": { extends: "./a.json" }, "a.json": config(MODERN) }, NEW],
  ["a base that is missing", { "tsconfig.json": { extends: "gone" }, ...typescript("6.0.3") }, OLD],
  [
    "references",
    {
      "tsconfig.json": { files: [], references: [{ path: "./tools" }, { path: "./app.json" }] },
      "tools/tsconfig.json": config({ target: "es5" }),
      "app.json": config(MODERN, { include: ["src"] }),
    },
    NEW,
  ],
  [
    "a config that leaves the file out",
    { "tsconfig.json": config(MODERN, { include: ["x"] }) },
    NEW,
  ],
  ["the defaults of version 5", { "tsconfig.json": {}, ...typescript("5.9.2") }, OLD],
  ["the defaults of version 6", { "tsconfig.json": {}, ...typescript("6.0.3") }, NEW],
  [
    "a version that is only declared",
    { "tsconfig.json": {}, "package.json": { devDependencies: { typescript: "^6.0.0" } } },
    NEW,
  ],
  ["Node's modules", { "tsconfig.json": config({ strict: true, module: "NodeNext" }) }, NEW],
  [
    "downlevelIteration",
    { "tsconfig.json": config({ strictNullChecks: true, downlevelIteration: true }) },
    NEW,
  ],
  [
    "a second build",
    { "tsconfig.json": config(MODERN), "tsconfig.cjs.json": config({ target: "es5" }) },
    { strictNullChecks: true, iteratesByIndex: true },
  ],
])("reads %s", (_, files, expected) => {
  expect(optionsOf(files)).toMatchObject(expected);
});

test("gives nothing without a config", () => {
  expect(optionsOf({})).toBeUndefined();
});

test("knows that JavaScript is compiled only by a tsconfig that lists it", () => {
  const isOld = (files) => optionsOf(files, "src/a.js").iteratesByIndex;
  expect(isOld({ "jsconfig.json": {} })).toBe(false);
  expect(isOld({ "tsconfig.json": {} })).toBe(false);
  expect(isOld({ "tsconfig.json": config({ allowJs: true }) })).toBe(true);
});

test("prefers a running checker's options", () => {
  const program = { getCompilerOptions: () => ({ strict: false, target: 1 }) };
  expect(optionsOf({ "tsconfig.json": config(MODERN) }, "a.ts", { program })).toMatchObject(OLD);
});
