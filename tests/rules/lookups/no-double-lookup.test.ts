import { describe, expect, test } from "vitest";
import rule from "../../../rules/lookups/no-double-lookup";
import { observe } from "../support/behaviour";
import { casesFor, programFor } from "../support/cases";
import { fix } from "../support/lint";

const LISTS = "export const m = new Map<string, string[]>();";
const COUNTS = "export const m = new Map<string, number>();";
const SEEN = "export const s = new Set<string>();";
const cases = (setup, others = {}) => casesFor(rule, { setup, messageId: "twice", ...others });
const initialize = (test, value = "[k]") =>
  `let v = m.get(k);\nif (${test}) {\n  v = ${value};\n  m.set(k, v);\n}\nv.push(k);`;
const INITIALIZED = "const v = getOrAdd(m, k, () => [k]);\nv.push(k);";

describe("look-alikes", () => {
  cases(COUNTS).ignores({
    "get, then delete": "const v = m.get(k);\nm.delete(k);\nreturn v;",
    "get, compare, set":
      "const v = m.get(k);\nif (v === undefined || v < k.length) m.set(k, k.length);",
    "a bare guard around set": "if (!m.has(k)) m.set(k, log(1));",
    "a branch that does more":
      "let v = m.get(k);\nif (v === undefined) {\n  v = 1;\n  m.set(k, v);\n  log(v);\n}\nreturn v;",
    "another key": "let v = m.get(k);\nif (v === undefined) m.set(k + 1, (v = 1));\nreturn v;",
    "another map":
      "const n = new Map<string, number>();\nlet v = m.get(k);\nif (v === undefined) n.set(k, (v = 1));\nreturn v;",
    "a shadowing key": "if (m.has(k)) {\n  const k = 'a';\n  m.delete(k);\n}",
    "a test for null alone": "let v = m.get(k);\nif (v === null) m.set(k, (v = 1));\nreturn v;",
    "a shadowed undefined":
      "const undefined = 1;\nlet v = m.get(k);\nif (v === undefined) m.set(k, (v = 2));\nreturn v;",
    "an optional receiver":
      "let v = m?.get(k);\nif (v === undefined) m?.set(k, (v = 1));\nreturn v;",
    "a key with a side effect": "m.set(log(k), (m.get(log(k)) ?? 0) + 1);",
    "a key that counts": "let i = 0;\nm.set(`${i++}`, (m.get(`${i++}`) ?? 0) + 1);",
    "a key that reads the map":
      "if (!m.has(`${m.size}`)) m.set(`${m.size}`, 1);\nreturn m.get(`${m.size}`);",
    "a variable that nothing reads":
      "let v = m.get(k);\nif (v !== undefined) return;\nv = log(1);\nm.set(k, v);",
    "a fresh key": {
      setup: "export const s = new Set<string[]>();",
      code: "if (s.has([k])) return 1;\ns.add([k]);",
    },
  });
});

describe("receivers", () => {
  const count = "m.set(k, (m.get(k) ?? 0) + 1);";
  cases("").ignores({
    URLSearchParams: {
      setup: "export const m = new URLSearchParams();",
      code: "let v = m.get(k);\nif (!v) m.set(k, (v = 'x'));\nreturn v;",
    },
    "a subclass": {
      setup:
        "class Loud extends Set<string> {\n  add(x: string) { return super.add(log(x)); }\n}\nconst s: Set<string> = new Loud();",
      code: "if (s.has(k)) return;\ns.add(k);",
    },
    "a shadowed Map": {
      setup:
        "class Map { get(k: string) { return log(k).length; } set(k: string, n: number) { log(k, n); } }\nconst m = new Map();",
      code: count,
    },
    "a variable that is sometimes no Map": {
      filename: "file.js",
      setup: "let m = new Map();\nm = { get: log, set: log };",
      code: count,
    },
    "a decorated field": {
      setup:
        "const watch = (_: unknown, __: unknown) => {};\nclass Store {\n  @watch s = new Set<string>();\n  see(k: string) {\n    if (this.s.has(k)) return;\n    this.s.add(k);\n  }\n}",
      code: "new Store().see(k);",
    },
    "a field that MobX wraps": {
      filename: "file.js",
      setup:
        "const makeAutoObservable = log;\nclass Store {\n  s = new Set();\n  constructor() { makeAutoObservable(this); }\n  see(k) {\n    if (this.s.has(k)) return;\n    this.s.add(k);\n  }\n}",
      code: "new Store().see(k);",
    },
    "an accumulator that the callback replaces": {
      filename: "file.js",
      setup: "",
      code: "[...k].reduce((s, c) => {\n  if (!s.has(c)) s.add(c);\n  return { has: log, add: log };\n}, new Set());",
    },
    "a receiver that nothing is known of": {
      filename: "file.js",
      setup: "export function see(s, k) {\n  if (s.has(k)) return;\n  s.add(k);\n}",
      code: "see(new Set(), k);",
    },
    "a JSDoc name that is not the global": {
      filename: "file.js",
      setup:
        '/** @typedef {import("./x").Set} Set */\n/** @param {Set} s */\nexport function see(s, k) {\n  if (!s.has(k)) s.add(k);\n}',
      code: "see(new WeakSet(), [k]);",
    },
  });

  const receiver = (setup, map, others = {}) => ({
    setup,
    code: `${map}.set(k, (${map}.get(k) ?? 0) + 1);\nreturn ${map}.get(k);`,
    output: `increment(${map}, k);\nreturn ${map}.get(k);`,
    ...others,
  });
  cases("").fixes({
    "a let": receiver("let m = new Map<string, number>();\nm = new Map();", "m"),
    "an alias of a type": receiver(
      "type Counts = Map<string, number>;\nconst m: Counts = [new Map()][0];",
      "m",
    ),
    "a path through an interface": receiver(
      "interface State { m: Map<string, number> }\nconst state: State = [{ m: new Map() }][0];",
      "state.m",
    ),
    "a property of an object literal": receiver("const state = { m: new Map() };", "state.m", {
      filename: "file.js",
    }),
    "a JSDoc type": receiver(
      "/** @typedef {Map<string, number>} Counts */\n/** @type {Counts} */\nconst m = [new Map()][0];",
      "m",
      { filename: "file.js" },
    ),
    "a function's result": receiver("const make = () => new Map();\nconst m = make();", "m", {
      filename: "file.js",
    }),
    "what only the checker knows": receiver("const m = [new Map<string, number>()][0];", "m", {
      typed: true,
    }),
  });

  const inClass = (field, map, others = {}) => {
    const program = (body) =>
      `class A {\n  ${field}\n  get(k${others.filename ? "" : ": string"}) {\n    ${body}\n  }\n}\nconst a = new A();\nexport const f = (k${others.filename ? "" : ": string"}) => a.get(k);`;
    return {
      whole: true,
      code: program(
        `let v = ${map}.get(k);\n    if (v === undefined) {\n      v = log(k);\n      ${map}.set(k, v);\n    }\n    return v;`,
      ),
      output: `import { getOrAdd } from "primkit";\n\n${program(`return getOrAdd(${map}, k, () => log(k));`)}`,
      ...others,
    };
  };
  cases("").fixes({
    "a field": inClass("m = new Map<string, string>();", "this.m"),
    "a private field": inClass("#m = new Map<string, string>();", "this.#m"),
    "a field set in the constructor": inClass("constructor() { this.m = new Map(); }", "this.m", {
      filename: "file.js",
    }),
    "a parameter property": inClass(
      "constructor(readonly m: Map<string, string> = new Map()) {}",
      "this.m",
    ),
    "anything with get and set, in JavaScript": {
      filename: "file.js",
      setup:
        "const m = JSON.parse(`{}`);\nm.get = (k) => log(m[`_${k}`]);\nm.set = (k, v) => log((m[`_${k}`] = v));",
      code: initialize("v === undefined"),
      output: INITIALIZED,
    },
  });
});

describe("get, and set on a miss", () => {
  const { fixes, suggests, ignores } = cases(LISTS);
  const tests = [
    "v === undefined",
    "undefined === v",
    "v == null",
    "!v",
    'typeof v === "undefined"',
    "v === void 0",
    "!(v !== undefined)",
    "v === undefined || v === null",
  ];
  fixes(
    Object.fromEntries(
      tests.map((test) => [test, { code: initialize(test), output: INITIALIZED }]),
    ),
  );
  fixes({
    "an assignment inside the set": {
      code: "let v = m.get(k);\nif (!v) m.set(k, (v = [k]));\nv.push(k);",
      output: INITIALIZED,
    },
    "an assignment inside the test": {
      code: "let v: string[] | undefined;\nif ((v = m.get(k)) === undefined) m.set(k, (v = [k]));\nv.push(k);",
      output: "const v: string[] | undefined = getOrAdd(m, k, () => [k]);\nv.push(k);",
    },
    "inverted branches": {
      code: "let v = m.get(k);\nif (v) {\n} else m.set(k, (v = [k]));\nv.push(k);",
      output: INITIALIZED,
    },
    "has, with a variable for both branches": {
      code: "let v;\nif (m.has(k)) v = m.get(k)!;\nelse {\n  v = [k];\n  m.set(k, v);\n}\nv.push(k);",
      output: INITIALIZED,
    },
    "a default that is set back": {
      code: "const v = m.get(k) ?? [k];\nm.set(k, v);\nv.push(k);",
      output: INITIALIZED,
    },
    "a lazy default": {
      code: initialize("!v", "[log(k)]"),
      output: "const v = getOrAdd(m, k, () => [log(k)]);\nv.push(k);",
    },
    "a variable that is only returned": {
      code: "let v = m.get(k);\nif (!v) m.set(k, (v = [k]));\nreturn v;",
      output: "return getOrAdd(m, k, () => [k]);",
    },
    "a variable that is reassigned later": {
      code: `${initialize("!v")}\nv = [...v];`,
      output: "let v = getOrAdd(m, k, () => [k]);\nv.push(k);\nv = [...v];",
    },
    "a variable that is declared earlier": {
      code: "let v = log<string[] | undefined>([]);\nv = m.get(k);\nif (!v) m.set(k, (v = [k]));\nv.push(k);",
      output: "let v = log<string[] | undefined>([]);\nv = getOrAdd(m, k, () => [k]);\nv.push(k);",
    },
    "a var": {
      code: initialize("!v").replace("let", "var"),
      output: INITIALIZED.replace("const", "var"),
    },
    "an annotation": {
      code: "let v: readonly string[] | undefined = m.get(k);\nif (!v) m.set(k, (v = [k]));\nreturn v.length;",
      output:
        "const v: readonly string[] | undefined = getOrAdd(m, k, () => [k]);\nreturn v.length;",
    },
    "an annotation over a map of any": {
      setup: "export const m = new Map();",
      code: "let v: string[] | undefined = m.get(k);\nif (v === undefined) m.set(k, (v = [k]));\nv.push(k);",
      output: "const v: string[] = getOrAdd(m, k, () => [k]);\nv.push(k);",
    },
    "a cast of what was found": {
      setup: "export const m = new Map<string, unknown>();",
      code: "let v = m.get(k) as string[] | undefined;\nif (v === undefined) m.set(k, (v = [k]));\nv.push(k);",
      output: "const v = getOrAdd(m, k, () => [k]) as string[];\nv.push(k);",
    },
    "an object literal": {
      setup: 'export const m = new Map<string, { kind: "a" | "b" }>();',
      code: 'let v = m.get(k);\nif (!v) m.set(k, (v = { kind: "a" }));\nlog(v.kind);',
      output: 'const v = getOrAdd(m, k, () => ({ kind: "a" }));\nlog(v.kind);',
    },
    "a new collection that takes its type from the map": {
      setup: "export const m = new Map<string, Set<string>>();",
      code: "let v = m.get(k);\nif (!v) m.set(k, (v = new Set()));\nlog(v.add(k));",
      output: "const v = getOrAdd(m, k, () => new Set());\nlog(v.add(k));",
    },
    "a map that may hold undefined": {
      setup: 'export const m = new Map<string, string[] | undefined>([["a", undefined]]);',
      code: initialize("v === undefined"),
      output: INITIALIZED,
    },
    "a value that may be undefined": {
      setup: "export const m = new Map<string, string | undefined>();",
      code: "let v = m.get(k);\nif (v === undefined) m.set(k, (v = log(k.at(1))));\nlog(v);",
      output: "const v = getOrAdd(m, k, () => log(k.at(1)));\nlog(v);",
    },
    "a value that reads the map's size": {
      setup: COUNTS,
      code: "let v = m.get(k);\nif (v === undefined) m.set(k, (v = m.size));\nlog(v);",
      output: "const v = getOrAdd(m, k, () => m.size);\nlog(v);",
    },
    arguments: {
      setup: COUNTS,
      code: "let v = m.get(k);\nif (v === undefined) m.set(k, (v = arguments.length));\nlog(v);",
      output: "const v = getOrAdd(m, k, () => arguments.length);\nlog(v);",
    },
    "a comma expression": {
      code: initialize("!v", "(log(1), [k])"),
      output: "const v = getOrAdd(m, k, () => (log(1), [k]));\nv.push(k);",
    },
    "a template key of strings": {
      code: "let v = m.get(`${k}:${k.length}`);\nif (!v) m.set(`${k}:${k.length}`, (v = [k]));\nv.push(k);",
      output: "const v = getOrAdd(m, `${k}:${k.length}`, () => [k]);\nv.push(k);",
    },
    "a class of this file, which cannot rebind the key": {
      setup:
        "class Box {\n  items: string[] = [];\n  size: number;\n  constructor() { this.size = 0; }\n}\nexport const m = new Map<string, Box>();",
      code: "const o = log({ k });\nlet v = m.get(o.k);\nif (!v) {\n  v = new Box();\n  m.set(o.k, v);\n}\nv.items.push(k);",
      output:
        "const o = log({ k });\nconst v = getOrAdd(m, o.k, () => new Box());\nv.items.push(k);",
    },
    "a literal that no longer fits its line": {
      setup: "export const m = new Map<string, object>();",
      code: "let v = m.get(k);\nif (!v) {\n  v = { conditional: false, reexports: [], references: [], name: k };\n  m.set(k, v);\n}\nlog(v);",
      output:
        "const v = getOrAdd(m, k, () => ({\n  conditional: false,\n  reexports: [],\n  references: [],\n  name: k\n}));\nlog(v);",
    },
    "a JSDoc type on the assignment": {
      filename: "file.js",
      setup: "export const m = new Map();",
      code: "let v = m.get(k);\nif (v === undefined) {\n  /** @type {string[]} */\n  v = [];\n  m.set(k, v);\n}\nv.push(k);",
      output: "const v = getOrAdd(m, k, () => /** @type {string[]} */ ([]));\nv.push(k);",
    },
    "generic values": {
      whole: true,
      code: "function get<K, V extends object>(m: Map<K, V>, k: K, make: () => V): V {\n  let v = m.get(k);\n  if (!v) m.set(k, (v = make()));\n  return v;\n}\nexport const f = (k: string) => get(new Map(), k, () => [k]);",
      output:
        'import { getOrAdd } from "primkit";\n\nfunction get<K, V extends object>(m: Map<K, V>, k: K, make: () => V): V {\n  return getOrAdd(m, k, () => make());\n}\nexport const f = (k: string) => get(new Map(), k, () => [k]);',
    },
  });

  describe("truthiness", () => {
    const falsy = (setup, test = "!v") => ({
      setup,
      code: `let v = m.get(k);\nif (${test}) m.set(k, (v = log(k.length)));\nlog(v);`,
      output: "const v = getOrAdd(m, k, () => log(k.length));\nlog(v);",
      differs: true,
    });
    suggests({
      "a stored 0": { ...falsy(COUNTS), says: /a stored 0 or NaN will no longer count as missing/ },
      "a stored null": {
        ...falsy('export const m = new Map<string, number | null>([["a", null]]);', "v == null"),
        says: /a stored null/,
      },
      "a null that is declared and never stored, which the test took out of the type": {
        setup: "const m = new Map<string, string[] | null>();",
        code: initialize("!v"),
        output: INITIALIZED,
        says: /a stored null/,
      },
      "a map that escapes": {
        filename: "file.js",
        setup: 'const m = new Map();\nObject(m).set("a", null);',
        code: initialize("!v"),
        output: INITIALIZED,
        differs: true,
      },
      "a null stored behind the type's back": {
        setup: `${LISTS}\nm.set("a", null as never);`,
        code: initialize("!v", "[log(k)]"),
        output: "const v = getOrAdd(m, k, () => [log(k)]);\nv.push(k);",
        differs: true,
      },
    });
    fixes({
      "a map whose every write is truthy": {
        filename: "file.js",
        setup: 'const m = new Map([["z", ["z"]]]);',
        code: `${initialize("!v")}\nlog([...m]);`,
        output: `${INITIALIZED}\nlog([...m]);`,
      },
      "a map that escapes only afterwards": {
        filename: "file.js",
        setup: "",
        code: "const m = new Map();\nfor (const c of k) {\n  let v = m.get(c);\n  if (!v) m.set(c, (v = []));\n  v.push(c);\n}\nreturn log(m);",
        output: "const m = new Map();\nfor (const c of k) {\n  pushTo(m, c, c);\n}\nreturn log(m);",
      },
      "maps in maps": {
        filename: "file.js",
        messageId: undefined,
        setup: "const m = new Map();",
        code: "let inner = m.get(k);\nif (!inner) m.set(k, (inner = new Map()));\ninner.set(k, (inner.get(k) ?? 0) + 1);\nreturn inner;",
        output:
          "const inner = getOrAdd(m, k, () => new Map());\nincrement(inner, k);\nreturn inner;",
      },
    });
  });

  describe("closures", () => {
    ignores({
      await: { head: "async function f(k: string)", code: initialize("!v", "await [k]") },
      yield: {
        head: "function* f(k: string): Generator<string>",
        code: initialize("!v", "[(yield k) ?? k]"),
      },
      "a value that reads the variable": initialize("!v", "[typeof v]"),
      "a hoisted function that reads the variable": `${initialize("!v", "make()")}\nfunction make(): string[] { return [typeof v]; }`,
      "a catch that reads the variable":
        "let v = log<string[] | undefined>([k]);\ntry {\n  v = m.get(k);\n  if (!v) m.set(k, (v = JSON.parse(k)));\n} catch {}\nreturn v;",
      "a narrowed property": `const o = log<{ name?: string }>({ name: k });\nif (!o.name) return;\n${initialize("!v", "[o.name]")}`,
      "a string that is narrowed to a literal": `const o = log({ k });\nif (o.k !== "a") return;\n${initialize("!v", '[o.k satisfies "a"]')}`,
      "a narrowed let": `let name = log<string | undefined>(k);\nif (!name) return;\n${initialize("!v", "[name]")}\nname = undefined;`,
      "an array whose type evolves": `const names = [];\nnames.push(k);\n${initialize("!v", "names.slice()")}`,
      "an assignment that the checker must see": `let made = false;\n${initialize("!v", "[String((made = true))]")}\nreturn made;`,
      "a variable that is later given undefined": `${initialize("!v")}\nv = undefined;`,
      "a value that rebinds the key": {
        filename: "file.js",
        setup: "export const m = new Map();",
        code: initialize("v === undefined", "[(k += 1)]"),
      },
    });
    suggests({
      "a call that can rebind the map": {
        setup:
          "export let m = new Map<string, string[]>();\nconst reset = () => ((m = new Map()), []);",
        code: initialize("!v", "reset()"),
        output: "const v = getOrAdd(m, k, () => reset());\nv.push(k);",
        says: /`m` is read once/,
        differs: true,
      },
      "a call that can rebind the key": {
        setup: `${LISTS}\nconst at = { key: "" };\nconst move = (o: typeof at) => [(o.key += "x")];`,
        code: "let v = m.get(at.key);\nif (!v) {\n  v = move(at);\n  m.set(at.key, v);\n}\nv.push(k);",
        output: "const v = getOrAdd(m, at.key, () => move(at));\nv.push(k);",
        differs: true,
      },
      "a key that converts an object": {
        setup: `${LISTS}\nconst o = { toString: () => log("o") };`,
        code: "let v = m.get(`${o}`);\nif (!v) m.set(`${o}`, (v = [k]));\nv.push(k);",
        output: "const v = getOrAdd(m, `${o}`, () => [k]);\nv.push(k);",
        differs: true,
      },
      "a function that is named after the variable": {
        setup: "export const m = new Map<string, () => string>();",
        code: "let v = m.get(k);\nif (!v) m.set(k, (v = () => k));\nreturn v.name;",
        output: "const v = getOrAdd(m, k, () => () => k);\nreturn v.name;",
        differs: true,
      },
    });
  });
});

describe("memoizing", () => {
  const { fixes, ignores } = cases(COUNTS);
  const output = "return getOrAdd(m, k, () => log(k.length));";
  fixes({
    get: {
      code: "const hit = m.get(k);\nif (hit !== undefined) return hit;\nconst v = log(k.length);\nm.set(k, v);\nreturn v;",
      output,
    },
    has: {
      code: "if (m.has(k)) {\n  return m.get(k)!;\n}\n\nconst v = log(k.length);\nm.set(k, v);\nreturn v;",
      output,
    },
    "one variable": {
      code: "let v = m.get(k);\nif (v !== undefined) return v;\nv = log(k.length);\nm.set(k, v);\nreturn v;",
      output,
    },
    "the miss first": {
      code: "if (!m.has(k)) {\n  const v = log(k.length);\n  m.set(k, v);\n  return v;\n}\nreturn m.get(k)!;",
      output,
    },
    "an else": {
      code: "if (m.has(k)) return m.get(k)!;\nelse {\n  m.set(k, log(k.length));\n  return m.get(k)!;\n}",
      output,
    },
    "an annotated value": {
      code: "if (m.has(k)) return m.get(k)!;\nconst v: number = log(k.length);\nm.set(k, v);\nreturn v;",
      output: "return getOrAdd(m, k, (): number => log(k.length));",
    },
    "undefined cached on purpose": {
      setup: "export const m = new Map<string, string | undefined>();",
      code: "if (m.has(k)) return m.get(k);\nconst v = log(k.at(1));\nm.set(k, v);\nreturn v;",
      output: "return getOrInsertComputed(m, k, () => log(k.at(1)));",
    },
    "a ! on a generic value": {
      setup: "",
      head: "function f<V>(k: V): V",
      code: "const m = new Map<V, V>();\nif (m.has(k)) return m.get(k)!;\nconst v = log(k);\nm.set(k, v);\nreturn v;",
      output: "const m = new Map<V, V>();\nreturn getOrInsertComputed(m, k, () => log(k));",
    },
  });
  ignores({
    "setting before recursing": {
      head: "function f(k: string): number",
      code: "const hit = m.get(k);\nif (hit !== undefined) return hit;\nm.set(k, -1);\nconst v = f(k) + 1;\nm.set(k, v);\nreturn v;",
    },
    "a hit that returns something else":
      "if (m.has(k)) return 0;\nconst v = k.length;\nm.set(k, v);\nreturn v;",
    "a variable that a closure keeps":
      "const peek = () => v;\nconst hit = m.get(k);\nif (hit !== undefined) return hit;\nconst v = log(peek.length);\nm.set(k, v);\nreturn v;",
    "recursion through another function, with no return type on the way": {
      setup: `${COUNTS}\nconst depth = (k: string) => (k ? f(k.slice(1)) + 1 : 0);`,
      code: "if (!m.has(k)) m.set(k, depth(k));\nreturn m.get(k)!;",
    },
    "recursion that leaves the return type to inference":
      "if (!m.has(k)) m.set(k, k ? f(k.slice(1)) + 1 : 0);\nreturn m.get(k)!;",
  });
});

describe("has, set, then get", () => {
  const { fixes, ignores } = cases(LISTS);
  const ENSURE = "if (!m.has(k)) m.set(k, []);\n";
  fixes({
    "a push": { code: `${ENSURE}m.get(k)!.push(k);`, output: "pushTo(m, k, k);" },
    "a push through a cast": {
      code: `${ENSURE}(m.get(k) as string[]).push(k);`,
      output: "pushTo(m, k, k);",
    },
    "an optional push": { code: `${ENSURE}m.get(k)?.push(k);`, output: "pushTo(m, k, k);" },
    "||": { code: "m.has(k) || m.set(k, []);\nm.get(k)!.push(k);", output: "pushTo(m, k, k);" },
    "an item that reads the map": {
      code: `${ENSURE}m.get(k)!.push(String(m.size));`,
      output: "getOrAdd(m, k, () => []).push(String(m.size));",
    },
    "an item that throws": {
      code: `${ENSURE}m.get(k)?.push(k[1].trim());`,
      output: "getOrAdd(m, k, () => []).push(k[1].trim());",
    },
    "a declaration": {
      code: `${ENSURE}// Shared.\nconst v = m.get(k)!;\nv.push(k);`,
      output: "// Shared.\npushTo(m, k, k);",
    },
    "a cast": {
      code: `${ENSURE}const v = m.get(k) as string[];\nv.push(k, k);`,
      output: "const v = getOrAdd(m, k, () => []);\nv.push(k, k);",
    },
    "a cast that says more than the map does": {
      setup: "export const m = new Map<string, object>();",
      code: `${ENSURE}const v = m.get(k) as string[];\nv.push(k);`,
      output: "const v = getOrAdd(m, k, () => []) as string[];\nv.push(k);",
    },
    "a cast in parentheses, with no semicolons": {
      code: "log(0);\nlog(1);\nlog(k)\nif (!m.has(k)) m.set(k, [])\n;(m.get(k) as string[]).push(log(k))",
      output: "log(0);\nlog(1);\nlog(k)\ngetOrAdd(m, k, () => []).push(log(k))",
    },
    "a variable whose reads allow for a miss": {
      code: `${ENSURE}const v = m.get(k);\nv!.push(k);\nreturn v?.length;`,
      output: "const v = getOrAdd(m, k, () => []);\nv.push(k);\nreturn v.length;",
    },
    "a var that is read before it is assigned": {
      code: `const peek = () => v?.length;\nlog(peek());\n${ENSURE}var v = m.get(k);`,
      output: "const peek = () => v?.length;\nlog(peek());\nvar v = getOrAdd(m, k, () => []);",
    },
    "a test of get": {
      code: "if (!m.get(k)) m.set(k, [k]);\nreturn m.get(k)!.length;",
      output: "return getOrAdd(m, k, () => [k]).length;",
    },
    "a map that may hold undefined": {
      setup: 'export const m = new Map<string, string[] | undefined>([["a", undefined]]);',
      code: `${ENSURE}m.get(k)?.push(k);`,
      output: "getOrInsertComputed(m, k, () => [])?.push(k);",
    },
    "a JSDoc cast": {
      filename: "file.js",
      setup: "/** @type {Map<string, string[]>} */\nconst m = new Map();",
      code: `${ENSURE}/** @type {string[]} */ (m.get(k)).push(k);`,
      output: "/** @type {string[]} */ (getOrAdd(m, k, () => [])).push(k);",
    },
  });
  ignores({
    "a get that may not run": `${ENSURE}return k && m.get(k);`,
    "a get after another call": `${ENSURE}return [log(m.size), m.get(k)];`,
    "a method that making the value replaces": {
      setup: `${LISTS}\nconst o = { take: log };\nconst make = () => ((o.take = (x) => x), []);`,
      code: "if (!m.has(k)) m.set(k, make());\no.take(m.get(k));",
    },
    "a variable that is then tested": `${ENSURE}const v = m.get(k);\nif (v) v.push(k);`,
    "an optional chain with a fallback": `${ENSURE}return m.get(k)?.length ?? 0;`,
    "a get in a closure": `${ENSURE}return (() => m.get(k)).name;`,
  });
});

describe("multimaps", () => {
  const { fixes, suggests, ignores } = cases(LISTS);
  const output = "pushTo(m, k, k);";
  const pushOrStart = (item) =>
    `const v = m.get(k);\nif (v) v.push(${item});\nelse m.set(k, [${item}]);`;
  fixes({
    "push or start": { code: pushOrStart("k"), output },
    "start or push": {
      code: "const v = m.get(k);\nif (v === undefined) {\n  m.set(k, [k]);\n} else {\n  v.push(k);\n}",
      output,
    },
    has: { code: "if (m.has(k)) m.get(k)!.push(k);\nelse m.set(k, [k]);", output },
    "has, and a name for the list": {
      code: "if (m.has(k)) {\n  const v = m.get(k)!;\n  v.push(k);\n  m.set(k, v);\n} else m.set(k, [k]);",
      output,
    },
    "new Array()": {
      code: "const v = m.get(k) ?? new Array<string>();\nv.push(k);\nm.set(k, v);",
      output,
    },
    "a conditional expression": { code: "m.has(k) ? m.get(k)!.push(k) : m.set(k, [k]);", output },
    "an early return": {
      code: "const v = m.get(k);\nif (v) {\n  v.push(k);\n  return;\n}\nm.set(k, [k]);",
      output,
    },
    "an early continue": {
      code: "for (const c of k) {\n  if (!m.has(c)) {\n    m.set(c, [k]);\n    continue;\n  }\n  m.get(c)!.push(k);\n}",
      output: "for (const c of k) {\n  pushTo(m, c, k);\n}",
    },
    "a default that is set back": {
      code: "const v = m.get(k) ?? [];\nv.push(k);\nm.set(k, v);",
      output,
    },
    Sets: {
      setup: "export const m = new Map<string, Set<string>>();",
      code: "const v = m.get(k);\nif (v) v.add(k);\nelse m.set(k, new Set([k]));",
      output: "addTo(m, k, k);",
    },
    "a Set that is filled before it is stored": {
      setup: "export const m = new Map<string, Set<string>>();",
      code: "if (m.has(k)) m.get(k)!.add(k);\nelse {\n  const v = new Set<string>();\n  v.add(k);\n  m.set(k, v);\n}",
      output: "addTo(m, k, k);",
    },
    "an item that reads the map": {
      code: pushOrStart("String(m.size)"),
      output: "pushTo(m, k, String(m.size));",
    },
    "an item with a side effect that cannot reach the map": {
      setup: "",
      code: `const m = new Map<string, string[]>();\n${pushOrStart("log(k)")}\nreturn m;`,
      output: "const m = new Map<string, string[]>();\npushTo(m, k, log(k));\nreturn m;",
    },
  });
  suggests({
    "an item that can change the map": {
      setup: `${LISTS}\nconst wipe = (k: string) => (m.clear(), k);`,
      code: `${pushOrStart("wipe(k)")}\nlog(m);`,
      output: "pushTo(m, k, wipe(k));\nlog(m);",
      says: /must not change `m`/,
      differs: true,
    },
  });
  ignores({
    "different items": "const v = m.get(k);\nif (v) v.push(k);\nelse m.set(k, [k, k]);",
    "a variable that lives on": `${pushOrStart("k")}\nreturn v;`,
    "an early return that skips more":
      "const v = m.get(k);\nif (v) {\n  v.push(k);\n  return;\n}\nm.set(k, [k]);\nlog(k);",
    "a spread": "const v = m.get(k);\nif (v) v.push(...k);\nelse m.set(k, [...k]);",
    "an item that reads the list":
      "const v = m.get(k) ?? [];\nv.push(String(v.length));\nm.set(k, v);",
  });
});

describe("counting", () => {
  const { fixes, suggests, ignores } = cases(COUNTS);
  const output = "increment(m, k);";
  fixes({
    "?? 0": { code: "m.set(k, (m.get(k) ?? 0) + 1);", output },
    "an amount": {
      code: "m.set(k, (m.get(k) ?? 0) + k.length);",
      output: "increment(m, k, k.length);",
    },
    "the amount first": { code: "m.set(k, 1 + (m.get(k) ?? 0));", output },
    "a subtraction": {
      code: "m.set(k, (m.get(k) ?? 0) - (k.length + 1));",
      output: "increment(m, k, -(k.length + 1));",
    },
    has: { code: "m.set(k, m.has(k) ? m.get(k)! + 1 : 1);", output },
    "two branches": { code: "if (m.has(k)) m.set(k, m.get(k)! + 1);\nelse m.set(k, 1);", output },
    "a string that looks like the start of a comment": {
      code: 'log("/*");\nm.set(k, (m.get(k) ?? 0) + 1);\nlog({ /** One. */ get(n: number) { return n; } });',
      output: 'log("/*");\nincrement(m, k);\nlog({ /** One. */ get(n: number) { return n; } });',
    },
    "a variable": { code: "const n = m.get(k) ?? 0;\nm.set(k, n + 1);", output },
    "a variable that is updated and lives on": {
      code: "let n = m.get(k) ?? 0;\nn += 1;\nm.set(k, n);\nreturn n;",
      output: "const n = increment(m, k);\nreturn n;",
    },
    "a variable that holds the get": {
      code: "const n = m.get(k);\nm.set(k, (n ?? 0) + 1);",
      output,
    },
    "a variable for the count and one for the sum": {
      code: "const n = m.get(k) ?? 0;\nconst next = n + 1;\nm.set(k, next);\nreturn next;",
      output: "const next = increment(m, k);\nreturn next;",
    },
    "has, and a name for the count": {
      code: "if (m.has(k)) {\n  const n = m.get(k)!;\n  m.set(k, n + 1);\n} else m.set(k, 1);",
      output,
    },
    "a 0 that is stored first": {
      code: "if (!m.has(k)) m.set(k, 0);\nm.set(k, m.get(k)! + k.length);",
      output: "increment(m, k, k.length);",
    },
    "a cast that only drops undefined": {
      code: "m.set(k, ((m.get(k) as number) ?? 0) + 1);",
      output,
    },
    "a variable that holds the sum": {
      code: "const n = (m.get(k) ?? 0) + 2;\nm.set(k, n);\nreturn n;",
      output: "const n = increment(m, k, 2);\nreturn n;",
    },
    "the accumulator of a reduce": {
      setup: "",
      code: "return [...k].reduce((m, c) => {\n  m.set(c, (m.get(c) ?? 0) + 1);\n  return m;\n}, new Map<string, number>());",
      output:
        "return [...k].reduce((m, c) => {\n  increment(m, c);\n  return m;\n}, new Map<string, number>());",
    },
    "a forEach callback": {
      code: "[...k].forEach((c) => m.set(c, (m.get(c) ?? 0) + 1));",
      output: "[...k].forEach((c) => increment(m, c));",
    },
    "|| 0, where no count can be NaN": {
      setup: "const m = new Map();",
      filename: "file.js",
      code: "m.set(k, (m.get(k) || 0) + 1);\nreturn [...m];",
      output: "increment(m, k);\nreturn [...m];",
    },
  });
  suggests({
    "|| 0 over a NaN": {
      setup: 'export const m = new Map<string, number>([["a", NaN]]);',
      code: "m.set(k, (m.get(k) || 0) + 1);",
      output,
      differs: true,
    },
    "an amount that may be undefined": {
      filename: "file.js",
      setup: "export const m = new Map();",
      code: "m.set(k, (m.get(k) ?? 0) + k.size);",
      output: "increment(m, k, k.size);",
      says: /must be a number/,
      differs: true,
    },
  });
  ignores({
    "a result that is used": "return m.set(k, (m.get(k) ?? 0) + 1).size;",
    "an amount that sees the stored 0":
      "if (!m.has(k)) m.set(k, 0);\nm.set(k, m.get(k)! + m.size);",
    "an amount that is the count": "const n = m.get(k) ?? 0;\nconst next = n + n;\nm.set(k, next);",
    "another start": "m.set(k, (m.get(k) ?? 1) + 1);",
    "the old count living on": "const n = m.get(k) ?? 0;\nm.set(k, n + 1);\nreturn n;",
    "a string": {
      filename: "file.js",
      setup: "export const m = new Map();",
      code: "m.set(k, (m.get(k) ?? 0) + 'x');",
    },
    bigints: {
      setup: "export const m = new Map<string, bigint>();",
      code: "m.set(k, (m.get(k) ?? 0n) + 1n);",
    },
  });
});

describe("a fallback", () => {
  const { fixes, ignores } = cases('export const m = new Map<string, number>([["a", 0]]);');
  const NULLABLE = 'export const m = new Map<string, number | null>([["a", null]]);';
  fixes({
    "no nullish value": {
      code: "return m.has(k) ? m.get(k)! : log(1);",
      output: "return m.get(k) ?? log(1);",
    },
    "inverted, with ||": {
      code: "return !m.has(k) ? k.length || 9 : m.get(k);",
      output: "return m.get(k) ?? (k.length || 9);",
    },
    "a cast": {
      code: "return m.has(k) ? (m.get(k) as number) : 1;",
      output: "return m.get(k) ?? 1;",
    },
    "a cast that says more than the map does": {
      setup: 'export const m = new Map<string, number | string>([["a", 0]]);',
      code: "return m.has(k) ? (m.get(k) as number) : 1;",
      output: "return (m.get(k) as number | undefined) ?? 1;",
    },
    "a result whose reads allow for a miss": {
      code: "const n = m.has(k) ? m.get(k) : 1;\nreturn n! + 1;",
      output: "const n = m.get(k) ?? 1;\nreturn n + 1;",
    },
    undefined: {
      setup: NULLABLE,
      code: "return m.has(k) ? m.get(k) : undefined;",
      output: "return m.get(k);",
    },
    "an early return": {
      code: "if (m.has(k)) return m.get(k)!;\nreturn 1;",
      output: "return m.get(k) ?? 1;",
    },
    "a stored null": {
      setup: NULLABLE,
      code: "return m.has(k) ? m.get(k) : 1;",
      output: "return getOrDefault(m, k, 1);",
    },
    "a ReadonlyMap": {
      setup: 'export const m: ReadonlyMap<string, number | null> = new Map([["a", null]]);',
      code: "return m.has(k) ? m.get(k) : k;",
      output: "return getOrDefault(m, k, k);",
    },
  });
  ignores({
    "a variable that is later given undefined":
      "let n = m.has(k) ? m.get(k) : 1;\nlog(n);\nn = undefined;",
  });
});

describe("guards", () => {
  const { fixes, ignores } = cases(SEEN);
  const FULL = 'export const s = new Map([["a", 1], ["", 2]]);';
  fixes({
    "an early return": {
      code: "if (s.has(k)) return;\ns.add(k);\nlog(k);",
      output: "if (!tryAdd(s, k)) return;\nlog(k);",
    },
    "a throw": {
      code: "if (s.has(k)) throw new Error(k);\n\ns.add(k);\n\nlog(k);",
      output: "if (!tryAdd(s, k)) throw new Error(k);\n\nlog(k);",
    },
    "a block": {
      code: "if (!s.has(k)) {\n  s.add(k);\n\n  log(k);\n} else log(0);",
      output: "if (tryAdd(s, k)) {\n  log(k);\n} else log(0);",
    },
    "a comparison": {
      code: "if (s.has(k) === false) {\n  s.add(k);\n  log(k);\n}",
      output: "if (tryAdd(s, k)) {\n  log(k);\n}",
    },
    "the end of an &&": {
      code: "if (log(k) && !s.has(k)) {\n  s.add(k);\n  log(1);\n}",
      output: "if (log(k) && tryAdd(s, k)) {\n  log(1);\n}",
    },
    "the end of an ||": {
      code: "if (!k || s.has(k)) return;\ns.add(k);\nlog(k);",
      output: "if (!k || !tryAdd(s, k)) return;\nlog(k);",
    },
    "an else that only adds": {
      code: "if (s.has(k)) {\n  log(k);\n} else {\n  s.add(k);\n}",
      output: "if (!tryAdd(s, k)) {\n  log(k);\n}",
    },
    "a branch that only adds": {
      code: "if (!s.has(k)) {\n  s.add(k);\n} else {\n  log(k);\n}",
      output: "if (!tryAdd(s, k)) {\n  log(k);\n}",
    },
    "a bare add": { code: "if (!s.has(k)) {\n  s.add(k);\n}", output: "s.add(k);" },
    "a bare add after a condition": {
      code: "if (k && !s.has(k)) s.add(k);",
      output: "if (k) s.add(k);",
    },
    "a WeakSet": {
      setup: "const s = new WeakSet<object>();",
      code: "if (s.has(f)) return 1;\ns.add(f);\nreturn 2;",
      output: "if (!tryAdd(s, f)) return 1;\nreturn 2;",
    },
    "a delete": {
      setup: FULL,
      code: "if (s.has(k)) {\n  s.delete(k);\n  log(k);\n}",
      output: "if (s.delete(k)) {\n  log(k);\n}",
    },
    "a delete after an early return": {
      setup: FULL,
      code: "if (!s.has(k)) return;\ns.delete(k);\nlog(k);",
      output: "if (!s.delete(k)) return;\nlog(k);",
    },
    "a bare delete": { setup: FULL, code: "if (s.has(k)) s.delete(k);", output: "s.delete(k);" },
    "a toggle": {
      code: "if (s.has(k)) s.delete(k);\nelse s.add(k);",
      output: "if (!s.delete(k)) s.add(k);",
    },
  });
  ignores({
    "an add that is not first": "if (!s.has(k)) {\n  log(s.size);\n  s.add(k);\n}",
    "a has that is not last": "if (!s.has(k) && log(k)) {\n  s.add(k);\n  log(1);\n}",
    "a branch that another condition can take":
      "if (k.length > 1 || !s.has(k)) {\n  s.add(k);\n  log(1);\n}",
    "a branch that falls through": "if (s.has(k)) log(s.size);\ns.add(k);",
    "an else that an outer if would take":
      "if (k) if (s.has(k)) log(1); else s.add(k); else log(2);",
    "an else that would pass to the inner if":
      "if (k) if (!s.has(k)) s.add(k); else log(1); else log(2);",
  });
});

describe("comments", () => {
  const { fixes, ignores } = cases(LISTS);
  fixes({
    "comments all over": {
      code: "// Before.\nlet v = m.get(k); // Found.\n/* Test. */\nif (!v) {\n  v = [k /* Item. */];\n  // Store.\n  m.set(k, v);\n} // After.\nv.push(k);",
      output:
        "// Before.\n// Found.\n/* Test. */\nconst v = getOrAdd(m, k, () => [k /* Item. */]);\n// Store.\n// After.\nv.push(k);",
    },
    "a comment on the value": {
      code: "let v = m.get(k);\nif (!v) {\n  // Slow.\n  v = log([k]);\n  m.set(k, v);\n}\nv.push(k);",
      output: "const v = getOrAdd(m, k, () => {\n  // Slow.\n  return log([k]);\n});\nv.push(k);",
    },
    "a comment on a removed call": {
      setup: SEEN,
      code: "if (s.has(k)) return;\n// Mark.\ns.add(k); // Once.\nlog(k);",
      output: "// Mark.\n// Once.\nif (!tryAdd(s, k)) return;\nlog(k);",
    },
    "JSDoc casts and types": {
      filename: "file.js",
      setup: "export const m = new Map();",
      code: "/** @type {string[]} */\nlet v = m.get(/** @type {string} */ (k));\n// Miss.\nif (v === undefined) {\n  v = /** @type {string[]} */ (k).split();\n  m.set(/** @type {string} */ (k), v);\n}\nv.push(k);",
      output:
        "// Miss.\n/** @type {string[]} */\nconst v = getOrAdd(\n  m,\n  /** @type {string} */ (k),\n  () => /** @type {string[]} */ (k).split()\n);\nv.push(k);",
    },
  });
  ignores({
    "a directive inside":
      "let v = m.get(k);\nif (!v) {\n  // @ts-expect-error: not a string\n  v = [1];\n  m.set(k, v);\n}\nv.push(k);",
    "a directive above": `// @ts-ignore\n${initialize("!v")}`,
  });
});

describe("native", () => {
  const native = (body, setup = LISTS) =>
    fix(programFor({ setup }, body), { settings: { native: true } });

  test.each([
    [initialize("!v"), "const v = m.getOrInsertComputed(k, () => [k]);\nv.push(k);"],
    [
      "if (m.has(k)) m.get(k)!.push(k);\nelse m.set(k, [k]);",
      "m.getOrInsertComputed(k, () => []).push(k);",
    ],
  ])("writes the standard method for %j", async (code, output) => {
    expect(native(code)).toBe(programFor({ setup: LISTS }, output));
    // Node 20 lacks the method, so the map gets the runtime's function of the same name.
    const polyfill =
      "m.getOrInsertComputed = (...args) => require('primkit').getOrInsertComputed(m, ...args);";
    const hidden = "Object.defineProperty(m, 'getOrInsertComputed', { enumerable: false });";
    expect(await observe(native(code) + polyfill + hidden)).toEqual(
      await observe(programFor({ setup: LISTS }, code)),
    );
  });

  test("keeps getOrAdd where a stored undefined is a miss", () => {
    const setup = "export const m = new Map<string, string[] | undefined>();";
    expect(native(initialize("v === undefined"), setup)).toContain("getOrAdd(m, k");
  });
});
