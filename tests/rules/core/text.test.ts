import { describe, expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { observe } from "../support/behaviour";
import { dedent, fix, lint } from "../support/lint";
import { typeErrors } from "../support/types";

const SITE = "[...Array(3)].map(() => 1)";
const FIXED = "times(3, () => 1)";
const IMPORT = 'import { times } from "primkit";\n';
const JS = { filename: "file.js", rules: plugin.configs.all.rules };

test.each([
  "export const f = () => ((classes) => new [...classes][0]())([Map]);",
  "export const f = () => ((all) => new [...all][0].Kind)([{ Kind: Set }]);",
  "export const f = () => new [...Array(2).keys()].constructor(4);",
  "export const f = () => new ([...Array(2)].map(() => Map)[0])();",
])("a call after `new` is not taken for its arguments: %s", async (code) => {
  const output = fix(code, JS);
  expect(output).not.toBe(code);
  expect(await observe(output)).toEqual(await observe(code));
});

test("nothing moves out of a decorator above an export", () => {
  const code = `const ids: string[] = "a,b".split(",");
    const users: { id: string }[] = ids.map((id) => ({ id }));
    @provide(ids.filter((id) => users.map((user) => user.id).includes(id)))
    export class A {}`;
  expect(fix(code.replace("@provide", "provide"))).toContain("new Set(");
  expect(fix(code)).toBe(code);
});

describe("the import", () => {
  test.each([
    "@sealed\nexport class A { a = SITE; }",
    "/** Doc. */\n@sealed()\n@other\nexport default class { a = SITE; }",
    "@sealed(SITE)\nclass A {}\nexport { A };",
    "export @sealed class A { a = SITE; }",
  ])("is above the decorators of %j", (code) => {
    expect(fix(code.replace("SITE", SITE))).toBe(`${IMPORT}\n${code.replace("SITE", FIXED)}`);
  });

  test.each([
    '// @ts-self-types="./a.d.ts"',
    '/* @ts-self-types="./a.d.ts" */',
    "// @ts-strict-ignore",
    "// @unocss-include",
    "// @bun",
    "/** @jest-config-loader ts-node */",
    "/**\n * @group unit\n */",
  ])("is below %j", (pragma) => {
    expect(fix(`${pragma}\nexport default ${SITE};`)).toBe(
      `${pragma}\n${IMPORT}\nexport default ${FIXED};`,
    );
  });

  test("does not part an import from its types", () => {
    const typed = '// @ts-types="./a.d.ts"\nimport a from "./a.js";\n';
    expect(fix(`${typed}a(${SITE});`)).toContain(typed);
  });
});

describe("comments keep their order", () => {
  test.each([
    `
      const memo = new Map();
      export function f(k) {
        /** 1 */
        if (memo.has(k)) {
          return memo.get(k);
        }

        /** 2 */
        const v = log(k); // 3
        memo.set(k, v);

        return v;
      }`,
    `
      const memo = new Map();
      export function f(k) {
        let v = memo.get(k); // 1
        if (v === undefined) {
          // 2
          v = [log(k), /* 3 */ k];
          // 4
          memo.set(k, v);
        }
        return v;
      }`,
    `
      export function f(k) {
        const xs = [1, k.length];
        // 1
        const a = [];
        const b = []; // 2
        // 3
        for (const x of xs) {
          if (x > 1) a.push(x); // 4
          else b.push(x);
        }
        return [a, b];
      }`,
    `
      export function f(k) {
        const xs = [1, 2];
        const a = xs.filter((x) => x === 1); // 1
        // 2
        const b = xs.filter((x) => x !== 1);
        return [a, b];
      }`,
  ])("in %s", async (text) => {
    const code = dedent(text);
    const output = fix(code, { filename: "file.js" });
    const commentsOf = (source) => source.match(/\/[/*]+ \d/g);
    expect(output).toContain("primkit");
    expect(commentsOf(output)).toEqual(commentsOf(code));
    expect(await observe(output)).toEqual(await observe(code));
  });
});

describe("a suppression", () => {
  const program = (body) =>
    `const m = new Map<string, number[]>();\nexport function f(k: string) {\nlog(m.size);\n${body}\n}\n`;
  const ENSURE = "if (!m.has(k)) m.set(k, []);";

  test.each([
    `${ENSURE}\n// @ts-expect-error\n\n// Why.\nm.get(k).push(1);`,
    `${ENSURE}\nconst v = m.get(k);\n// @ts-expect-error\nlog(v.length);\nreturn v;`,
    `${ENSURE}\nreturn m.get(k);\n}\nexport function g() {\n// @ts-expect-error\nreturn f("a").length;`,
    `/* Why:\n   @ts-expect-error */\nreturn [...Array(3)].map((_: string[][], i: string) => 1);`,
    "// eslint-disable-next-line no-new-array\nreturn new Array(3).fill(0).map(() => k);",
  ])("is not left with nothing to do in %j", (body) => {
    const options = { rules: { "primkit/no-double-lookup": 1, "primkit/prefer-times": 1 } };
    const output = fix(program(body), options);
    expect(typeErrors(output, "file.ts")).toEqual([]);
    if (body.includes("eslint")) expect(output).toBe(program(body));
  });

  test("of something else does not hold a fix back", () => {
    const body = `// eslint-disable-next-line no-console\nconsole.log(${SITE});\n// @ts-expect-error\nk.a;`;
    expect(fix(program(body))).toContain(FIXED);
  });

  test("goes with the import that it is for", () => {
    const code =
      '// @ts-expect-error No types.\nimport range from "lodash/range";\nexport default range(3).map(() => 1);';
    expect(fix(code)).toBe(`${IMPORT}export default ${FIXED};`);
  });
});

describe("a name that only the old code used", () => {
  const filled = (type, value) => `Array${type}(3).fill(${value}).map(() => 1)`;

  test.each([
    `const blank = 0;\nexport const a = [${filled("", "blank")}, ${filled("", "blank")}];`,
    `export function f() {\n  const blank = {};\n  return ${filled("", "blank")};\n}`,
    `type Cell = number;\nexport const a = ${filled("<Cell>", "0")};`,
    `import type { Range } from "primkit";\nexport const a = ${filled("<Range | null>", "null")};`,
  ])("goes from %j", (code) => {
    const output = fix(code);
    expect(output).toContain(FIXED);
    expect(typeErrors(output, "file.ts")).toEqual([]);
  });

  test.each([
    `export const f = (blank: number) => ${filled("", "blank")};`,
    `const blank = log(0);\nexport const a = ${filled("", "blank")};`,
    `// Why.\nconst blank = 0;\nexport const a = ${filled("", "blank")};`,
  ])("makes the fix unsafe, if it must stay: %j", (code) => {
    expect(fix(code)).toBe(code);
    expect(lint(code)[0].message).toContain("`blank` is left unused");
  });

  test("stays while other code uses it", () => {
    expect(fix(`const blank = 0;\nexport const a = [blank, ${filled("", "blank")}];`)).toBe(
      `${IMPORT}\nconst blank = 0;\nexport const a = [blank, ${FIXED}];`,
    );
  });
});
