import { describe, expect, test } from "vitest";
import rule from "../../../rules/sequences/prefer-group-by";
import { casesFor } from "../support/cases";
import { fix, lint } from "../support/lint";

const setup = `
  export interface Row { team: string; n: number }
  export const rows: Row[] = [{ team: "a", n: NaN }, { team: "", n: -0 }, { team: "a", n: 0 }, { team: "__proto__", n: NaN }];
`;
const TYPE = "Map<string, Row[]>";
const loop = (body, { type = TYPE, head = "for (const r of rows)", before = "" } = {}) =>
  `const m = new ${type}();\n${before}${head} {\n  ${body.replaceAll("\n", "\n  ")}\n}\nreturn m;`;
const call = (text, type = TYPE) => `const m: ${type} = ${text};\nreturn m;`;
const append = (value = "r", key = "r.team") =>
  `if (!m.has(${key})) m.set(${key}, []);\nm.get(${key})!.push(${value});`;
const GROUPED = call("groupBy(rows, (r) => r.team)");
const NUMBERS = "Map<string, number[]>";
const COUNTS = "Map<string, number>";
const withHelpers = (imports, body) =>
  `import { ${imports} } from "primkit";\n\nexport function f(k: string) {\n  const cs: string[] = [...k];\n  ${body}\n  return m;\n}`;

const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "byHand" });

describe("look-alikes", () => {
  ignores({
    "a loop that does more": loop(`log(r);\n${append()}`),
    "a loop that skips items": loop(`if (!r.team) continue;\n${append()}`),
    "a loop that stops": loop(`if (m.has(r.team)) break;\nm.set(r.team, [r]);`),
    "a loop that returns": loop(`if (m.has(r.team)) return 1;\nm.set(r.team, [r]);`),
    "a first item that is lost": loop(
      "if (!m.has(r.team)) m.set(r.team, []);\nelse m.get(r.team)!.push(r);",
    ),
    "a first item that is doubled": loop(
      "if (!m.has(r.team)) m.set(r.team, [r]);\nm.get(r.team)!.push(r);",
    ),
    "a group that is never stored": loop("(m.get(r.team) ?? []).push(r);"),
    "a group that is reversed": loop("m.set(r.team, [r, ...(m.get(r.team) ?? [])]);"),
    "a group that starts over": loop("m.set(r.team, []);\nm.get(r.team)!.push(r);"),
    "two keys": loop("if (!m.has(r.team)) m.set(k, []);\nm.get(r.team)?.push(r);"),
    "two values": loop("const g = m.get(r.team);\nif (g) g.push(r.n);\nelse m.set(r.team, [1]);", {
      type: NUMBERS,
    }),
    "a concat that may flatten": loop("m.set(r.team, (m.get(r.team) ?? []).concat(r));"),
    "a key with an effect, written twice": loop(append("r", "String(log(r.team))")),
    "a key that reads the Map": loop(append("r", "`${m.size}`").replace("!.", "?.")),
    "a value that reads the Map": loop(append("m.size"), { type: NUMBERS }),
    "a name that is only evaluated": loop(`const unused = log(r);\n${append()}`),
    "a Map that has entries": loop(append()).replace("()", '([["a", []]])'),
    "a Map that is used first": loop(append(), { before: 'm.set("a", []);\n' }),
    "a Map that a closure can see": loop(append("size()"), {
      type: NUMBERS,
      before: "const size = () => m.size;\n",
    }),
    "a Map that a hoisted function can see": `${loop(append("size()"), { type: NUMBERS })}\nfunction size() { return m.size; }`,
    "a Map of an outer block": loop(append(), { head: "for (const _ of k) for (const r of rows)" }),
    "a subclass": `class Own<K, V> extends Map<K, V> {}\n${loop(append(), { type: "Own<string, Row[]>" })}`,
    "a value that awaits": { head: "async function f(k: string)", code: loop(append("await r")) },
    "closures that share a var": `const m = new Map<string, (() => Row)[]>();\nfor (var r of rows) {\n${append("() => r")}\n}\nreturn m.get("a")![0]!();`,
    "a var that is read afterwards": loop(`var key = r.team;\n${append("r", "key")}`).replace(
      "return m",
      "return key!",
    ),
    "a pattern that the key does not need": loop(append("n", "k"), {
      type: NUMBERS,
      head: "for (const { n } of rows)",
    }),
    "a key whose getter counts": loop(append("r", "o.next").replace("!.", "?."), {
      before: "let c = 0;\nconst o = { get next() { return `${c++ >> 1}`; } };\n",
    }),
    "a sum": loop("m.set(r.team, (m.get(r.team) ?? 0) + r.n);", { type: COUNTS }),
    "a count from 1": loop("m.set(r.team, (m.get(r.team) ?? 1) + 1);", { type: COUNTS }),
    "one entry an item, by default": loop("m.set(r.team, r);", { type: "Map<string, Row>" }),
    "the first entry of each key": {
      options: { keyBy: true },
      code: loop("if (!m.has(r.team)) m.set(r.team, r);", { type: "Map<string, Row>" }),
    },
    "forEach over holes": `const xs = [rows[0], , rows[1]] as Row[];\nconst m = new ${TYPE}();\nxs.forEach((r) => {\n${append()}\n});\nreturn m;`,
    "forEach over a Map": `const xs = new Map(rows.entries());\nconst m = new ${TYPE}();\nxs.forEach((r) => {\n${append()}\n});\nreturn m;`,
    "a reducer with a shared seed": `const seed = new ${TYPE}();\nrows.reduce((m, r) => {\n${append()}\nreturn m;\n}, seed);\nreturn seed;`,
    "a Set that is read afterwards":
      "const seen = new Set<string>();\nconst out: Row[] = [];\nfor (const r of rows) {\nif (seen.has(r.team)) continue;\nseen.add(r.team);\nout.push(r);\n}\nreturn [out, seen];",
    "a filter for the duplicates":
      "const seen = new Set<string>();\nreturn rows.filter((r) => seen.has(r.team) || !seen.add(r.team));",
    "a filter that runs twice":
      "const seen = new Set<string>();\nreturn [1, 2].map(() => rows.filter((r) => !seen.has(r.team) && seen.add(r.team)));",
  });
});

describe("groupBy", () => {
  const grouped = (body) => ({ code: loop(body), output: GROUPED });
  fixes({
    "has, set and get": grouped(append()),
    "a named key and an optional push": grouped(
      `const key = r.team;\n${append("r", "key").replace("!.", "?.")}`,
    ),
    "a group that is made on a miss": grouped(
      "let g = m.get(r.team);\nif (g === undefined) m.set(r.team, (g = []));\ng.push(r);",
    ),
    "push or start": grouped(
      "const g = m.get(r.team);\nif (g) g.push(r);\nelse m.set(r.team, [r]);",
    ),
    "a group that is set back": grouped(
      "const g = m.get(r.team) || [];\ng.push(r);\nm.set(r.team, g);",
    ),
    "a group that is copied": grouped("m.set(r.team, [...(m.get(r.team) ?? []), r]);"),
    "a value": {
      code: loop(append("r.n"), { type: NUMBERS }),
      output: call("groupBy(rows, (r) => r.team, (r) => r.n)", NUMBERS),
    },
    "a key and a value with effects": {
      code: loop(`const key = log(r.team);\n${append("log(r.n)", "key")}`, { type: NUMBERS }),
      output: call("groupBy(\n  rows,\n  (r) => log(r.team),\n  (r) => log(r.n)\n)", NUMBERS),
    },
    "a value whose literal must keep its type": {
      code: loop(append('{ is: "x" }'), { type: 'Map<string, { is: "x" }[]>' }),
      output: call(
        'groupBy(\n  rows,\n  (r) => r.team,\n  (): { is: "x" } => ({ is: "x" })\n)',
        'Map<string, { is: "x" }[]>',
      ),
    },
    "keys that are NaN and -0": {
      code: loop(append("r", "r.n"), { type: "Map<number, Row[]>" }),
      output: call("groupBy(rows, (r) => r.n)", "Map<number, Row[]>"),
    },
    "a pattern": {
      code: loop(append("n", "team"), { type: NUMBERS, head: "for (const { team, n } of rows)" }),
      output: call("groupBy(\n  rows,\n  ({ team }) => team,\n  ({ n }) => n\n)", NUMBERS),
    },
    "an index": {
      code: loop(append("i", "rows[i]!.team"), {
        type: NUMBERS,
        head: "for (let i = 0; i < rows.length; i++)",
      }),
      output: call("groupBy(\n  rows,\n  (item) => item.team,\n  (_item, i) => i\n)", NUMBERS),
    },
    forEach: {
      code: `const m = new ${TYPE}();\nrows.forEach((r) => {\n${append()}\n});\nreturn m;`,
      output: GROUPED,
    },
    reduce: {
      code: `const m = rows.reduce((m, r) => {\n${append()}\nreturn m;\n}, new ${TYPE}());\nreturn m;`,
      output: GROUPED,
    },
    "a statement between": {
      code: loop(append(), { before: "log(k);\n" }),
      output: `log(k);\n${GROUPED}`,
    },
    "JavaScript with a declared type": {
      filename: "file.js",
      setup: 'export const cs = ["a", "b", "a"];',
      code: `/** @type {Map<string, string[]>} */\nconst m = new Map();\nfor (const c of cs) {\n${append("c", "c").replace("!.", ".")}\n}\nreturn m;`,
      output: `/** @type {Map<string, string[]>} */\nconst m = groupBy(cs, (c) => c);\nreturn m;`,
    },
    "a result that is only returned": {
      head: `function f(k: string): ${TYPE}`,
      code: loop(append()),
      output: "return groupBy(rows, (r) => r.team);",
    },
    "a result that is returned as another type": {
      head: "function f(k: string): Map<string, unknown>",
      code: loop(append()),
      output: GROUPED,
    },
    "a file whose arrows have no parentheses": {
      code: loop(append(), { before: "rows.forEach(r => log(r));\n" }),
      output: `rows.forEach(r => log(r));\n${call("groupBy(rows, r => r.team)")}`,
    },
    "what an earlier run left": {
      whole: true,
      code: withHelpers(
        "pushTo",
        "const m = new Map<string, string[]>();\n  for (const c of cs) pushTo(m, c, c);",
      ),
      output: withHelpers("groupBy", "const m: Map<string, string[]> = groupBy(cs, (c) => c);"),
    },
  });
  suggests({
    "a Map with no type": {
      code: loop(append(), { type: "Map" }),
      output: "return groupBy(rows, (r) => r.team);",
      says: /another type/,
    },
    "a literal that a JSDoc type keeps narrow": {
      filename: "file.js",
      setup: 'export const cs = ["a", "b", "a"];',
      code: `/** @type {Map<string, 2[]>} */\nconst m = new Map();\nfor (const c of cs) {\n${append("2", "c").replace("!.", ".")}\n}\nreturn m;`,
      output: `/** @type {Map<string, 2[]>} */\nconst m = groupBy(cs, (c) => c, () => 2);\nreturn m;`,
      says: /another type/,
    },
    "a comment on the check": {
      code: loop(`// Start the group.\n${append()}`),
      output: GROUPED.replace("const", "// Start the group.\nconst"),
      says: /comment/,
    },
    "a value that comes before its key": {
      code: loop(`const v = log(r);\nconst key = log(r.team);\n${append("v", "key")}`),
      output: call("groupBy(\n  rows,\n  (r) => log(r.team),\n  (r) => log(r)\n)"),
      says: /before the value/,
      differs: true,
    },
  });

  test("is the language's own under `native`, where the item is the value", () => {
    const options = { filename: "file.js", settings: { native: true } };
    const program = (value) =>
      `export function f(rows) {\n${loop(append(value).replace("!.", "."), { type: "Map" })}\n}`;
    expect(fix(program("r"), options)).toBe(
      "export function f(rows) {\nreturn Map.groupBy(rows, (r) => r.team);\n}",
    );
    expect(fix(program("r.n"), options)).toContain("return groupBy(");
  });

  test("outranks the lookup inside it, unless only that has a safe fix", () => {
    const rulesIn = (type) =>
      lint(`${setup}export function f() {\n${loop(append(), { type })}\n}`).map(
        ({ ruleId }) => ruleId,
      );
    expect(rulesIn(TYPE)).toEqual(["primkit/prefer-group-by"]);
    expect(rulesIn("Map")).toEqual(["primkit/no-double-lookup"]);
  });
});

describe("countBy, keyBy and uniqueBy", () => {
  const counted = (body) => ({
    code: loop(body, { type: COUNTS }),
    output: call("countBy(rows, (r) => r.team)", COUNTS),
  });
  const unique = (body) =>
    `const seen = new Set<unknown>();\nconst out: Row[] = [];\nfor (const r of rows) {\n${body}\n}\nreturn out;`;
  fixes({
    "a count": counted("m.set(r.team, (m.get(r.team) ?? 0) + 1);"),
    "a count in two branches": counted(
      "if (m.has(r.team)) m.set(r.team, m.get(r.team)! + 1);\nelse m.set(r.team, 1);",
    ),
    "a reducer that gives what set does": {
      code: `const m = rows.reduce((m, r) => m.set(r.team, (m.get(r.team) || 0) + 1), new ${COUNTS}());\nreturn m;`,
      output: call("countBy(rows, (r) => r.team)", COUNTS),
    },
    "one entry an item, in strict": {
      options: { keyBy: true },
      code: loop("m.set(r.team, r);", { type: "Map<string, Row>" }),
      output: call("keyBy(rows, (r) => r.team)", "Map<string, Row>"),
    },
    "the first of each key": {
      code: unique("if (seen.has(r.n)) continue;\nseen.add(r.n);\nout.push(r);"),
      output: "const out: Row[] = uniqueBy(rows, (r) => r.n);\nreturn out;",
    },
    "items that are their own keys": {
      code: unique("if (!seen.has(r)) {\nout.push(r);\nseen.add(r);\n}"),
      output: "const out: Row[] = uniqueBy(rows);\nreturn out;",
    },
    "a filter with a Set": {
      code: "const seen = new Set<string>();\nreturn rows.filter((r) => !seen.has(r.team) && seen.add(r.team));",
      output: "return uniqueBy(rows, (r) => r.team);",
    },
  });
});
