import { createRequire } from "node:module";
import { expect, test } from "vitest";

// TypeScript is loaded by `require`, so the parser runs from the build.
const { checkSyntax, parse } = createRequire(import.meta.url)(
  "../../dist/codemods/syntax/parse.js",
);

test.each([
  ["a.js", 'import source a from "a.wasm"; import defer * as b from "b";', "module"],
  ["a.js", "@sealed export class A { accessor b; }", "module"],
  ["a.js", "with (a) return 010;", "script"],
  ["a.cjs", "#!/usr/bin/env node\nreturn;", "commonjs"],
  ["a.js", "const a: number = <b />;", "typescript"],
  ["a.ts", 'import source a from "a.wasm"; <B>a;', "typescript"],
  ["a.ts", "const a; class B { public public c; } return;", "typescript"],
])("%s with %j is read as %s", (path, code, dialect) => {
  expect(parse(code, path).dialect).toBe(dialect);
  expect(() => checkSyntax(code, path)).not.toThrow();
});

test.each([parse, checkSyntax])("a fault is placed in UTF-16 units", (read) => {
  expect(() => read('"é😀";\n"😀"; let a: = 1;', "a.ts")).toThrow(
    expect.objectContaining({
      message: "does not parse: Unexpected token =",
      position: { line: 2, column: 14 },
    }),
  );
});
