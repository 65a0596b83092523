import { describe, expect, test } from "vitest";
import { observe } from "../support/behaviour";
import { applyFix, fix, lint } from "../support/lint";

const JS = { filename: "file.js" };

describe("a file without semicolons", () => {
  const program = (body) =>
    `export const m = new Map(), s = new Set()\nexport function f(k) {\n  let a = log(k)\n${body}\n  return a\n}\n`;
  test.each([
    "  let v = m.get(k)\n  if (v === undefined) {\n    m.set(k, (v = [k]))\n  }\n  [a] = v",
    "  let v = m.get(k)\n  if (v === undefined) m.set(k, (v = [k]))\n  ;[a] = v",
    "  if (s.has(k)) return\n  s.add(k)\n  ;[a] = [1]",
    "  if (s.has(k)) return a\n  s.add(k);\n  [a] = [1]",
    "  if (s.has(k)) a = 0\n  else { s.add(k) }\n  (log)(a)",
    "  if (!m.has(k)) m.set(k, [])\n  ;(m.get(k)).push(a.length)",
    "  if (!s.has(k)) { s.add(k) } a = 1",
  ])("keeps its statements apart in %j", async (body) => {
    const output = fix(program(body), JS);
    expect(output).not.toBe(program(body));
    expect(await observe(output)).toEqual(await observe(program(body)));
  });
});

test("new lines take the file's tabs, line ends and trailing commas", () => {
  const lines = (...body) =>
    [
      "export function f(aRatherLongName) {",
      "\tconst anotherLongNameForAMap = new Map();",
      ...body,
      "\tlog(",
      "\t\tvalue,",
      "\t);",
      "}",
      "",
    ].join("\r\n");
  const code = lines(
    "\tlet value = anotherLongNameForAMap.get(aRatherLongName);",
    "\tif (!value) {",
    "\t\tvalue = new WeakMap();",
    "\t\tanotherLongNameForAMap.set(aRatherLongName, value);",
    "\t}",
  );
  const output = lines(
    "\tconst value = getOrAdd(",
    "\t\tanotherLongNameForAMap,",
    "\t\taRatherLongName,",
    "\t\t() => new WeakMap(),",
    "\t);",
  );
  expect(fix(code, JS)).toBe(`import { getOrAdd } from "primkit";\r\n\r\n${output}`);
});

describe("one run of eslint --fix", () => {
  const SITES = [
    "{ let v = lists.get(k); if (v === undefined) lists.set(k, (v = [])); log(v); }",
    "{ if (!open.has(k)) open.set(k, log(k)); const v = open.get(k); log(v); }",
    "log(open.has(k) ? open.get(k) : 1);",
    "if (lists.has(k)) lists.get(k).push(k); else lists.set(k, [k]);",
    "if (sets.has(k)) sets.get(k).add(k); else sets.set(k, new Set([k]));",
    "counts.set(k, (counts.get(k) ?? 0) + 1);",
    "if (!seen.has(k)) { seen.add(k); log([...Array(2)].map(() => [...Array(1)].map(() => k))); }",
  ];
  const program = (sites) =>
    `const lists = new Map(), sets = new Map(), counts = new Map(), seen = new Set();\nexport const open = new Map();\nexport function f(k) {\n${sites.join("\n")}\n}\n`;

  test("finishes hundreds of sites that need eight imports", async () => {
    const code = program(Array(50).fill(SITES).flat());
    const output = fix(code, JS);
    expect(lint(output, JS)).toEqual([]);
    expect(output.split("\n")[0]).toBe(
      'import { addTo, getOrAdd, getOrDefault, getOrInsertComputed, increment, pushTo, times, tryAdd } from "primkit";',
    );
    expect(await observe(output)).toEqual(await observe(code));
  });

  test("leaves a disabled site, and its import, out", () => {
    const disabled = `// eslint-disable-next-line primkit/no-double-lookup\n${SITES[5]}`;
    const output = fix(program(SITES.with(5, disabled)), JS);
    expect(output).toContain(disabled);
    expect(output).not.toContain("increment");
  });

  test("while a quick fix changes its own site only", () => {
    const code = program([SITES[0], SITES[5]]);
    const output = applyFix(code, lint(code, JS)[1].fix);
    expect(output).toBe(
      `import { increment } from "primkit";\n\n${program([SITES[0], "increment(counts, k);"])}`,
    );
  });
});

describe("the fix option", () => {
  const code =
    "export const a = [...Array(2)].map(() => 0);\nexport const b = (n) => [...Array(n)].map(() => 0);";
  test.each([
    ["safe", [true, false]],
    ["unsafe", [true, true]],
    ["none", [false, false]],
  ])("%s", (level, autofixed) => {
    const messages = lint(code, {
      ...JS,
      rules: { "primkit/prefer-times": ["warn", { fix: level }] },
    });
    expect(messages.map((message) => message.fix !== undefined)).toEqual(autofixed);
    expect(messages.map((message) => message.suggestions === undefined)).toEqual(autofixed);
  });
});

test("no line is broken inside a template literal", () => {
  const code =
    "export const sessionToken = (name) =>\n  `${name}-and-some-long-text-${Math.random().toString(36).slice(2, 9)}-x`;\n";
  const output = applyFix(code, lint(code, JS)[0].suggestions[0].fix);
  expect(output).toMatch(/^ {2}`.*randomString\(.*-x`;$/m);
});

test("a body does not start with a blank line where its first statements were", () => {
  const loop = "for (const x of [1, 2]) {\n    if (x > 1) a.push(x);\n    else b.push(x);\n  }";
  const code = `export function f() {\n  const a = [];\n  const b = [];\n\n  ${loop}\n  return [a, b];\n}\n`;
  expect(fix(code, JS)).toContain("f() {\n  const [a, b] = partition(");
});
