import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folders";
import { fix } from "../support/lint";

const SITE = "[...Array(2)].map(() => 0)";

/**
 * Each word of a layout is an import of that module, `type:` one of types and `bare:` one of
 * effects. `_` is a blank line, and `+` the place of the import of `from`, with any `+_` or `_+`
 * blank line that comes with it.
 */
function expectLayout(layout, from, files = {}, body = `export const rows = SITE;\n`) {
  const lineOf = (word, index) => {
    if (word === "_") return "\n";
    const [, kind, module] = /^(?:(type|bare):)?(.*)/.exec(word);
    return `import ${kind === "bare" ? "" : `${kind ? "type " : ""}m${index} from `}"${module}";\n`;
  };
  const textWith = (ours) =>
    layout
      .split(" ")
      .map((word, index) => (word.includes("+") ? ours(word) : lineOf(word, index)))
      .join("");
  const before = `${textWith(() => "")}\n${body}`;
  const after = textWith((word) =>
    word.replaceAll("_", "\n").replace("+", `import { times } from "${from}";\n`),
  );
  const folder = folderWith({ "package.json": {}, "src/file.ts": before, ...files });
  const settings = { from: from.replace(/^\.\//, "./src/").replace(/^\.\.\//, "./") };
  expect(fix(before.replace("SITE", SITE), { folder, filename: "src/file.ts", settings })).toBe(
    `${after}\n${body.replace("SITE", "times(2, () => 0)")}`,
  );
}

const eslintrc = (rules) => ({ ".eslintrc.json": { rules } });
const order = (options) => eslintrc({ "import/order": ["warn", options], eqeqeq: "error" });

describe("the import joins its group", () => {
  test.each([
    ["node:fs + ./a", "primkit"],
    ["node:fs _ +_ ./a", "primkit"],
    ["lodash + zod _ ./a", "primkit"],
    ["node:fs _ + zod", "primkit"],
    ["zod lodash + _ ./a", "primkit"],
    ["react _ lodash + zod _ @acme/a _ ./a", "primkit"],
    ["+ ~/a ./a", "primkit"],
    ["zod _ + ./y.js", "./primkit/index.js"],
    ["zod _ ./a.js + ./y.js", "./primkit/index.js"],
    ["./y ./a +", "./primkit"],
    ["node:fs _ zod _+", "./primkit"],
    ["zod +", "./primkit"],
    ["zod _ ../../z ../a + ./a", "../primkit"],
    ["zod _ + ./a", "../primkit"],
    ["../a + ./Zed", "./primkit"],
    ["./Zed ./a +", "./primkit"],
    ["./a + _ type:zod type:./z", "./primkit"],
    ["./a type:./b + type:./z", "./primkit"],
    ["bare:./polyfills.js +", "./primkit/index.js"],
    ["bare:reflect-metadata _ +_ ./a", "primkit"],
    ["zod + bare:./a.css", "./primkit"],
  ])("%s, for %s", (layout, from) => expectLayout(layout, from));

  test.each([
    ["zod _+", "./primkit", order({ "newlines-between": "always" })],
    ["+_ ./a", "../primkit", order({ "newlines-between": "always" })],
    [
      "+ ./a",
      "../primkit",
      order({ groups: ["external", ["parent", "sibling"]], "newlines-between": "always" }),
    ],
    [
      "+_ type:zod",
      "./primkit",
      order({ groups: ["sibling", "type"], "newlines-between": "always" }),
    ],
    ["+ .", "./primkit", order({})],
    ["./Zed +", "./primkit", order({ alphabetize: { order: "asc" } })],
    ["zod +", "./primkit", eslintrc({ "import/order": ["off", { "newlines-between": "always" }] })],
    [". +", "./primkit", { "biome.json": {} }],
    ["./Prose +", "./primkit", { "biome.json": {} }],
    ["virtual:z +", "primkit", { "biome.json": {} }],
    ["zod + ~/a", "./primkit", order({})],
    ["zod _ type:zod +", "./primkit", order({})],
    [
      "@acme/a type:@acme/a + type:zod",
      "./primkit",
      order({
        groups: ["sibling", "type"],
        pathGroups: [{ pattern: "@acme/**", group: "external" }],
      }),
    ],
    ["zod _+", "./primkit", { "src/other.ts": 'import a from "a";\n\nimport b from "./b";\n' }],
    ["bare:./polyfills _+", "primkit", eslintrc({ "simple-import-sort/imports": "error" })],
    ["zod _ + ./a", "../primkit", eslintrc({ "simple-import-sort/imports": "error" })],
  ])("%s, for %s, where only the config or a neighbour can tell: %j", (layout, from, files) =>
    expectLayout(layout, from, files),
  );

  test("among requires, but above any that holds a site", () => {
    const top = 'require("dotenv").config();\nconst log = require("debug")("app");\n';
    const ours = 'const { times } = require("primkit");\n';
    const last = `const { rows = ${SITE} } = require("a");\n`;
    expect(fix(top + last, { filename: "file.cjs" })).toBe(
      top + ours + last.replace(SITE, "times(2, () => 0)"),
    );
  });

  test("between a line's comment and the next import's", () => {
    const [above, below] = ['import a from "a"; // Of a.\n', '// Of z.\nimport z from "z";\n'];
    expect(fix(`${above}${below}${SITE};`)).toBe(
      `${above}import { times } from "primkit";\n${below}times(2, () => 0);`,
    );
  });

  test("and its names are sorted as `sort-imports` is set to", () => {
    const code = `import { Trie } from "primkit";\n${SITE};`;
    const fixedWith = (options) =>
      fix(code, {
        folder: folderWith(eslintrc({ "sort-imports": ["error", options] })),
        settings: { from: "primkit" },
      });
    expect(fixedWith({})).toContain("{ Trie, times }");
    expect(fixedWith({ ignoreCase: true })).toContain("{ times, Trie }");
  });
});

describe("in a cycle", () => {
  const BODY =
    "export function rows() { return SITE; }\nexport default function all() { return rows(); }\n";
  const BACK = 'import { rows } from "./file.js";\n';

  test.each([
    ["a call", { "src/b.ts": `${BACK}export const first = rows();` }],
    ["one line", { "src/b.js": `${BACK.trim()} function f() {} export const first = rows();` }],
    ["an alias", { "src/b.ts": 'import { rows as r } from "./file";\nconst s = r;\ns();' }],
    ["a default", { "src/b.ts": 'import every from "./file";\nconsole.log(every());' }],
    ["a namespace", { "src/b.ts": 'import * as file from "./file";\nfile.rows();' }],
    [
      "a callback",
      { "src/b.ts": `${BACK}export const all = [1].map(() => {\n  return rows();\n});` },
    ],
    ["a function that is called at once", { "src/b.ts": `${BACK}(() => rows())();` }],
    ["a static field", { "src/b.ts": `${BACK}export class B {\n  static rows = rows();\n}` }],
    [
      "a barrel, an alias and another function",
      {
        "tsconfig.json": { compilerOptions: { paths: { "@app/*": ["./src/*"] } } },
        "src/b.ts": 'import { make } from "./c";\nexport const made = { rows: make() };',
        "src/c.ts": 'import { rows } from "@app/all";\nexport const make = () => rows();',
        "src/all/index.ts": 'export * from "../file";',
      },
    ],
  ])("it goes above the import that calls back as it loads, by %s", (_, files) =>
    expectLayout("zod _ ./a + ./b ./c", "./primkit", files, BODY),
  );

  test.each([
    ["there is none", "export const first = rows();"],
    ["only types come back", 'import type { rows } from "./file";\nrows();'],
    [
      "the call waits in a function",
      `${BACK}export function first(): Row[] {\n  return rows();\n}`,
    ],
    ["the call waits in an object", `${BACK}register({ a: () => rows(), b() { rows(); } });`],
  ])("it joins its group where %s", (_, text) =>
    expectLayout("zod _ ./a ./b ./c +", "./primkit", { "src/b.ts": text }, BODY),
  );

  test("it joins its group where nothing could be called so early", () =>
    expectLayout(
      "./b +",
      "./primkit",
      { "src/b.ts": `${BACK}rows();` },
      "export const rows = () => SITE;\n",
    ));
});
