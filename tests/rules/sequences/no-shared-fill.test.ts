import { describe, expect, it } from "vitest";
import rule from "../../../rules/sequences/no-shared-fill";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { fix, lint } from "../support/lint";
import { typeErrors } from "../support/types";

const { suggests, ignores, reportsOnly } = casesFor(rule);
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

describe("an object that has a name", () => {
  const ROW = "const row = [0];\nconst grid = Array<number[]>(2).fill(row);\n";
  const CELL = "const cell = { n: 0 };\nconst grid = Array<{ n: number }>(2).fill(cell);\n";
  ignores({
    "slots that are only read": `${ROW}return grid[0][0];`,
    "a slot that is replaced": `${ROW}grid[0] = [1];\nreturn grid;`,
    "a slot that is replaced before it is written": `${ROW}if (grid[0] === row) grid[0] = [];\ngrid[0].push(1);\nreturn grid;`,
    "a write to a copy of the slot": `${ROW}const own = [...grid[0]];\nown.push(1);\nreturn own;`,
    "a write by its own name": `${ROW}row[0] = 1;\nreturn grid;`,
    "an `add` that gives a new value": {
      setup: "class Sum { add(n: number) { return n; } }\nconst ZERO = new Sum();",
      code: "const sums = Array<Sum>(2).fill(ZERO);\nreturn sums[0].add(1);",
    },
    "a string": "const words = Array<string>(2).fill(k);\nwords[0] += k;\nreturn words;",
  });

  const mends = (head, write, copy, written, fresh) => ({
    code: `${head}${write}\nreturn grid;`,
    output: `${head.replace(/Array(<.*>)\(2\)\.fill\(\w+\)/, `times$1(2, () => ${copy})`)}${write}\nreturn grid;`,
    says: /the change on line \d+ shows in all.*copied once for each slot/,
    check(before, after) {
      expect(load(before).f("k")).toEqual([written, written]);
      expect(load(after).f("k")).toEqual([written, fresh]);
      expect(typeErrors(after, "file.ts")).toEqual([]);
    },
  });
  const row = (write) => mends(ROW, write, "[...row]", [1], [0]);
  suggests({
    "an index": row("grid[0][0] = 1;"),
    "a method": row("grid[0].fill(1);"),
    "a slot that is named": row("const [first] = grid;\nfirst[0]++;"),
    "a loop": row("for (const each of grid) { each[0] = 1; break; }"),
    "a callback": row("grid.forEach((each, i) => { if (i === 0) each[0] = 1; });"),
    "a function that is passed the grid": row(
      "const mark = (rows: number[][]) => { rows[0][0] = 1; };\nmark(grid);",
    ),
    "a shallow copy of the grid": row("const next = [...grid];\nnext[0][0] = 1;"),
    "a property": mends(CELL, "grid[0].n += 1;", "({ ...cell })", { n: 1 }, { n: 0 }),
    "a Set": mends(
      "const none = new Set<string>();\nconst grid = Array<Set<string>>(2).fill(none);\n",
      "grid[0].add(k);",
      "new Set(none)",
      new Set("k"),
      new Set(),
    ),
  });
  reportsOnly(
    Object.fromEntries(
      Object.entries({
        "a write below the top":
          "const cell = { tags: [k] };\nconst grid = Array(2).fill(cell);\ngrid[0].tags.push(k);",
        "an instance":
          "const day = new (class { n = 0; })();\nconst grid = Array(2).fill(day);\ngrid[0].n = 1;",
        "an array that exists":
          "const row = [0];\nconst grid = [row, [1]];\ngrid.fill(row);\ngrid[0][0] = 1;",
      }).map(([name, code]) => [name, { code, says: /Every slot holds the one/ }]),
    ),
  );
});

describe("where an object is seldom changed", () => {
  const countIn = (code, filename, options = {}) =>
    lint(code, { filename, rules: { "primkit/no-shared-fill": ["error", options] } }).length;

  it.each(["{ n: 0 }", "Math.random()"])("a test's %s needs the option", (value) => {
    const code = `export const rows = Array(3).fill(${value});`;
    expect(countIn(code, "rows.test.ts")).toBe(0);
    expect(countIn(code, "rows.test.ts", { checkTests: true })).toBe(1);
    expect(countIn(code, "rows.ts")).toBe(1);
  });

  it("reports a test that writes", () => {
    expect(countIn("export const rows = Array(3).fill([]); rows[0].push(1);", "a.test.ts")).toBe(1);
  });

  it.each([
    [0, "{ n: 0 }", "setRows([...rows.slice(1), { n: 1 }]);", {}],
    [1, "{ n: 0 }", "", { checkState: true }],
    [1, "{ n: 0 }", "const next = [...rows]; next[0].n = 1; setRows(next);", {}],
    [
      1,
      "{ n: 0 }",
      "setRows((old) => { const next = old.slice(); next[0].n++; return next; });",
      {},
    ],
    [1, "[]", "", {}],
  ])("makes %i reports for %s in React's state, then `%s`", (count, value, then, options) => {
    const code = `export function Table() { const [rows, setRows] = useState(Array(3).fill(${value})); ${then} }`;
    expect(countIn(code, "table.js", options)).toBe(count);
  });

  it.each([
    [0, "return useMemo(() => ROWS, []);"],
    [0, "if (isLoading) return ROWS;"],
    [0, "const rows = ROWS; return <List rows={rows} />;"],
    [1, "const rows = ROWS; rows[0].n++; return <List rows={rows} />;"],
    [1, "if (isLoading) { const rows = ROWS; rows[0].n = 1; return rows; }"],
    [1, "if (isEmpty) return ROWS;"],
    [1, "return useMemo(() => Array(3).fill([]), []);"],
  ])("makes %i reports for `%s`, and one with the option", (count, body) => {
    const code = `export function Table() { ${body.replace("ROWS", "Array(3).fill({ n: 0 })")} }`;
    const filename = body.includes("<List") ? "table.jsx" : "table.js";
    expect(countIn(code, filename)).toBe(count);
    expect(countIn(code, filename, { checkState: true })).toBe(1);
  });
});
