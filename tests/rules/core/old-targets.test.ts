import { Linter } from "eslint";
import * as runtime from "primkit";
import { describe, expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { folderWith } from "../support/folders";
import { loadHost } from "../support/hosts";
import { fix, lint } from "../support/lint";

const ts5 = loadHost("typescript-5");

function resultAsEs5(code) {
  const compilerOptions = { target: "es5", module: "commonjs" };
  const exports = {};
  const { outputText } = ts5.transpileModule(code, { compilerOptions });
  new Function("exports", "require", outputText)(exports, () => runtime);
  return exports.default;
}

const optionsFor = (files) => ({
  folder: folderWith({ "package.json": { devDependencies: { typescript: "^5.9.0" } }, ...files }),
  settings: { from: "primkit" },
  rules: plugin.configs.all.rules,
});
const LOOP =
  "const out: number[] = [];\nfor (const i of Array.from(Array(3).keys())) out.push(i);\nexport default out;";

describe.each([{ target: "ES5" }, {}])("compiled with %j", (compilerOptions) => {
  const options = optionsFor({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, lib: ["es2015"] } },
  });

  test.each([
    LOOP,
    "export default Math.max(...Array.from({ length: 3 }, (_, i) => i + 1));",
    "export default [9, ...Array.from({ length: 3 }, (_, i) => i)];",
    "export default [...Array(3)].map(() => 1);",
    "const a = [], b = [];\nfor (const n of [1, 2]) if (n > 1) a.push(n); else b.push(n);\nexport default [a, b];",
  ])("%j is fixed, and gives what it gave", (code) => {
    const output = fix(code, options);
    expect(output).toContain("primkit");
    expect(resultAsEs5(output)).toEqual(resultAsEs5(code));
  });

  test.each([
    ['new Map([["a", 1]])', false],
    ['new Set<"a" | "b">(["a"])', false],
    ['new Set<string>(["a"])', true],
    ['new Set(["a"])', true],
    ["new Map(Object.entries({ a: 1 }))", true],
  ])("%s is frozen only if its items keep their type", (table, isFrozen) => {
    const output = fix(`const table = ${table};\nexport default table.size;`, options);
    expect(output.includes("toFrozen")).toBe(isFrozen);
  });

  test("`arguments` stays out of a callback", () => {
    const code =
      "const m = new Map();\nexport function f(k) { if (!m.has(k)) m.set(k, [arguments.length]); return m.get(k); }";
    expect(fix(code, options)).toBe(code);
  });

  test.each([
    "export default [...Array(3).keys()];",
    "let sum = 0;\nfor (const i of Array(3).keys()) sum += i;\nexport default sum;",
    'const text: string = "a😀";\nconst a = [], b = [];\nfor (const c of text) if (c < "b") a.push(c); else b.push(c);\nexport default [a, b];',
  ])("%j does not iterate there, so its fix is unsafe", (code) => {
    expect(lint(code, options)).toMatchObject([{ message: expect.stringContaining("by index") }]);
    expect(fix(code, options)).toBe(code);
  });
});

test.each([
  [
    { "tsconfig.json": { compilerOptions: { target: "es5", downlevelIteration: true } } },
    "range(3))",
  ],
  [{ "tsconfig.json": { compilerOptions: { target: "es2015" } } }, "range(3))"],
  [{ ".babelrc": { assumptions: { iterableIsArray: true } } }, "range(3).toArray())"],
])("with %j, a loop is over %s", (files, items) => {
  expect(fix(LOOP, optionsFor(files))).toContain(`of ${items}`);
});

test("under ESLint's ecmaVersion 5, nothing newer is written", () => {
  const code = "exports.a = Array.apply(null, Array(3)).map(function () { return 1; });";
  const fixed = (ecmaVersion) =>
    new Linter().verifyAndFix(code, [
      plugin.configs.recommended,
      { languageOptions: { ecmaVersion, sourceType: "commonjs" } },
    ]);
  expect(fixed(5)).toMatchObject({ output: code, messages: [] });
  expect(fixed(2015)).toMatchObject({ fixed: true, messages: [] });
});

test.each([
  "export default ids.slice().sort((a, b) => ids.indexOf(b) - ids.indexOf(a));",
  'const a = ids.filter((id) => id === "a");\nconst b = ids.filter((id) => id !== "a");\nexport default [a, b];',
])("%j is fixed only where the types of ES2015 are declared", (text) => {
  const code = `const ids: string[] = "a,b".split(",");\n${text}`;
  const isFixed = (compilerOptions, given = code) =>
    fix(given, optionsFor({ "tsconfig.json": { compilerOptions } })) !== given;
  expect(isFixed({ target: "es5" })).toBe(false);
  expect(isFixed({ target: "es2020", lib: ["es5", "dom"] })).toBe(false);
  expect(isFixed({ target: "es5", lib: ["es6"] })).toBe(true);
  expect(isFixed({ target: "es5" }, `${code}\nexport const all = new Set();`)).toBe(true);
});
