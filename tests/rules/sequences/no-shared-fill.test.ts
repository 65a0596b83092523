import { describe, expect, it } from "vitest";
import rule from "../../../rules/sequences/no-shared-fill";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { fix, lint } from "../support/lint";
import { typeErrors } from "../support/types";

const { suggests, ignores } = casesFor(rule);
const rules = { "primkit/no-shared-fill": ["error", { fix: "unsafe" }] };

describe("look-alikes", () => {
  ignores({
    "a primitive": "return Array(2).fill(k.toUpperCase());",
    "an object that is shared by name": "const row = {};\nreturn Array(2).fill(row);",
    "a frozen object": "return Array(2).fill(Object.freeze({}));",
    "a constant literal": "return Array(2).fill([1] as const);",
    "a function": "return Array(2).fill(() => k);",
    "one slot": "return Array(1).fill([]);",
    "a filler that is mapped": "return Array(2).fill({}).map((_, i) => i * 2);",
    "a row that is copied": "return Array(2).fill([0]).map((row) => [...row]);",
    "a pattern that is flattened": "return Array(2).fill([1, 2]).flat();",
    "a filler that is not looked at": "Array(2).fill({}).forEach((_, i) => log(i));",
    "another kind of fill": "const shape = { fill: log };\nreturn shape.fill({ color: k });",
    "a receiver of unknown type": { filename: "file.js", code: "return k.fill([255, 0, 0]);" },
    "a shadowed Array": "const Array = (n: number) => ({ fill: log });\nreturn Array(2).fill([]);",
    "a shadowed Math": "const Math = { random: () => 4 };\nreturn Array(2).fill(Math.random());",
    "a function that gives a shared object": {
      setup: "const EMPTY = {};\nconst makeEmpty = () => EMPTY;",
      code: "return Array(2).fill(makeEmpty());",
    },
    "a maker of strings": {
      setup: "const makers = { createLabel: (): string => 'x' };",
      typed: true,
      code: "return Array(2).fill(makers.createLabel());",
    },
  });
});

describe("fixes", () => {
  /** Three slots held one value, and now hold three that look as it did. */
  function check(before, after) {
    const [old, mended] = [before, after].map((code) => load(code).f("abc"));
    expect([new Set(old).size, new Set(mended).size]).toEqual([1, 3]);
    if (typeof old[0] === "object") expect(JSON.stringify(mended)).toBe(JSON.stringify(old));
    expect(typeErrors(after, "file.ts")).toEqual([]);
  }
  const filled = (value, made = value, setup = "") => ({
    setup,
    code: `return Array(k.length).fill(${value});`,
    output: `return times(k.length, () => ${made});`,
    says: /once for each slot/,
    check,
  });
  suggests({
    "an array": { ...filled("[]"), says: /type argument/ },
    "an object": filled("{ k }", "({ k })"),
    "an instance": filled("new Set()"),
    "a row": filled("Array(2).fill(0)", "times(2, () => 0)"),
    "a typed row": filled("Array<number>(2).fill(0)"),
    "a copy": filled('k.split("")'),
    "a random number": { ...filled("Math.random() * 2"), says: /drawn once/ },
    "a function of this file": filled(
      "cell()",
      "cell()",
      "function cell() {\n  const made = { n: 0 };\n  return made;\n}",
    ),
    "a maker by its name": filled(
      "kit.makeCell()",
      undefined,
      "const kit = { makeCell: () => ({}) };",
    ),
    "a variable that has no type": {
      code: "const rows = Array(3).fill([]);\nfor (const row of rows) row[0] = k;\nreturn rows;",
      output:
        "const rows = times<any>(3, () => []);\nfor (const row of rows) row[0] = k;\nreturn rows;",
      check,
    },
    "a row that a callback changes": {
      code: "return Array(3).fill([0]).map((row) => row.fill(1));",
      output: "return times(3, () => [0]).map((row) => row.fill(1));",
      check,
    },
    "a random number that is mapped": {
      code: "return Array(3).fill(Math.random()).map((n) => n * 2);",
      output: "return times(3, () => Math.random()).map((n) => n * 2);",
      check,
    },
    "a type argument": {
      code: "return new Array<string[]>(3).fill([]);",
      output: "return times<string[]>(3, () => []);",
      check,
    },
    "an array-like": {
      code: "return Array.from({ length: 3 }).fill([k]);",
      output: "return times(3, () => [k]);",
      check,
    },
  });

  it("mends every level of a grid", () => {
    const code = "export const grid = Array(2).fill(Array(2).fill([]));\n";
    const { grid } = load(fix(code, { filename: "file.js", rules }));
    expect(new Set(grid.flat()).size).toBe(4);
  });

  it.each([
    "const rows = new Array(3); rows.fill([]);",
    "Array(3).fill([], 1);",
    "new Float64Array(3).fill(Math.random());",
    "Array(3).fill({ value: await 1 });",
  ])("reports %s with no fix", (code) => {
    const messages = lint(`export {}; ${code}`, { rules });
    expect(messages.map(({ fix, suggestions = [] }) => [fix, suggestions])).toEqual([
      [undefined, []],
    ]);
  });
});
