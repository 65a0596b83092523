import { describe, expect, test } from "vitest";
import rule from "../../../rules/lookups/no-repeated-scan";
import { casesFor } from "../support/cases";
import { lint } from "../support/lint";

const setup = `
  export interface Row { id: string; n: number }
  export const rows: Row[] = [...[{ id: "b", n: NaN }, { id: "a", n: -0 }, { id: "b", n: 0 }, { id: "c", n: NaN }]];
  export const ids: string[] = [...["c", "b", "c", "", "b"]];
  export const ns: number[] = [...[-0, NaN, 0, NaN]];
`;
const block = (body) => `{\n  ${body.replaceAll("\n", "\n  ")}\n}`;
const loop = (body, { start = "const out: string[] = [];", head = "for (const r of rows)" } = {}) =>
  `${start}\n${head} ${block(body)}\nreturn out;`;
const ABSENT = "if (!out.includes(r.id)) out.push(r.id);";
const SEEN = { start: "const out: string[] = [];\nconst seenIds = new Set<string>();" };
const NUMBERS = { start: "const out: number[] = [];" };
const gathered = (body, type = "string") =>
  loop(body, { start: `const out = new Set<${type}>();` }).replace("return out", "return [...out]");
const sorted = (position) =>
  `return [...rows].sort((a, b) => ${position("a")} - ${position("b")});`;

const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "scanned" });

describe("look-alikes", () => {
  ignores({
    "a plain search in a loop": "return rows.filter((r) => ids.includes(r.id));",
    "the last of each": "return ids.filter((x, i, all) => all.lastIndexOf(x) === i);",
    "the duplicates themselves": "return ids.filter((x, i, all) => all.indexOf(x) !== i);",
    "a search from an offset": "return ids.filter((x, i, all) => all.indexOf(x, 1) === i);",
    "a search of a string": 'return k.split("").filter((c, i) => k.indexOf(c) === i);',
    "a search of another array":
      "return ids.filter((x, i) => [...ids].reverse().indexOf(x) === i);",
    "two keys":
      "return rows.filter((r, i, all) => all.findIndex((o) => o.id === r.id && o.n === r.n) === i);",
    "different keys":
      "return rows.filter((r, i, all) => all.findIndex((o) => o.id === `${r.n}`) === i);",
    "loose equality":
      "return rows.filter((r, i, all) => all.findIndex((o) => o.id == r.id) === i);",
    "a typed array": "return new Uint8Array(3).filter((x, i, all) => all.indexOf(x) === i);",
    "an array with holes": "const xs = [k, , k];\nreturn xs.filter((x, i) => xs.indexOf(x) === i);",
    "a push outside any loop":
      "const out: string[] = [];\nif (!out.includes(k)) out.push(k);\nreturn out;",
    "a push of something else": loop("if (!out.includes(r.id)) out.push(k);"),
    "a push of what is there": loop("if (out.includes(r.id)) out.push(r.id);"),
    "a push that may not happen": loop("if (!out.includes(r.id) && r.n === 0) out.push(r.id);"),
    "an array that has items": loop(ABSENT, { start: 'const out = ["b"];' }),
    "an array that also shrinks": loop(`${ABSENT}\nif (r.n === 0) out.shift();`),
    "an array that is also pushed to": loop(`out.push(k);\n${ABSENT}`),
    "an array that is handed out": loop(`${ABSENT}\nlog(out).pop();`),
    "an array that is not local": `for (const r of rows) if (!ids.includes(r.id)) ids.push(r.id);\nreturn ids;`,
    "a loop over a few literals": loop(ABSENT, { head: "for (const r of [rows[0]!, rows[1]!])" }),
    "a collection that depends on the round":
      "return rows.filter((r) => ids.map((id) => id + r.id).includes(k));",
    "a collection that the loop changes":
      "const xs = [...rows];\nfor (const id of ids) if (!xs.map((r) => r.id).includes(id)) xs.push({ id, n: 1 });\nreturn xs;",
    "a collection behind a guard":
      "const xs = k ? rows : undefined;\nreturn ids.filter((id) => xs && xs.map((r) => r.id).includes(id));",
    "a mapping that reads the callback's this":
      "return ids.filter(function (this: number, id) { return rows.map(() => `${this}`).includes(id); }, 1);",
    "a mapping that counts":
      "let c = 0;\nreturn ns.filter((n) => rows.map(() => c++).includes(n));",
    "a comparator that searches a string": sorted((x) => `k.indexOf(${x}.id)`),
    "a comparator that searches a few literals": `const order = ["c", "a"];\n${sorted((x) => `order.indexOf(${x}.id)`)}`,
    "a comparator that searches its own items":
      "return [ids, ids].sort((a, b) => a.indexOf(k) - b.indexOf(k));",
  });
});

describe("removing duplicates", () => {
  const whole = (body) => loop(body, { start: "const out: Row[] = [];" });
  fixes({
    indexOf: {
      code: "return ids.filter((x, i, all) => all.indexOf(x) === i);",
      output: "return uniqueBy(ids);",
    },
    findIndex: {
      code: "return rows.filter((r, i) => i === rows.findIndex((o) => o.id === r.id));",
      output: "return uniqueBy(rows, (r) => r.id);",
    },
    "a loop with includes, which finds NaN and keeps -0": {
      code: loop("if (!out.includes(n)) out.push(n);", {
        start: "const out: number[] = [];",
        head: "for (const n of ns)",
      }),
      output: "const out: number[] = uniqueBy(ns);\nreturn out;",
    },
    "a loop with a key": {
      code: whole("if (out.some((o) => o.id === r.id)) continue;\nout.push(r);"),
      output: "const out: Row[] = uniqueBy(rows, (r) => r.id);\nreturn out;",
    },
    "a loop that tests what find gives": {
      typed: true,
      code: whole("if (!out.find((o) => o.id === r.id)) out.push(r);"),
      output: "const out: Row[] = uniqueBy(rows, (r) => r.id);\nreturn out;",
    },
    "a reducer that copies": {
      code: "const out = ids.reduce((all, x) => (all.includes(x) ? all : [...all, x]), [] as string[]);\nreturn out;",
      output: "const out: string[] = uniqueBy(ids);\nreturn out;",
    },
  });
  suggests({
    "numbers, of which indexOf drops each NaN": {
      code: "return ns.filter((x, i, all) => all.indexOf(x) === i);",
      output: "return uniqueBy(ns);",
      says: /NaN/,
      differs: true,
    },
  });

  test("outranks the copy in its reducer", () => {
    const code =
      "export const f = (ids: string[]): string[] => ids.reduce<string[]>((all, x) => (all.includes(x) ? all : [...all, x]), []);";
    expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(["primkit/no-repeated-scan"]);
  });
});

describe("a push of what is absent", () => {
  fixes({
    includes: {
      code: loop(ABSENT),
      output: gathered("out.add(r.id);"),
    },
    "an item that is tested first, in a shorthand property": {
      code: loop("if (r.n && !out.includes(r.n)) out.push(r.n);", NUMBERS).replace(
        "n out",
        "n { out }",
      ),
      output: gathered("if (r.n) out.add(r.n);", "number").replace("[...out]", "{ out: [...out] }"),
    },
    "an item that may be -0": {
      code: loop("if (!out.includes(r.n)) out.push(r.n);", NUMBERS),
      output: loop("if (tryAdd(seen, r.n)) out.push(r.n);", {
        start: `${NUMBERS.start}\nconst seen = new Set<number>();`,
      }),
    },
    "an array that is read twice": {
      code: loop(ABSENT).replace("return out", "return out === out"),
      output: loop("if (tryAdd(seenIds, r.id)) out.push(r.id);", SEEN).replace(
        "return out",
        "return out === out",
      ),
    },
    "a guard, after another test": {
      code: loop(
        "if (!k || out.indexOf(r.id) !== -1) continue;\nout.push(r.id);\nlog(out.length);",
      ),
      output: loop(
        "if (!k || !tryAdd(seenIds, r.id)) continue;\nout.push(r.id);\nlog(out.length);",
        SEEN,
      ),
    },
    "an array that is only searched": {
      code: "const met: string[] = [];\nfor (const r of rows) {\n  if (met.includes(r.id)) continue;\n  met.push(r.id);\n  log(r);\n}\nreturn k;",
      output:
        "const met = new Set<string>();\nfor (const r of rows) {\n  if (!tryAdd(met, r.id)) continue;\n  log(r);\n}\nreturn k;",
    },
    "two pushes": {
      code: loop(`${ABSENT}\nif (out.indexOf(k) < 0) out.push(k);`),
      output: gathered("out.add(r.id);\nout.add(k);"),
    },
  });
});

describe("what is built once", () => {
  const SET = "const rowIds = new Set(rows.map((r) => r.id));";
  const indexes = (array, pair) =>
    `const ${array.slice(0, -1)}Indexes = new Map(\n  ${array}.map(${pair} as const).reverse()\n);\n`;
  fixes({
    "a mapping in a filter": {
      code: "return ids.filter((id) => !rows.map((r) => r.id).includes(id));",
      output: `${SET}\nreturn ids.filter((id) => !rowIds.has(id));`,
    },
    "a mapping in a loop": {
      code: loop("if (rows.map((r) => r.id).indexOf(id) === -1) out.push(id);", {
        head: "// Those that are gone.\nfor (const id of ids)",
      }),
      output: loop("if (!rowIds.has(id)) out.push(id);", {
        head: `${SET}\n// Those that are gone.\nfor (const id of ids)`,
      }),
    },
    "a Set of each round": {
      code: "return rows.filter((r) => new Set(ids).has(r.id));",
      output: "const idsSet = new Set(ids);\nreturn rows.filter((r) => idsSet.has(r.id));",
    },
    "a copy of a Set": {
      code: "const set = new Set(ids);\nreturn rows.filter((r) => [...set].includes(r.id));",
      output: "const set = new Set(ids);\nreturn rows.filter((r) => set.has(r.id));",
    },
    "two Sets of one name": {
      messageId: undefined,
      code: "log(ids.some((id) => rows.map((r) => r.id).includes(id)));\nreturn ids.map((id) => rows.map((r) => r.id).includes(id));",
      output: `${SET}\nlog(ids.some((id) => rowIds.has(id)));\n${SET.replace("Ids", "Ids2")}\nreturn ids.map((id) => rowIds2.has(id));`,
    },
    "a comparator, with repeated and missing keys": {
      code: sorted((x) => `ids.indexOf(${x}.id)`),
      output:
        indexes("ids", "(item, index) => [item, index]") +
        sorted((x) => `(idIndexes.get(${x}.id) ?? -1)`),
    },
    "a comparator with a key": {
      typed: true,
      code: "return [...ids].sort((a, b) => {\n  const i = rows.findIndex((r) => r.id === a);\n  return i - rows.findIndex((o) => b === o.id);\n});",
      output: `${indexes("rows", "(r, index) => [r.id, index]")}return [...ids].sort((a, b) => {\n  const i = rowIndexes.get(a) ?? -1;\n  return i - (rowIndexes.get(b) ?? -1);\n});`,
    },
  });
  suggests({
    "a mapping that reads what the loop assigns": {
      code: "let n = 0;\nconst shift = (x: number) => x + n;\nfor (const _ of ids) if (ns.map((x) => shift(x)).includes(0)) n++;\nreturn n;",
      output:
        "let n = 0;\nconst shift = (x: number) => x + n;\nconst nsSet = new Set(ns.map((x) => shift(x)));\nfor (const _ of ids) if (nsSet.has(0)) n++;\nreturn n;",
      says: /read once/,
      differs: true,
    },
    "a mapping that may throw": {
      code: "return [...k].filter((c) => ids.map((id) => id.repeat(-1)).includes(c));",
      output:
        "const idsSet = new Set(ids.map((id) => id.repeat(-1)));\nreturn [...k].filter((c) => idsSet.has(c));",
      says: /even where/,
      differs: true,
    },
    "a loop that may change the collection": {
      code: "const grow = (id: string) => rows.push({ id, n: 1 });\nfor (const id of [...ids, ...ids]) if (!rows.map((r) => r.id).includes(id)) grow(id);\nreturn rows.length;",
      output: `const grow = (id: string) => rows.push({ id, n: 1 });\n${SET}\nfor (const id of [...ids, ...ids]) if (!rowIds.has(id)) grow(id);\nreturn rows.length;`,
      says: /read once/,
      differs: true,
    },
  });
});

test.each([
  ["vue", false],
  ["mobx", true],
])("a search for an object beside %s has a safe fix: %s", (library, isSafe) => {
  const code = `import "${library}";
    export const firsts = (xs: object[]) => xs.filter((x, i) => xs.indexOf(x) === i);`;
  const rules = { "primkit/no-repeated-scan": "warn" };
  const [{ fix }] = lint(code, { rules, settings: { from: "primkit" } });
  expect(fix !== undefined).toBe(isSafe);
});
