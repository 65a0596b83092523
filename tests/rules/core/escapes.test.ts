import * as parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { usageOf } from "../../../rules/core/evidence/escapes/usage";
import { defineRule } from "../../../rules/core/rule";
import { toESLintRule } from "../../../rules/eslint/rule";

/** What becomes of `subject()` in `const xs = subject();`, followed by the code. */
function usageIn(code) {
  let usage;
  const probe = defineRule({
    name: "probe",
    messages: {},
    clues: () => true,
    create: () => ({
      CallExpression(node) {
        if (node.callee.name === "subject") usage = usageOf(node);
      },
    }),
  });
  const config = {
    files: ["*.ts"],
    languageOptions: { parser },
    plugins: { test: { rules: { probe: toESLintRule(probe) } } },
    rules: { "test/probe": "error" },
  };
  const text = `import { asImmutableArray, tryAdd } from "primkit"; const xs = subject(); ${code}`;
  expect(new Linter().verify(text, [config], "file.ts")).toEqual([]);
  return [usage.writes.length > 0 && "written", usage.escapes.length > 0 && "escapes"]
    .filter(Boolean)
    .join(", ");
}

test.each([
  ["xs.length + xs[0]; [...xs]; for (const x of xs); const [a] = xs;", ""],
  ["xs.map((x, i) => x + i); xs.reduce((a, x, i) => a); new Set(xs);", ""],
  ["const count = (ys) => ys.length; count(xs);", ""],
  ["xs.slice().sort(); xs[0].push(1);", ""],
  ["xs.push(1);", "written"],
  ["xs?.push(1);", "written"],
  ["(xs as any)[0] = 1;", "written"],
  ["xs.length = 0;", "written"],
  ["[xs[0], xs[1]] = [1, 2];", "written"],
  ["tryAdd(xs, 1);", "written"],
  ["const ys = xs ?? []; ys.pop();", "written"],
  ["function grow(ys) { ys.push(1); } grow(xs);", "written"],
  ["use(xs.sort());", "written, escapes"],
  ["use(xs);", "escapes"],
  ["use(asImmutableArray(xs));", "escapes"],
  ["export const ys = xs;", "escapes"],
  ["export { xs };", "escapes"],
  ["let ys = xs; ys = []; ys.push(1);", "escapes"],
  ["xs.forEach((x, i, all) => all.pop());", "escapes"],
  ["xs[name](1);", "escapes"],
  ["xs.push.apply(xs, more);", "escapes"],
  ["const same = (ys) => ys; same(xs);", "escapes"],
])("%s", (code, usage) => {
  expect(usageIn(code)).toBe(usage);
});
