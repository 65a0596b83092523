import { describe, expect, test } from "vitest";
import { mayMatch } from "../../../rules/core/rule";
import { fileTextOf } from "../../../rules/core/file";
import rule from "../../../rules/lookups/no-inherited-key-lookup";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { expectNothingHidden, spellingsOf } from "../support/clues";
import { applyFix, lint } from "../support/lint";
import { typeErrors } from "../support/types";

const { suggests, ignores, reportsOnly } = casesFor(rule);
const COUNTS = "const n: Record<string, number> = {};\n";
const LISTS = "const by: Record<string, number[]> = {};\n";
const count = (key) => `n[${key}] = (n[${key}] ?? 0) + 1;`;
const rulesWith = (options = {}) => ({ "primkit/no-inherited-key-lookup": ["warn", options] });

describe("look-alikes", () => {
  const counting = (key, head = "", rest = {}) => ({
    code: `${COUNTS}${head}${count(key)}\nreturn n;`,
    ...rest,
  });
  const inJavaScript = (code) => ({
    filename: "file.js",
    code: `const n = {};\n${code}\nreturn n;`,
  });
  ignores({
    "a number": counting("key", "const key = k.length;\n"),
    "a number as a string": counting("key", "const key = String(k.length);\n"),
    "an enum": counting("suit", "for (const suit of suits) ", {
      setup: 'enum Suit { Hearts = "h" }\nlet suits: Suit[] = [Suit.Hearts];\nsuits = [...suits];',
    }),
    "a union of literals": counting("card.suit", "for (const card of cards) ", {
      setup: 'interface Card { suit: "h" | "s" | "" }\nconst cards: Card[] = JSON.parse("[]");',
    }),
    "a destructured union": counting("suit", "for (const { suit } of cards) ", {
      setup: 'type Suit = "h" | "s";\nconst cards: { suit: Suit }[] = JSON.parse("[]");',
    }),
    "a union of another file": counting("suit", "const suit: Suit = JSON.parse('\"h\"');\n", {
      setup: 'import type { Suit } from "./cards";',
      files: { "cards.ts": 'export type Suit = "h" | "s";' },
    }),
    "a union that only the checker knows": counting(
      "card.suit",
      "const card: Card = JSON.parse('{}');\n",
      {
        typed: true,
        setup: 'import type { Card } from "./cards";',
        files: { "cards.ts": 'export interface Card { suit: "h" | "s" }' },
      },
    ),
    "an object whose keys are declared": `const n: Record<number, number> = {};\nconst key = JSON.parse("1");\n${count("key")}\nreturn n;`,
    "a prefix": counting("`word:${k}`"),
    "a prefix that is added": counting("key", 'const key = "$" + k;\n'),
    "a prefix that is a constant": counting(
      "key",
      'const mark = "$";\nconst key = `${mark}${k}`;\n',
    ),
    "a function that prefixes": counting("key", "const key = keyOf(k);\n", {
      setup: "const keyOf = (word: string): string => `#${word}`;",
    }),
    capitals: counting("key", "const key = k.toUpperCase();\n"),
    "one character": counting("c", "for (const c of k) "),
    "a short cut": counting("key", "const key = k.slice(0, 2);\n"),
    "a choice of literals": inJavaScript(`const key = k ? "some" : "none";\n${count("key")}`),
    "the keys of a constant": inJavaScript(
      `const sizes = { s: k, m: k };\nfor (const key of Object.keys(sizes)) ${count("key")}`,
    ),
    "a for…in over a constant": inJavaScript(
      `const sizes = { s: 1 };\nfor (const key in sizes) ${count("key")}`,
    ),
    "the items of a constant": inJavaScript(`["a", "b"].forEach((key) => { ${count("key")} });`),
    "a column of a constant": inJavaScript(
      `const fields = [{ group: "a" }];\nfor (const { group } of fields) ${count("group")}`,
    ),
    "a function that is only passed literals": inJavaScript(
      `function bump(key) { ${count("key")} }\nbump("a");`,
    ),
    "Object.hasOwn": counting("k", "if (!Object.hasOwn(n, k)) n[k] = 0;\n"),
    "hasOwnProperty.call": inJavaScript(
      "if (Object.prototype.hasOwnProperty.call(n, k) && n[k]) n[k]++;\nelse n[k] = 1;",
    ),
    hasOwnProperty: inJavaScript("n[k] = n.hasOwnProperty(k) && n[k] ? n[k] + 1 : 1;"),
    "a list of the keys that are allowed": counting(
      "k",
      'if (!["a", "bb"].includes(k)) return 0;\n',
    ),
    "a refusal of the name": counting(
      "k",
      'if (k === "__proto__" || k === "constructor") return 0;\n',
    ),
    "a test that nothing inherited passes": `${LISTS}if (!Array.isArray(by[k])) by[k] = [];\nreturn by;`,
    "Object.create(null)": `const n: Record<string, number> = Object.create(null);\n${count("k")}\nreturn n;`,
    "a null __proto__": {
      filename: "file.js",
      code: `const n = { __proto__: null };\n${count("k")}\nreturn n;`,
    },
    "a prototype that is removed": counting("k", "Object.setPrototypeOf(n, null);\n"),
    "a seed with no prototype": {
      filename: "file.js",
      code: `return [k].reduce((n, key) => { ${count("key")} return n; }, Object.create(null));`,
    },
    "an object from elsewhere": {
      filename: "file.js",
      code: `const n = log(Object.create(null));\n${count("k")}`,
    },
    "a plain store": `${COUNTS}n[k] = 1;\nreturn n[k];`,
    "a change to what is there": inJavaScript("if (n[k]) n[k] = String(n[k]);"),
    "a flag that is flipped": inJavaScript("n[k] = !n[k];"),
    "the object's own keys": inJavaScript(`for (const key of Object.keys(n)) ${count("key")}`),
    "a test of another object": inJavaScript("const old = {};\nif (!old[k]) n[k] = 1;"),
  });

  test.each([
    ["an id", count("user.teamId"), "a.js", { checkUnlikelyKeys: true }],
    [
      "a date",
      `const key = formatDay(user);\n${count("key")}`,
      "a.js",
      { checkUnlikelyKeys: true },
    ],
    ["a status", count("user.status"), "a.js", { checkUnlikelyKeys: true }],
    ["a test", count("user.name"), "a.test.js", { checkTests: true }],
  ])("%s needs an option", (_, body, filename, options) => {
    const code = `export function f(user) {\nconst n = {};\n${body}\nreturn n;\n}`;
    expect(lint(code, { filename, rules: rulesWith() })).toEqual([]);
    expect(lint(code, { filename, rules: rulesWith(options) })).toHaveLength(1);
  });

  const CACHE =
    "const o = {};\nexport const f = (KEY) => (KEY in o ? o[KEY] : (o[KEY] = load(KEY)));";
  test.each([
    [0, CACHE.replaceAll("KEY", "key")],
    [1, CACHE.replaceAll("KEY", "word")],
    [1, "const o = {};\nexport const f = (req) => (o[req.query.q] ??= load(req));"],
    [1, "const o = {};\nexport const f = (key) => (o[key] ??= []).push(1);"],
    [1, "const o = {};\nexport const f = (key) => (o[key] ??= { all: [] }).all.push(1);"],
    [1, "const o = {};\nexport const f = (keys) => keys.map((key) => (o[key] ??= load(key)));"],
    [0, "const o = { a: 1 };\nexport const f = (keys) => keys.map((key) => key in o && o[key]);"],
    [1, "const o = { a: 1 };\nexport const f = (tags) => tags.map((tag) => tag in o && o[tag]);"],
    [1, "const o = { all: 1 };\nexport const f = (keys) => _.each(keys, (key) => (o[key] ??= 1));"],
    [0, "export function f(a, b) { const o = { ...a }; for (const p of b) o[p.name] ??= 1; }"],
    [0, "export function f(b) { const o = {}; for (const k in b) if (!(k in o)) o[k] = b[k]; }"],
  ])("%i by default, and one with the option: %j", (reports, code) => {
    const countWith = (options) =>
      lint(code, { filename: "a.js", rules: rulesWith(options) }).length;
    expect([countWith(), countWith({ checkUnlikelyKeys: true })]).toEqual([reports, 1]);
  });

  test.each([
    "for (let i = 0; i < n; i++) sums[i] = sums[i] || 0;",
    "for (const key in from) to[key] = from[key];",
    "const [first, second] = pair; // first in line",
    "rows[row].push(cells[row]);",
  ])("the clues pass over %s", (text) => {
    expect(mayMatch(rule, fileTextOf("a.js", text))).toBe(false);
  });
});

describe("what is reported", () => {
  const THROWS = /"constructor".*the call of `push` throws/;
  const MISCOUNTS = /"constructor".*no number/;
  const PASSES = /"constructor".*passes for an entry/;
  test.each([
    ["if (!o[k]) o[k] = [];\no[k].push(1);", THROWS],
    ['if (typeof o[k] === "undefined") o[k] = [];\no[k].push(1);', THROWS],
    ["(o[k] ??= []).push(1);", THROWS],
    ["o[k]?.push(1) ?? (o[k] = [1]);", THROWS],
    ["let list = o[k];\nif (!list) list = o[k] = [];\nlist.push(1);", THROWS],
    ["o[k] = [...(o[k] ?? []), 1];", /spreading it throws/],
    ["o[k] = (o[k] || 0) + 1;", MISCOUNTS],
    ["o[k] = o[k] + 1 || 1;", MISCOUNTS],
    ["o[k] = k in o ? o[k] + 1 : 1;", MISCOUNTS],
    ["const old = o[k] ?? 0;\no[k] = old + 1;", MISCOUNTS],
    [`if (Object.hasOwn({}, k) || k === "__proto__") return;\no[k] = (o[k] || 0) + 1;`, MISCOUNTS],
    ["if (o[k]) return null;\no[k] = true;", PASSES],
    ["if (k in o) return null;\no[k] = k.length;", PASSES],
    ["const bump = (all) => { all[k] = (all[k] || 0) + 1; };\nbump(o);", MISCOUNTS],
  ])("%j", (body, says) => {
    const code = `export function f(k) {\nconst o = {};\n${body}\nreturn o;\n}\n`;
    const options = { filename: "file.js", rules: rulesWith() };
    const [{ message, suggestions }, ...others] = lint(code, options);
    expect([message, ...others]).toEqual([expect.stringMatching(says)]);
    const [old, mended] = [code, applyFix(code, suggestions[0].fix)].map((text) => load(text).f);
    const entryOf = (f, key) => {
      try {
        return Object.values(f(key));
      } catch (error) {
        return error;
      }
    };
    expect(entryOf(old, "constructor")).not.toEqual(entryOf(old, "destructors"));
    expect(entryOf(mended, "constructor")).toEqual(entryOf(old, "destructors"));
    for (const spelling of spellingsOf(code, "file.js"))
      expect(expectNothingHidden(spelling, options)).toBe(1);
  });

  test("a write that reaches Object.prototype", () => {
    const code = "export function f(k) {\nconst o = {};\n(o[k] ??= {}).visited = true;\n}\n";
    const [{ message, suggestions }] = lint(code, { filename: "file.js" });
    expect(message).toMatch(/"__proto__".*writes to Object\.prototype/);
    load(applyFix(code, suggestions[0].fix)).f("__proto__");
    expect({}.visited).toBeUndefined();
  });

  test.each([
    ["a status that is declared a string", "for (const { status } of rows) ", "status"],
    ["the keys of data", "for (const key in rows[0]) if (Object.hasOwn(rows[0], key)) ", "key"],
    [
      "a word that is not a stop word",
      'for (const { word } of rows) if (!["a"].includes(word)) ',
      "word",
    ],
    ["a word in lower case", "for (const row of rows) ", "row.word.toLowerCase()"],
  ])("%s", (_, loop, key) => {
    const code = `export function f(rows: { word: string; status: string }[]) {\n${COUNTS}${loop}${count(key)}\nreturn n;\n}`;
    for (const typed of [false, true])
      expect(lint(code, { typed }).map(({ severity }) => severity)).toEqual([1]);
  });

  reportsOnly({
    "a reducer that spreads": {
      code: "return [k].reduce<Record<string, number>>((n, word) => ({ ...n, [word]: (n[word] ?? 0) + 1 }), {});",
      says: /Use Object\.hasOwn, or a Map/,
    },
    "an object whose inherited methods are called": {
      code: `${COUNTS}${count("k")}\nreturn n.hasOwnProperty("a");`,
      says: /no number/,
    },
    "an object that may be given": {
      filename: "file.js",
      code: `const n = log() || {};\n${count("k")}`,
      says: /no number/,
    },
  });
});

/** The fix compiles, keeps the result for an ordinary word, and gives the same for inherited names. */
const mends = (code, output, rest = {}) => ({
  code,
  output,
  check(before, after) {
    const resultOf = (text, word) => JSON.stringify(load(text).f(word)).replaceAll(word, "word");
    for (const word of ["ordinary", "constructor", "__proto__"])
      expect(resultOf(after, word)).toBe(resultOf(before, "ordinary"));
    if (!rest.filename) expect(typeErrors(after, "file.ts")).toEqual([]);
  },
  ...rest,
});

describe("an object that stays in sight becomes a Map", () => {
  const twice = (body) => `for (const word of [k, k] as string[]) {\n  ${body}\n}\n`;
  const appends = (body) =>
    mends(
      `${LISTS}${twice(body)}return by[k] ?? [];`,
      `const by = new Map<string, number[]>();\n${twice("pushTo(by, word, 7);")}return by.get(k) ?? [];`,
      { says: /a Map and pushTo\(by, word, …\)/ },
    );
  const MAP = "const n = new Map<string, number>();\n";
  const counts = (body, amount = "") =>
    mends(
      `${COUNTS}${twice(body)}return n[k] ?? 0;`,
      `${MAP}${twice(`increment(n, word${amount});`)}return n.get(k) ?? 0;`,
    );
  const reads = (read, output) =>
    mends(`${COUNTS}${count("k")}\nreturn ${read};`, `${MAP}increment(n, k);\nreturn ${output};`);
  suggests({
    "if, then push": appends("if (!by[word]) by[word] = [];\n  by[word].push(7);"),
    "in, then push": appends("if (!(word in by)) { by[word] = []; }\n  by[word].push(7);"),
    "??=": appends("(by[word] ??= []).push(7);"),
    "||, then push": appends("by[word] = by[word] || [];\n  by[word].push(7);"),
    "push or start": appends(
      "if (by[word] !== undefined) by[word].push(7);\n  else by[word] = [7];",
    ),
    "a count": counts(count("word")),
    "a sum": counts("n[word] = (n[word] || 0) + 2;", ", 2"),
    "a choice of sums": counts("n[word] = n[word] ? n[word] + 1 : 1;"),
    "a callback with no braces": mends(
      `${LISTS}k.split(" ").forEach((word) => (by[word] ??= []).push(7));\nreturn by[k] ?? [];`,
      'const by = new Map<string, number[]>();\nk.split(" ").forEach((word) => pushTo(by, word, 7));\nreturn by.get(k) ?? [];',
    ),
    "start, then ++": counts("if (!n[word]) n[word] = 0;\n  n[word]++;"),
    "++ or start": counts("if (word in n) n[word] += 1;\n  else n[word] = 1;"),
    "its size": reads("Object.keys(n).length", "n.size"),
    "its greatest value": reads("Math.max(...Object.values(n))", "Math.max(...n.values())"),
    "its sorted keys": reads("Object.keys(n).sort()", "[...n.keys()].sort()"),
    "a reducer": mends(
      `const all = k.split(" ").reduce<Record<string, number>>((n, word) => {\n  ${count("word")}\n  return n;\n}, {});\nreturn all[k] ?? 0;`,
      'const all = k.split(" ").reduce((n, word) => {\n  increment(n, word);\n  return n;\n}, new Map<string, number>());\nreturn all.get(k) ?? 0;',
    ),
    "a private field": mends(
      "class A { #n: Record<string, number> = {}; add() { this.#n[k] = (this.#n[k] ?? 0) + 1; return this.#n[k] ?? 0; } }\nreturn new A().add();",
      "class A { #n = new Map<string, number>(); add() { increment(this.#n, k); return this.#n.get(k) ?? 0; } }\nreturn new A().add();",
    ),
    JavaScript: mends(
      `const n = {};\nfor (const word of k.split(" ")) ${count("word")}\ndelete n["a"];\nreturn n[String(k)];`,
      'const n = new Map();\nfor (const word of k.split(" ")) increment(n, word);\nn.delete("a");\nreturn n.get(String(k));',
      { filename: "file.js" },
    ),
  });
});

describe("any other loses its prototype", () => {
  const BARE = "const n = Object.create(null) as Record<string, number>;\n";
  const then = (rest) => mends(`${COUNTS}${count("k")}\n${rest}`, `${BARE}${count("k")}\n${rest}`);
  const swaps = (program, from, to, rest) =>
    mends(program.replaceAll("NEW", from), program.replaceAll("NEW", to), rest);
  const reducing = (call, head = "n") =>
    `return [k].${call}((${head}, word) => {\n  ${count("word")}\n  return n;\n}, NEW);`;
  suggests({
    "one that is returned": {
      ...then("return n;"),
      says: /Object\.create\(null\).*loses its prototype/,
    },
    "one whose order shows": then("return Object.entries(n);"),
    "one that is also given a number": then("n[1] = 1;\nreturn n[k] ?? 0;"),
    "one whose entry must be defined": then("return n[k] + 1;"),
    "a default that no helper replaces": mends(
      `${LISTS}by[k] = by[k] ?? [];\nlog(by[k]);\nreturn by;`,
      "const by = Object.create(null) as Record<string, number[]>;\nby[k] = by[k] ?? [];\nlog(by[k]);\nreturn by;",
    ),
    "a cast": swaps(
      `const n = NEW as Record<string, number>;\n${count("k")}\nreturn n;`,
      "{}",
      "Object.create(null)",
    ),
    "a reducer's type argument": swaps(
      reducing("reduce<Record<string, number>>"),
      "{}",
      "Object.create(null)",
    ),
    "a reducer's typed accumulator": swaps(
      reducing("reduce", "n: Record<string, number>"),
      "{}",
      "Object.create(null) as Record<string, number>",
    ),
    "one that starts with entries": mends(
      `const n: Record<string, number> = { a: 1 };\n${count("k")}\nreturn n;`,
      `const n = Object.assign(Object.create(null), { a: 1 }) as Record<string, number>;\n${count("k")}\nreturn n;`,
    ),
    "an inner object": swaps(
      "const all: Record<number, Record<string, number>> = {};\nconst n = (all[1] ??= NEW);\n" +
        `${count("k")}\nreturn n;`,
      "{}",
      "Object.create(null) as Record<string, number>",
    ),
    "a key that may be a number": swaps(
      `const n = NEW;\n${count("k")}\nreturn n[k];`,
      "{}",
      "Object.create(null)",
      { filename: "file.js" },
    ),
    "one that is reset": swaps(
      `let n = NEW;\nif (k) n = NEW;\n${count("k")}\nreturn n;`,
      "{}",
      "Object.create(null)",
      { filename: "file.js" },
    ),
    "a field that the constructor sets": swaps(
      "class A { constructor() { this.n = NEW; } add() { this.n[k] = (this.n[k] || 0) + 1; return this.n; } }\nreturn new A().add();",
      "{}",
      "Object.create(null)",
      { filename: "file.js" },
    ),
    "a destructured property": swaps(
      `const state = { n: NEW };\nconst { n } = state;\n${count("k")}\nreturn state;`,
      "{}",
      "Object.create(null)",
      { filename: "file.js" },
    ),
  });
});
