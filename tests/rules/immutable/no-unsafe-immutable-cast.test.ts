import { describe, expect, test } from "vitest";
import rule from "../../../rules/immutable/no-unsafe-immutable-cast";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { applyFix, fix, lint } from "../support/lint";
import { typeErrors } from "../support/types";

const { fixes, suggests, ignores, reportsOnly } = casesFor(rule);
const XS = "const xs: string[] = [k];\n";
const OWN = "class A { ro: readonly string[] = []; add() { ";
const RO = 'const ro: readonly string[] = [k, "a"];\n';
const VIEW = "xs as readonly string[]";
const ANIMALS = "class Animal { legs = 4; }\nclass Dog extends Animal { barks = true; }";
const UNWRITTEN = { "primkit/no-unsafe-immutable-cast": ["error", { checkUnwritten: true }] };
const IMPORT = 'import type { ImmutableArray } from "primkit";';

/** The case's `f` gave `was`, and after the fix compiles and gives `is`. */
const turns = (was, is, filename = "file.ts") => ({
  check(before, after) {
    expect(load(before).f("k")).toEqual(was);
    expect(load(after).f("k")).toEqual(is);
    expect(typeErrors(after, filename)).toEqual([]);
  },
});

describe("look-alikes", () => {
  ignores({
    "as const": "return [k] as const;",
    "a literal": "return [k] as unknown as readonly string[];",
    "a new Map": "return new Map([[k, 1]]) as ReadonlyMap<string, number>;",
    "a frozen constant": "const none = Object.freeze([k]);\nreturn none as string[];",
    "a frozen literal": "return Object.freeze([k]) as string[];",
    "an upcast that nobody writes to": `${XS}return ${VIEW};`,
    "writes that came before": `${XS}xs.push(k);\nreturn ${VIEW};`,
    "a write in the other branch": `${XS}if (k) log(${VIEW});\nelse xs.push(k);`,
    "a write after a return": `${XS}if (k) return ${VIEW};\nxs.push(k);`,
    "a return from the loop that writes": `${XS}for (const c of k) { xs.push(c); if (c) return ${VIEW}; }`,
    "a break from the loop that writes": `${XS}for (const c of k) { xs.push(c); log(${VIEW}); break; }`,
    "another case": `${XS}switch (k) { case "a": log(${VIEW}); break; default: xs.push(k); }`,
    "an array for each round": `for (const c of k) { ${XS}xs.push(c); log(${VIEW}); }`,
    "a batch that is replaced": `let xs: string[] = [];\nfor (const c of k) { xs.push(c); if (xs.length > 1) { log(${VIEW}); xs = []; } }`,
    "a batch that each round starts": `let xs: string[];\nfor (const c of k) { xs = []; xs.push(c); log(${VIEW}); }`,
    "a callback that has run": `${XS}[k].forEach((c) => xs.push(c));\nreturn ${VIEW};`,
    "a local function that has run": `${XS}function walk(n: number) { xs.push(k); if (n) walk(n - 1); }\nwalk(2);\nreturn ${VIEW};`,
    "a write to a copy": `${XS}const view = ${VIEW};\nxs.slice().sort();\nreturn view;`,
    "a view that is only searched": `${XS}log((${VIEW}).includes(k));\nxs.push(k);`,
    "a field that only the constructor fills": `class A { #xs: string[] = []; constructor() { this.#xs.push(k); } get xs() { return this.#xs as readonly string[]; } }\nreturn new A().xs;`,
    "a field that is drained": `class A { #xs: string[] = []; add() { this.#xs.push(k); } drain() { const all = this.#xs as readonly string[]; this.#xs = []; return all; } }\nreturn new A().drain();`,
    "a mutable cast that is only read": `${RO}return (ro as string[]).join();`,
    "a mutable array cast to another": `${XS}return xs as unknown as number[];`,
    "a place that is assigned": `let ro: readonly string[] = [];\n(ro as string[]) = [k];\nreturn ro;`,
    "an object's keys": 'return Object.keys({ k }) as unknown as readonly "k"[];',
    "a forced cast to a tuple": `${XS}return xs as unknown as readonly [string];`,
    "a typed array":
      "const bytes = new Uint8Array(1);\nconst view = bytes as unknown as readonly number[];\nbytes[0] = 1;\nreturn view;",
    "a value that may be no array":
      "const raw: unknown = JSON.parse('1');\nreturn raw as any as readonly string[];",
    "a cast to any that is passed on": `${RO}return ro as any;`,
    "another ImmutableArray": `interface ImmutableArray<T> { length: number; at(i: number): T | undefined }\n${XS}return xs as ImmutableArray<string>;`,
    "a shadowed Map":
      "interface Map<K, V> { get(key: K): V | undefined }\nconst m: ReadonlyMap<string, number> = new globalThis.Map();\nreturn m as Map<string, number>;",
    "a handover that is kept": {
      setup: 'import { asImmutableArray } from "primkit";',
      code: `${XS}xs.sort();\nreturn asImmutableArray(xs);`,
    },
  });
});

describe("a cast that claims immutability", () => {
  const becomes = (cast, output = "asImmutableArray(xs)", rest = {}) => ({
    code: `${XS}return ${cast};`,
    output: `${XS}return ${output};`,
    ...rest,
  });
  const whole = (header, output) => ({
    whole: true,
    code: `${header}\n\nexport const f = (k: string) => {\n  ${XS}  return xs as unknown as ImmutableArray<string>;\n};`,
    output: `${output}\n\nexport const f = (k: string) => {\n  ${XS}  return asImmutableArray(xs);\n};`,
  });
  const RUNTIME = 'import { asImmutableArray } from "primkit";';
  fixes({
    "through unknown": becomes("xs as unknown as readonly string[]", undefined, {
      messageId: "claimed",
    }),
    "through any": becomes("(xs as any) as ReadonlyArray<string>"),
    "Readonly<>": becomes("xs as never as Readonly<string[]>"),
    "before a dot": becomes(
      "(xs as unknown as readonly string[]).length",
      "asImmutableArray(xs).length",
    ),
    "an operand": becomes(
      "k ? (xs as unknown as readonly string[]).length : [...(xs as any as readonly string[])]",
      "k ? asImmutableArray(xs).length : [...asImmutableArray(xs)]",
    ),
    "a type import that is left unused": whole(IMPORT, RUNTIME),
    "an inline type import": whole('import { type ImmutableArray } from "primkit";', RUNTIME),
    "a filtered array": becomes(
      "xs.filter(Boolean) as unknown as readonly string[]",
      "asImmutableArray(xs.filter(Boolean))",
    ),
    ...Object.fromEntries(
      Object.entries({
        "a property of a declared type": ["", "props.xs"],
        "a destructured property": ["const { xs } = props;\n", "xs"],
      }).map(([name, [head, array]]) => {
        const start = `const props: Props = { xs: [k] };\n${head}return`;
        const code = `${start} ${array} as unknown as readonly string[];`;
        const output = `${start} asImmutableArray(${array});`;
        return [name, { setup: "interface Props { xs: string[] }", code, output }];
      }),
    ),
    "an array whose items are inferred": {
      code: "const ns = [1, 2];\nreturn ns as unknown as readonly number[];",
      output: "const ns = [1, 2];\nreturn asImmutableArray(ns);",
    },
    "a variable that is later given a plain array": {
      code: `${XS}let view = xs as unknown as readonly string[];\nif (!k) view = [];\nreturn view;`,
      output: `${XS}let view = asImmutableArray(xs) as readonly string[];\nif (!k) view = [];\nreturn view;`,
    },
    "the seed of a generic call": becomes(
      "[k].reduce((all, c) => [...all, c], xs as unknown as readonly string[])",
      "[k].reduce((all, c) => [...all, c], asImmutableArray(xs) as readonly string[])",
    ),
    ...Object.fromEntries(
      Object.entries({
        "a comparison": "return (CAST) === xs;",
        "a further cast": 'return (CAST) as readonly ["a"];',
        "a variable with no type": "let view;\nview = CAST;\nreturn view === xs;",
        "a local function's result":
          "const g = () => CAST;\nlet view = g();\nif (!k) view = [];\nreturn view;",
        "a typeof type":
          "const view = CAST;\nconst none: typeof view = [];\nreturn view.length + none.length;",
      }).map(([name, use]) => [
        name,
        {
          code: XS + use.replace("CAST", "xs as unknown as readonly string[]"),
          output: XS + use.replace("CAST", "asImmutableArray(xs) as readonly string[]"),
        },
      ]),
    ),
    "an alias that nothing else uses": becomes(
      "xs as unknown as Names",
      "asImmutableArray(xs) as Names",
      {
        setup: "type Names = readonly string[];",
      },
    ),
    "an array that may be absent": {
      code: "const xs: string[] | undefined = k ? [k] : undefined;\nreturn xs as unknown as readonly string[] | undefined;",
      output: "const xs: string[] | undefined = k ? [k] : undefined;\nreturn asImmutableArray(xs);",
    },
    "a comment in the cast": {
      code: `${XS}return xs as /* ours */ unknown as readonly string[];`,
      output: `${XS}/* ours */\nreturn asImmutableArray(xs);`,
    },
    "an array that only the checker knows": {
      typed: true,
      code: "return Object.keys({ k }) as unknown as readonly string[];",
      output: "return asImmutableArray(Object.keys({ k }));",
    },
  });
  suggests({
    "items that the file does not show": {
      typed: false,
      code: "return Object.keys({ k }) as unknown as readonly string[];",
      output: "return asImmutableArray<string>(Object.keys({ k }));",
      says: /compiles only if/,
    },
    "a typed array that an earlier cast calls an array": {
      code: "const xs = new Uint8Array(1) as unknown as number[];\nreturn xs as unknown as readonly number[];",
      output: "const xs = new Uint8Array(1) as unknown as number[];\nreturn asImmutableArray(xs);",
      differs: true,
      says: /throws if `xs` is no array/,
    },
    "a string that an earlier cast calls an array": {
      typed: true,
      code: "const xs = String(k) as unknown as string[];\nreturn xs as unknown as readonly string[];",
      output: "const xs = String(k) as unknown as string[];\nreturn asImmutableArray(xs);",
      differs: true,
      says: /throws if `xs` is no array/,
    },
    "a string or an array that an earlier cast calls an array": {
      code: "const pick = (): string | string[] => String(k);\nconst xs = pick() as string[];\nreturn xs as unknown as readonly string[];",
      output:
        "const pick = (): string | string[] => String(k);\nconst xs = pick() as string[];\nreturn asImmutableArray(xs);",
      differs: true,
      says: /throws if `xs` is no array/,
    },
    "a Set or an array that an earlier cast calls an array": {
      code: "const pick = (): Set<string> | string[] => new Set<string>();\nconst xs = pick() as string[];\nreturn xs as unknown as readonly string[];",
      output:
        "const pick = (): Set<string> | string[] => new Set<string>();\nconst xs = pick() as string[];\nreturn asImmutableArray(xs);",
      differs: true,
      says: /throws if `xs` is no array/,
    },
    "an array-like that an earlier cast calls an array": {
      code: "return (row: ArrayLike<number>) => { const xs = row as number[]; return xs as unknown as readonly number[]; };",
      output:
        "return (row: ArrayLike<number>) => { const xs = row as number[]; return asImmutableArray(xs) as readonly number[]; };",
      says: /throws if `xs` is no array/,
    },
  });
});

describe("a cast that changes the item type", () => {
  const DOGS = "const dogs: Dog[] = [new Dog()];\n";
  fixes({
    "to a base class": {
      setup: ANIMALS,
      messageId: "widened",
      code: `${DOGS}return dogs as unknown as readonly Animal[];`,
      output: `${DOGS}return castUp<Animal>(dogs);`,
    },
    "to a wider union": {
      code: `${XS}return xs as unknown as readonly (string | number)[];`,
      output: `${XS}return castUp<string | number>(xs);`,
    },
    "to an ImmutableArray of a base class": {
      whole: true,
      code: `${IMPORT}\n\n${ANIMALS}\n${DOGS}export const all = dogs as any as ImmutableArray<Animal>;`,
      output: `import { asImmutableArray, castUp } from "primkit";\n\n${ANIMALS}\n${DOGS}export const all = castUp<Animal>(asImmutableArray(dogs));`,
    },
  });
  reportsOnly({
    "to a subclass": {
      setup: ANIMALS,
      code: "const all: Animal[] = [];\nreturn all as unknown as readonly Dog[];",
      says: /castArray\(all, guard\)/,
    },
    "to an unrelated type": {
      code: `${XS}return xs as unknown as readonly number[];`,
      says: /castArray/,
    },
    "from any": {
      code: "const xs: any[] = [];\nreturn xs as unknown as readonly number[];",
      says: /castArray/,
    },
  });
});

describe("a forced cast to a type of another file", () => {
  const { fixes, suggests, ignores, reportsOnly } = casesFor(rule, {
    typed: true,
    files: {
      "types.ts": `${IMPORT}
        export type Names = ImmutableArray<string>;
        export type Keys = readonly (string | number)[];
        export type Pair = readonly [string, string];
        export type Draft = string[];`,
    },
  });
  const importing = (name) => `import type { ${name} } from "./types";`;
  const program = (head, body) => `${head}\n\nexport function f(k: string) {\n${body}\n}`;
  const turning = (name, body, head, output) => ({
    whole: true,
    code: program(importing(name), body),
    output: program(head, output),
  });
  ignores({ "a tuple": { setup: importing("Pair"), code: `${XS}return xs as unknown as Pair;` } });
  fixes({
    "the same items": turning(
      "Names",
      `${XS}return xs as unknown as Names;`,
      'import { asImmutableArray } from "primkit";',
      `${XS}return asImmutableArray(xs);`,
    ),
    "wider items": turning(
      "Keys",
      `${XS}return xs as unknown as Keys;`,
      `import { castUp } from "primkit";\n${importing("Keys")}`,
      `${XS}return castUp<Keys[number]>(xs);`,
    ),
  });
  reportsOnly({
    "other items": {
      setup: importing("Names"),
      code: "const ns = [k.length];\nreturn ns as unknown as Names;",
      says: /are `Names\[number\]`. Use castArray/,
    },
  });
  suggests({
    "a write afterwards": {
      ...turning(
        "Names",
        `${XS}const view = xs as unknown as Names;\nxs.push(k);\nreturn view.length;`,
        'import { toImmutableArray } from "primkit";',
        `${XS}const view = toImmutableArray(xs);\nxs.push(k);\nreturn view.length;`,
      ),
      ...turns(2, 1),
    },
    "a mutable type": {
      ...turning(
        "Draft, Names",
        `${RO}const mine = ro as unknown as Draft;\nmine.push(k);\nreturn ro.length as Names["length"];`,
        importing("Names"),
        `${RO}const mine = [...ro];\nmine.push(k);\nreturn ro.length as Names["length"];`,
      ),
      check(before, after) {
        expect([before, after].map((code) => load(code).f("k"))).toEqual([3, 2]);
      },
    },
  });
});

describe("a view of a collection that is written afterwards", () => {
  const copies = (program, cast = VIEW, copy = "toImmutableArray(xs)") => ({
    code: program.replace("CAST", cast),
    output: program.replace("CAST", copy),
    says: /is changed on line \d+.*no longer show/,
    ...turns(2, 1),
  });
  const then = (write) => `${XS}const view = CAST;\n${write}\nreturn view.length;`;
  suggests({
    push: copies(then("xs.push(k);")),
    "an index": copies(then("xs[1] = k;")),
    "a forced cast": copies(then("xs.push(k);"), "xs as unknown as readonly string[]"),
    "another name": copies(then("const same = xs;\nsame.push(k);")),
    "the first name": copies(
      `const first: string[] = [k];\nconst xs = first;\nconst view = CAST;\nfirst.push(k);\nreturn view.length;`,
    ),
    "a function that is passed it": copies(
      then("const grow = (ys: string[]) => ys.push(k);\ngrow(xs);"),
    ),
    "a closure that is called later": copies(
      `${XS}const grow = () => xs.push(k);\nconst view = CAST;\ngrow();\nreturn view.length;`,
    ),
    "the next round of a loop": copies(
      "const xs: string[] = [];\nlet first: readonly string[] | undefined;\nfor (const c of [k, k]) { xs.push(c); first ??= CAST; }\nreturn first?.length;",
    ),
    "a finally block": copies(
      `${XS}function g() { try { return CAST; } finally { xs.push(k); } }\nreturn g().length;`,
    ),
    "a field": copies(
      "class A { #xs: string[] = [k]; add() { this.#xs.push(k); } all() { return CAST; } }\nconst a = new A();\nconst view = a.all();\na.add();\nreturn view.length;",
      "this.#xs as readonly string[]",
      "toImmutableArray(this.#xs)",
    ),
    "a Map": copies(
      "const m = new Map<string, number>([[k, 1]]);\nconst view = CAST;\nm.set(k + k, 2);\nreturn view.size;",
      "m as ReadonlyMap<string, number>",
      "toFrozenMap(m)",
    ),
    "a Set": copies(
      "const s = new Set<string>([k]);\nconst view = CAST;\ns.add(k + k);\nreturn view.size;",
      "s as ReadonlySet<string>",
      "toFrozenSet(s)",
    ),
    "a narrower item type": copies(
      then("xs.push(k);"),
      'xs as readonly "k"[]',
      'toImmutableArray(xs as readonly "k"[])',
    ),
    "a tuple": copies(
      then("xs.push(k);"),
      "xs as unknown as readonly [string]",
      "toImmutableArray(xs) as unknown as readonly [string]",
    ),
    asImmutableArray: {
      ...copies(then("xs.push(k);"), "asImmutableArray(xs)"),
      whole: true,
      code: `import { asImmutableArray } from "primkit";\n\nexport function f(k: string) {\n${then("xs.push(k);").replace("CAST", "asImmutableArray(xs)")}\n}`,
      output: `import { toImmutableArray } from "primkit";\n\nexport function f(k: string) {\n${then("xs.push(k);").replace("CAST", "toImmutableArray(xs)")}\n}`,
    },
    "a JSDoc cast": {
      filename: "file.js",
      code: "const xs = [k];\nconst view = /** @type {readonly string[]} */ (xs);\nxs.push(k);\nreturn view.length;",
      output:
        "const xs = [k];\nconst view = /** @type {readonly string[]} */ (toImmutableArray(xs));\nxs.push(k);\nreturn view.length;",
      ...turns(2, 1, "file.js"),
    },
  });
});

describe("a cast that drops immutability", () => {
  const copies = (program, cast, copy, rest) => ({
    code: program.replace("CAST", cast),
    output: program.replace("CAST", copy),
    says: /no longer reach/,
    ...turns(3, 2),
    ...rest,
  });
  const GROW = "const mine = CAST;\nmine.push(k);\nreturn ro.length;";
  suggests({
    "an array": copies(RO + GROW, "ro as string[]", "[...ro]"),
    "as const": copies(
      `const ro = ["a", "b"] as const;\n${GROW}`,
      "ro as unknown as string[]",
      "[...ro] as string[]",
    ),
    "a sort in place": copies(`${RO}return [CAST.sort(), ro];`, "(ro as string[])", "[...ro]", {
      typed: false,
      ...turns(
        [
          ["a", "k"],
          ["a", "k"],
        ],
        [
          ["a", "k"],
          ["k", "a"],
        ],
      ),
    }),
    "an array that may be absent": copies(
      "const ro: readonly string[] | undefined = k ? [k, k] : undefined;\nconst mine = CAST;\nmine?.push(k);\nreturn ro?.length;",
      "ro as string[] | undefined",
      "(ro && [...ro]) as string[] | undefined",
    ),
    "a Map": copies(
      "const ro: ReadonlyMap<string, number> = new Map([['a', 1], ['b', 2]]);\nconst mine = CAST;\nmine.set(k, 1);\nreturn ro.size;",
      "ro as Map<string, number>",
      "new Map(ro)",
    ),
    "an imported array": copies(
      GROW.replace("ro.length", "mine.length"),
      "ro as string[]",
      "[...ro]",
      {
        typed: true,
        setup: 'import { ro } from "./other";',
        files: { "other.ts": "export const ro: readonly string[] = [];" },
        check: undefined,
        modules: { "./other": { ro: Object.freeze([]) } },
        differs: true,
      },
    ),
    "a JSDoc cast": copies(
      `/** @type {readonly string[]} */\nconst ro = [k, k];\n${GROW}`,
      "/** @type {string[]} */ (ro)",
      "/** @type {string[]} */ ([...ro])",
      {
        filename: "file.js",
        ...turns(3, 2, "file.js"),
      },
    ),
    "a write through the cast": {
      code: `${RO}(ro as string[]).push(k);\nreturn ro.length;`,
      output: `${RO}[...ro].push(k);\nreturn ro.length;`,
      ...turns(3, 2),
    },
    "an object's write to its own field": {
      code: `${OWN}(this.ro as string[]).push(k); return this.ro.length; } }\nreturn new A().add();`,
      output: `${OWN}unsafeAsArray(this.ro).push(k); return this.ro.length; } }\nreturn new A().add();`,
      says: /changed through this cast/,
      ...turns(1, 1),
    },
    "a reversal, where the project has toReversed": {
      typed: true,
      code: `${RO}return (ro as string[]).reverse().join() + ro.join();`,
      output: `${RO}return ro.toReversed().join() + ro.join();`,
      ...turns("a,ka,k", "a,kk,a"),
    },
  });
  reportsOnly({
    "a write to a ReadonlySet through any": {
      code: "class A { ro: ReadonlySet<string> = new Set(); add() { (this.ro as any).add(k); } }",
      says: /changed through this cast/,
    },
  });

  test("the second suggestion shares an ImmutableArray", () => {
    const code = `import { toImmutableArray } from "primkit";\nconst ro = toImmutableArray([1]);\nexport const same = (ro as unknown as number[]) === log(ro), mine = ro as unknown as number[];\nexport { ro };`;
    const [{ message, suggestions }] = lint(code, { rules: UNWRITTEN });
    expect(message).toMatch(/`ro` is immutable/);
    const [copied, shared] = suggestions.map(({ fix }) => load(applyFix(code, fix)));
    expect(copied.mine).not.toBe(copied.ro);
    expect(shared.mine).toBe(shared.ro);
    expect(suggestions[1].desc).toMatch(/unsafeAsArray/);
  });
});

describe("a cast to a mutable type needs a write", () => {
  const CAST = "ro as string[]";
  const files = {
    "lists.ts": `
      export const NOTHING_YET: readonly never[] = [];
      export function grow(xs: string[]) { if (xs) (xs as string[]).push(""); }
      export const clear = (n: number, xs: string[]) => { xs.length = n; };
      export function growBoth(xs: string[], ys: string[]) { log(xs); grow(ys); }
      export function sortCopy(xs: string[]) { xs = xs.slice(); return xs.sort(); }
      export function first(xs: string[]) { return xs[0] === "" || xs.length >= 1; }
      declare function log(value: unknown): void;`,
  };
  const messagesFor = (body, options = {}) =>
    lint(
      `import * as lists from "./lists";\nimport { pull } from "lodash";\nexport function f(k: string, ro: readonly string[]) {\n${body.replace("CAST", CAST)}\n}`,
      { files, typed: body.includes("lists."), ...options },
    );

  test.each([
    "let mine = CAST;\nmine.push(k);\nmine = [];",
    "let mine: string[];\nif (k) mine = CAST;\nelse mine = [];\nmine.sort();",
    "const grow = async (xs: string[]) => xs.push(k);\ngrow(CAST);",
    "function outer(xs: string[]) { inner(xs); }\nfunction inner(ys: string[] = []) { ys[0] = k; }\nouter(CAST);",
    "class A { run() { this.tidy(CAST); } tidy(xs: string[]) { xs.sort(); } }",
    "class A { xs = CAST; add() { this.xs.push(k); } }",
    "class A { xs: string[] = []; reset() { this.xs = CAST; } add() { this.xs.push(k); } }",
    "const state = { xs: CAST };\nstate.xs.pop();",
    "const tidy = ({ xs }: { xs: string[] }) => xs.sort();\ntidy({ xs: CAST });",
    "const get = () => CAST;\nget().reverse();",
    "pull(CAST, k);",
    "lists.grow(CAST);",
    "lists.clear(0, CAST);",
    "lists.growBoth([], CAST);",
  ])("and sees one in %j", (body) => {
    expect(messagesFor(body).map(({ message }) => message)).toEqual([
      expect.stringMatching(/is changed through this cast on line \d/),
    ]);
  });

  test.each([
    "return CAST;",
    "const total = (xs: string[]) => xs.length;\nreturn total(CAST);",
    "let mine = CAST;\nif (mine === ro) mine = [...mine];\nmine.push(k);",
    "let mine = [k];\nmine.push(k);\nmine = CAST;\nreturn mine;",
    "const tidy = (xs: string[]) => { xs = [...xs]; return xs.sort(); };\ntidy(CAST);",
    "const put = (from: string[], to: string[]) => to.push(...from);\nput(CAST, []);",
    "class A { xs = CAST; add() { this.xs = [...this.xs]; this.xs.push(k); } }",
    "const state = { xs: CAST, ys: [k] };\nstate.ys.pop();",
    "lists.first(CAST);",
    "lists.sortCopy(CAST);",
    "lists.growBoth(CAST, []);",
  ])("or the option, in %j", (body) => {
    expect(messagesFor(body)).toEqual([]);
    expect(messagesFor(body, { rules: UNWRITTEN })).toHaveLength(1);
  });

  const NONE = "const BLANK: readonly string[] = Object.freeze([]);\n";
  test.each([
    [
      `${NONE}export const f = () => { (BLANK as string[]).push(""); };`,
      /empty value.*changed on line 2/,
    ],
    [
      "const BLANK: readonly string[] = [];\nexport const f = () => BLANK as string[];",
      /empty value/,
    ],
    [
      `${NONE}export const f = (xs?: readonly string[]) => (xs ?? BLANK) as string[];`,
      /empty value/,
    ],
    [
      'import { NOTHING_YET } from "./lists";\nexport const xs = NOTHING_YET as unknown as string[];',
      /empty value/,
    ],
    [
      "type Checked = number & { ok: true };\nexport const f = (xs: readonly number[]) => xs as Checked[];",
      /retype its items/,
    ],
  ])("and offers no copy in %j", (code, says) => {
    for (const typed of code.includes("lists") ? [true] : [false, true]) {
      const messages = lint(code, { files, typed, rules: UNWRITTEN });
      expect(messages.map(({ message }) => message)).toEqual([expect.stringMatching(says)]);
      expect(messages[0].suggestions).toBeUndefined();
    }
  });

  test("but copies a parameter that is only called empty", () => {
    const code =
      "export const f = (emptyCells: readonly number[]) => (emptyCells as number[]).sort();";
    expect(lint(code)[0].suggestions[0].desc).toMatch(/Copy it/);
  });
});

test("nested casts converge", () => {
  const code = `export function f(xs: string[]) { const a = (xs as unknown as readonly string[]) as string[]; a.pop(); return a; }`;
  const rules = { "primkit/no-unsafe-immutable-cast": ["error", { fix: "unsafe" }] };
  const output = fix(code, { rules });
  expect(lint(output, { rules })).toEqual([]);
  expect(typeErrors(output, "file.ts")).toEqual([]);
  expect(load(output).f(Object.freeze(["a", "b"]))).toEqual(["a"]);
});

test("angle brackets", () => {
  const code = "export const f = (xs: string[]) => <readonly string[]><any>xs;";
  expect(fix(code)).toContain("=> asImmutableArray(xs);");
});
