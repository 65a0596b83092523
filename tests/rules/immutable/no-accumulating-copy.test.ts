import { describe, expect, test } from "vitest";
import rule from "../../../rules/immutable/no-accumulating-copy";
import { casesFor } from "../support/cases";
import { applyFix, fix, lint } from "../support/lint";

const setup = `
  export interface Row { id: string; n: number; tags: string[] }
  export const rows: Row[] = [{ id: "a", n: 1, tags: ["x", "y"] }, { id: "__proto__", n: 0, tags: [] }];
`;
const reduce = (result, seed = "[] as string[]", source = "rows") =>
  `return ${source}.reduce((all, r) => ${result}, ${seed});`;
const block = (...lines) =>
  `{\n${lines.map((line) => `  ${line.replaceAll("\n", "\n  ")}\n`).join("")}}`;
const loop = (body, start = "let all: string[] = [];") =>
  `${start}\nfor (const r of rows) ${block(body)}\nreturn all;`;
const pushed = (body) => loop(body, "const all: string[] = [];");
const each = (items, item = "item") =>
  `for (const ${item} of ${items}) ${block(`all.push(${item});`)}`;
const TAGS = each("r.tags", "tag");
const adding = (...lines) => block(...lines, "return all;");
const RECORD = "{} as Record<string, Row>";

const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "copied" });

describe("look-alikes", () => {
  ignores({
    "a shared seed": `const seed: string[] = [];\nlog(rows.reduce((all, r) => [...all, r.id], seed));\nreturn seed;`,
    "no seed": "return rows.map((r) => r.tags).reduce((all, tags) => all.concat(tags));",
    "a seed with a getter": reduce("({ ...all, [r.n]: 1 })", "{ get a() { return log(1); } }"),
    "an accumulator that a reducer hands out": `const steps: string[][] = [];\nrows.reduce((all, r) => { steps.push(all); return [...all, r.id]; }, [] as string[]);\nreturn steps;`,
    "an accumulator that a closure keeps":
      "return rows.reduce((all, r) => [...all, () => all.length], [] as (() => number)[]).map((size) => size());",
    "a reducer that may give back another array": reduce("(r.n ? r.tags : [...all, r.id])"),
    "a copy that prepends": reduce("[r.id, ...all]"),
    "an object with fixed keys": reduce("({ ...all, sum: all.sum + r.n })", "{ sum: 0 }"),
    "a function that is named by its key": reduce("({ ...all, [r.n]: () => r })", "{}"),
    "a string's concat": reduce("all.concat(r.id)", '""'),
    "a copy outside any loop": "let all: string[] = [];\nall = [...all, k];\nreturn all;",
    "a variable of one round":
      "for (const r of rows) {\nlet all = [k];\nall = [...all, r.id];\nlog(all);\n}\nreturn 0;",
    "a variable that starts shared": loop("all = [...all, r.id];", "let all = rows[0]!.tags;"),
    "a variable that becomes shared": loop("all = [...all, r.id];\nif (r.n) all = r.tags;"),
    "a variable that was handed out": loop(
      "all = [...all, r.id];",
      "let all: string[] = [];\nconst first = all;",
    ).replace("return all", "return [all, first]"),
    "a variable that each round hands out": loop(
      "all = [...all, r.id];\nsteps.push(all);",
      "const steps = [];\nlet all: string[] = [];",
    ).replace("return all", "return steps"),
    "a variable that an outer loop hands out": `const steps = [];\nlet all: string[] = [];\nfor (const _ of k) {\nfor (const r of rows) all = [...all, r.id];\nsteps.push(all);\n}\nreturn steps;`,
    "a loop over the accumulator":
      'let all = ["a"];\nfor (const x of all) all = [...all, x];\nreturn all;',
    "an iterator of the accumulator": loop(
      "all = [...all, r.id];",
      "let all: string[] = [];\nconst live = all.values();",
    ).replace("return all", "return [...live]"),
    "an array that is doubled": loop("all = all.concat(all);", 'let all = ["a"];'),
    "a later item that reads the accumulator": loop("all = [...all, ...r.tags, `${all.length}`];"),
    "a concat of an item or an array": loop("all = all.concat(r.n ? r.tags : r.id);"),
    "additions that a catch could see in part": loop(
      "try { all = [...all, r.id, ...r.tags, r.tags[0]!.trim()]; } catch {}",
    ),
    "an object whose type has no keys": loop("all = { ...all, [r.n]: r };", "let all = {};"),
    "a reset in the middle of a copy": loop(
      "all = [...all, ...r.tags.map((tag) => { all = []; return tag; })];",
    ),
    "a concat of a type that an array fits": loop(
      "const part: { join(): string } = r.tags;\nall = all.concat(part);",
      "let all: unknown[] = [];",
    ),
    "a read-only array": loop("all = [...all, r.id];", "let all: readonly string[] = [];"),
    "an exported variable": {
      whole: true,
      code: "export let all: number[] = [];\nfor (const n of [1, 2]) all = [...all, n];",
    },
  });
});

describe("a reducer", () => {
  fixes({
    "one item each": {
      typed: false,
      code: reduce("[...all, r.id]"),
      output: "return rows.map<string>((r) => r.id);",
    },
    "a type that the checker infers": {
      typed: true,
      code: reduce("[...all, r.id]"),
      output: "return rows.map((r) => r.id);",
    },
    "items that are arrays": {
      typed: true,
      code: reduce("all.concat([r.tags])", "[] as string[][]"),
      output: "return rows.map((r) => r.tags);",
    },
    "a spread": {
      messageId: undefined,
      code: reduce("[...all, ...r.tags]"),
      output: reduce(adding(TAGS)),
    },
    "a spread into a read-only array": {
      code: reduce("[...all, ...r.id]", "[] as readonly string[]"),
      output: "return rows.flatMap<string>((r) => [...r.id]);",
      typed: false,
    },
    "a spread of one item or none": {
      messageId: undefined,
      code: reduce("[...all, ...(r.n ? [] : [r.id])]"),
      output: reduce(adding(`if (!r.n) ${block("all.push(r.id);")}`)),
    },
    "literals that a push would reject": {
      typed: false,
      code: reduce("[...all, r, { ...r, extra: 1 }]", "[] as Row[]"),
      output: "return rows.flatMap<Row>((r) => [r, { ...r, extra: 1 }]);",
    },
    "a branch above the last return": {
      code: reduce(adding(`if (r.n) ${block("return all.concat(r.id);")}`)),
      output: reduce(adding(`if (r.n) ${block("all.push(r.id);")}`)),
    },
    "a concat that may flatten": {
      typed: true,
      code: reduce("all.concat(r.n ? r.tags : r.id)"),
      output: "return rows.flatMap((r) => (r.n ? r.tags : r.id));",
    },
    "a block": {
      typed: true,
      code: reduce(block("const id = log(r.id);", "return [...all, id, ...r.tags];")),
      output: reduce(adding("const id = log(r.id);", "all.push(id);", TAGS)),
    },
    "a choice of items": {
      typed: true,
      code: reduce("(r.n ? [...all, r] : all)", "[] as Row[]"),
      output: "return rows.filter((r) => r.n);",
    },
    "a choice of values": {
      code: reduce("(r.n > 0 ? all : [...all, r.id])"),
      output: reduce(block(`if (!(r.n > 0)) ${block("all.push(r.id);")}`, "return all;")),
    },
    "an accumulator that is read": {
      code: reduce(block("if (all.length > 1) return all;", "return all.concat(r.tags);")),
      output: reduce(
        block(
          "if (all.length > 1) return all;",
          "for (const tag of r.tags) all.push(tag);",
          "return all;",
        ),
      ),
    },
    "a seed with items": {
      code: reduce("[...all, r.id]", "[k] as string[]"),
      output: reduce(block("all.push(r.id);", "return all;"), "[k] as string[]"),
    },
    "a source with holes": {
      code: reduce("[...all, r]", "[] as unknown[]", "[1, , 2]"),
      output: reduce(block("all.push(r);", "return all;"), "[] as unknown[]", "[1, , 2]"),
    },
    "a source that shrinks": {
      code: reduce("[...all, rows.pop()!.id]"),
      output: reduce(block("all.push(rows.pop()!.id);", "return all;")),
    },
    "a parameter that is assigned": {
      code: reduce(block("all = all.concat(r.id);", "return all;")),
      output: reduce(block("all.push(r.id);", "return all;")),
    },
    "entries, with __proto__ among their keys": {
      code: reduce("({ ...all, [r.id]: r })", RECORD),
      output: "return Object.fromEntries<Row>(rows.map((r) => [r.id, r]));",
    },
    "entries as they are": {
      typed: true,
      code: "return Object.entries({ k }).reduce((all, [a, b]) => ({ ...all, [a]: b }), {} as Record<string, string>);",
      output: "return Object.fromEntries<string>(Object.entries({ k }));",
    },
    "entries from a block": {
      code: reduce(
        block("const { n } = r;", "return { ...all, [n]: r };"),
        "{} as Record<number, Row>",
      ),
      output: `return Object.fromEntries(rows.map((r) => ${block("const { n } = r;", "return [n, r];")})) as Record<number, Row>;`,
    },
  });
  suggests({
    "a key that may be __proto__": {
      code: reduce("(r.n ? all : { ...all, [r.id]: r })", RECORD),
      output: reduce(block(`if (!r.n) ${block("all[r.id] = r;")}`, "return all;"), RECORD),
      says: /__proto__/,
      differs: true,
    },
    "objects that are merged": {
      code: reduce("({ ...all, ...r })", "{}"),
      output: reduce("Object.assign(all, r)", "{}"),
      says: /__proto__/,
    },
    "a source that may be no array": {
      filename: "file.js",
      whole: true,
      code: "export const ids = (rows) => rows.reduce((all, r) => [...all, r.id], []);",
      output: "export const ids = (rows) => rows.map((r) => r.id);",
      says: /plain array/,
    },
  });

  test.each([
    [reduce("[...all, ...r.tags]"), "return rows.flatMap((r) => r.tags);"],
    [
      reduce(block("const id = log(r.id);", "return [...all, id, ...r.tags];")),
      `return rows.flatMap((r) => ${block("const id = log(r.id);", "return [id, ...r.tags];")});`,
    ],
    [reduce("all.concat(r)", "[] as string[]", "[[k], [k, k]]"), "return [[k], [k, k]].flat();"],
  ])("offers a method beside the push for %s", (body, expected) => {
    const code = `${setup}export function f(k: string) { ${body} }`;
    const [{ suggestions }] = lint(code, { typed: true });
    expect(applyFix(code, suggestions[0].fix)).toContain(expected);
  });

  test("offers no flatMap where the library has none", () => {
    const code = `${setup}export function f() { ${reduce("[...all, ...r.tags]")} }`;
    const [message] = lint(code, { typed: true, compilerOptions: { lib: ["lib.es2017.d.ts"] } });
    expect([message.fix !== undefined, message.suggestions]).toEqual([true, undefined]);
  });

  test("joins a chain that is left with two calls", () => {
    const code = `Object.entries({ a: 1 })\n  .sort()\n  .reduce((all, [k, v]) => ({ ...all, [k]: v }), {});`;
    expect(fix(code, { filename: "file.js" })).toBe(
      "Object.fromEntries(Object.entries({ a: 1 }).sort());",
    );
  });
});

describe("a loop", () => {
  fixes({
    "a spread": { code: loop("all = [...all, r.id, k];"), output: pushed("all.push(r.id, k);") },
    "two copies": {
      code: loop("all = all.concat(r.id);\nall = all.concat(r.tags);"),
      output: pushed(`all.push(r.id);\n${TAGS}`),
    },
    "more items than a call takes": {
      code: loop(
        "all = all.concat(many);",
        'const many = "x".repeat(2e5).split("");\nlet all: string[] = [];',
      ).replace("return all", "return all.length"),
      output: loop(
        each("many"),
        'const many = "x".repeat(2e5).split("");\nconst all: string[] = [];',
      ).replace("return all", "return all.length"),
      typed: true,
    },
    "items that take several lines": {
      code: loop("all = [...all, ...r.tags.map((tag) => {\n  return tag + k;\n})];"),
      output: pushed(`const more = r.tags.map((tag) => {\n  return tag + k;\n});\n${each("more")}`),
    },
    "a choice that an else follows": {
      code: loop("if (r.n) all = [...all, ...(k ? [] : [k])];\nelse log(r);"),
      output: pushed(`if (r.n) ${block(`if (!k) ${block("all.push(k);")}`)}\nelse log(r);`),
    },
    "a variable that is also reset": {
      code: loop("if (!r.n) all = [];\nall = [...all, r.id];"),
      output: loop("if (!r.n) all = [];\nall.push(r.id);"),
    },
    forEach: {
      code: "let all: string[] = [];\nrows.forEach((r) => (all = [...all, r.id]));\nreturn all;",
      output: `const all: string[] = [];\nrows.forEach((r) => ${block("all.push(r.id);")});\nreturn all;`,
    },
    "keys that are numbers": {
      code: loop("all = { ...all, [r.n]: r };", "let all: Record<number, Row> = {};"),
      output: loop("all[r.n] = r;", "const all: Record<number, Row> = {};"),
    },
  });
  test.each([
    ["allIds", "r", "id"],
    ["statuses", "r", "status"],
    ["all", "r.children", "child"],
    ["all", "findMatches(r)", "match"],
    ["sortedRows", "r", "row"],
    ["rowIds", "list(id)", "rowId"],
    ["allKeys", "getKeys(key)", "item"],
    ["functions", "r", "item"],
    ["series", "r", "item"],
  ])("calls what %s takes of %s `%s`", (array, items, name) => {
    const code = `let ${array} = [];\nfor (const r of rs) ${array} = [...${array}, ...${items}];`;
    expect(fix(`function f(rs) {\n${code}\n}`, { filename: "file.js" })).toContain(
      `for (const ${name} of ${items})`,
    );
  });
  suggests({
    "a comment on the copy": {
      code: loop("// A spread, since push overflows.\nall = [...all, ...r.tags];"),
      output: pushed(`// A spread, since push overflows.\n${TAGS}`),
      says: /needs rewording/,
    },
    "keys that are strings": {
      code: loop("all = { ...all, [r.id]: r };", "let all: Record<string, Row> = {};"),
      output: loop("all[r.id] = r;", "const all: Record<string, Row> = {};"),
      says: /__proto__/,
      differs: true,
    },
  });
});
