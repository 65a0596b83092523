import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { isPlainlyShallow } from "../../codemods/syntax/nesting";

// The trial runs in a process of its own, so the parser runs from the build.
const { checkSyntax, parse } = createRequire(import.meta.url)(
  "../../dist/codemods/syntax/parse.js",
);

const nest = (open, core, close, depth = 30_000) => open.repeat(depth) + core + close.repeat(depth);

test.each([
  ["brackets", nest("[", "", "]")],
  ["brackets that never close", nest("(", "", "")],
  ["brackets among quoted ones", nest(`f(")", ')', /[)]/, /* ) */ \`)\`, // )\n`, "", ")")],
  ["brackets that look quoted", `<a>'</a>; ${nest("[", "", "]")}; <a>'</a>;`],
  ["brackets that JSX seems to close", nest("f(<a>)</a>, ", "", ")")],
  ["templates", nest("`;${", "a", "},`")],
  ["type arguments", `type A = ${nest("A<() => B, ", "C", ">", 1000)};`],
  ["elements", nest("<a>b; ", "", "</a>")],
  ["else", nest("if (a) b, c; else ", ";", "")],
  ["arrows", nest("a =>\n", "a", "")],
  ["conditions", nest("a ? b : ", "c", "")],
  ["operators", nest("!", "a", "", 500_000)],
])("too many levels of %s are in doubt", (_, code) => {
  expect(isPlainlyShallow(code)).toBe(false);
});

test("a long file of ordinary code is not", () => {
  const code = "if (/[(]/.test(a)) { f(`)${b}`, <p>it's {c / 2}</p>); } // (\n/[)]/.test(a);";
  expect(isPlainlyShallow(`{ ${code} };\n`.repeat(3000))).toBe(true);
});

test.each([checkSyntax, parse])("a text that would crash the parser is refused", (read) => {
  expect(() => read(nest("[", "", "]"), "a.ts")).toThrow("is nested too deeply");
});

test("a text in doubt that fits the stack is read", () => {
  const code = `f("${"[".repeat(30_000)}");`;
  expect(isPlainlyShallow(code)).toBe(false);
  expect(parse(code, "a.ts").sourceCode.ast.body).toHaveLength(1);
});
