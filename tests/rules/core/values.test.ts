// Values that are not what their types say. Each program leaves its result in `out`.
import { describe, expect, test } from "vitest";
import { observe } from "../support/behaviour";
import { folderWith } from "../support/folders";
import { fix, lint } from "../support/lint";
import { js, keepsBehaviour, leavesAlone, loose, settings, stillFixes } from "../support/programs";

describe("look-alikes", () => {
  const MEMO = "if (store.has(k)) return store.get(k); const v = k + 1; store.set(k, v); return v;";
  leavesAlone({
    "a default of an exported function": js(`export function f(k, store = new Map()) { ${MEMO} }`),
    "a default that JSDoc calls a Map": js(
      `/** @param {Map} store */\nconst memo = (store = new Map()) => (k) => { ${MEMO} };\nexport { memo };`,
    ),
    "a default among options": `export function f(k: string, { store = new Map<string, string>() } = {}) { ${MEMO} }`,
    "a default that a constructor keeps": js(
      `export class A { constructor(store = new Map()) { this.store = store; } f(k) { const { store } = this; ${MEMO} } }`,
    ),
    "a default that is handed on": `function g(k: string, store: Map<string, string>) { ${MEMO} }\nexport const f = (k: string, store = new Map<string, string>()) => g(k, store);`,
  });
  stillFixes("getOrAdd", {
    "a default whose every caller is in sight": `function g(k: string, store = new Map<string, string>()) { ${MEMO} }\nexport const f = (k: string) => g(k);`,
    "a default, where the calls stay the same": js(
      "export function f(k, m = new Map()) { let v = m.get(k); if (v === undefined) m.set(k, (v = [])); return v; }",
    ),
  });

  const RECENT =
    "class Recent extends Set<string> { add(x: string) { super.add(x); if (this.size > 2) this.delete(this.values().next().value!); return this; } }";
  const see = (set) => `if (${set}.has(id)) return; ${set}.add(id); log(id);`;
  const FEED = 'for (const id of ["a", "b", "c", "d"])';
  keepsBehaviour({
    "a subclass given to a constructor": `${RECENT} class Inbox { constructor(private seen: Set<string>) {} receive(id: string) { ${see("this.seen")} } } const inbox = new Inbox(new Recent()); ${FEED} inbox.receive(id);`,
    "a subclass given to a function": `${RECENT} function receive(s: Set<string>, id: string) { ${see("s")} } const r = new Recent(); ${FEED} receive(r, id);`,
    "a subclass that is returned": `${RECENT} const make = (): Set<string> => new Recent(); const s = make(); const receive = (id: string) => { ${see("s")} }; ${FEED} receive(id);`,
    "a subclass by a way that is not followed": `${RECENT} const s: Set<string> = Reflect.construct(Recent, []); const receive = (id: string) => { ${see("s")} }; ${FEED} receive(id);`,
    "an imported subclass in an object": {
      files: { "recent.ts": `export ${RECENT}` },
      code: `import { Recent } from "./recent"; function receive(o: { s: Set<string> }, id: string) { ${see("o.s")} } const o = { s: new Recent() }; ${FEED} receive(o, id);`,
    },
    "a field that a subclass declares again": `${RECENT} class A { readonly s: Set<string> = new Set(); receive(id: string) { ${see("this.s")} } } class B extends A { readonly s = new Recent(); } const b = new B(); ${FEED} b.receive(id);`,
    "a method that is replaced":
      'const s = new Set<string>(); s.add = (x) => Set.prototype.add.call(s, log(x)); for (const k of "aa") if (!s.has(k)) s.add(k);',
    "a subclass of Array":
      "class Stack extends Array<number> {} function split(xs: number[]) { return [xs.filter((x) => x === 1), xs.filter((x) => x !== 1)]; } export const out = split(Stack.of(1, 2));",
  });
  test("a subclass in the module that a Set comes from", () => {
    const code = `import { make } from "./sets"; const s: Set<string> = make(); export function f(id: string) { ${see("s")} }`;
    const reports = (text) => lint(code, { folder: folderWith({ "sets.ts": text }), settings });
    expect(reports(`${RECENT} export const make = (): Set<string> => new Recent();`)).toEqual([]);
    expect(reports("export const make = () => new Set<string>();")).toHaveLength(1);
  });
  stillFixes("tryAdd", {
    "a plain Set beside a subclass": `${RECENT} log(Recent); const s = new Set<string>(); export function f(id: string) { ${see("s")} }`,
  });
});

describe("indexed reads", () => {
  const PRICES =
    "const price: Record<string, number> = { tea: 3 }; const sizes: number[] = []; export const out = new Map<string, number>();";
  const add = (amount) => `out.set("k", (out.get("k") ?? 0) + ${amount});`;
  const amounts = (cases) =>
    Object.fromEntries(Object.entries(cases).map(([name, code]) => [name, `${PRICES} ${code}`]));
  keepsBehaviour(
    amounts({
      "a key": `for (const item of ["tea", "cake"]) ${add("price[item]")}`,
      "a name that the dictionary lacks": add("price.cake"),
      "a literal index": add("sizes[0]"),
      "an annotated constant": `const n: number = sizes[0]; ${add("n")}`,
      "an array pattern": `const [n] = sizes; ${add("n")}`,
      "an array pattern over a cast": `const [n] = sizes as [number]; ${add("n")}`,
      "an object pattern": `const { cake } = price; ${add("cake")}`,
      "an argument": `export function add(n: number) { ${add("n")} } add(sizes[0]);`,
      "a method's argument": `class Till { add(n: number) { ${add("n")} } } new Till().add(sizes[0]);`,
      "a declared result": `const first = (): number => sizes[0]; const n = first(); ${add("n")}`,
      "a property": `const row: { qty: number } = { qty: sizes[0] }; ${add("row.qty")}`,
      "an item of a mapping": `const all: number[] = ["cake"].map((k) => price[k]); for (const n of all) ${add("n")}`,
      "an item that is pushed": `const all: number[] = []; all.push(sizes[0]); all.forEach((n) => { ${add("n")} });`,
      "an assignment to a pattern": `let n: number = 1; [n] = sizes; ${add("n")}`,
      "the result of a fold": `const n: number = [1].reduce((_, i) => sizes[i], 0); ${add("n")}`,
      "a callback's argument": `const each = (visit: (n: number) => void) => visit(sizes[0]); each((n: number) => { ${add("n")} });`,
      "a rest parameter": `function all(...ns: number[]) { for (const n of ns) ${add("n")} } all(sizes[0]);`,
      "what a generator yields": `function* all() { yield sizes[0]; } for (const n of all()) ${add("n")}`,
      "an asserted pop": `const n: number = sizes.pop()!; ${add("n")}`,
    }),
  );
  stillFixes(
    "increment",
    amounts({
      "a fallback": `const n: number = sizes[0] ?? 0; ${add("n")}`,
      "a default": `const [n = 0] = [1]; const { tea = 0 }: { tea?: number } = price; log(n); ${add("tea")}`,
      "an early exit": `export function f(k: string) { const n: number = price[k]; if (n === undefined) return; ${add("n")} }`,
      "a test": `const n: number = sizes[0]; if (typeof n === "number") ${add("n")}`,
      "a map's entries": `export function f(m: Map<string, number>) { for (const [, n] of m) ${add("n")} }`,
    }),
  );

  const USERS = 'const users: Record<string, { name: string }> = { a: { name: "A" } };';
  const CACHE =
    "const cache = new Map<string, { name: string }>(); export function f(id: string) { log(cache.size); if (!cache.has(id)) cache.set(id, load(log(id))); return cache.get(id); }";
  keepsBehaviour({
    "a cached miss": `${USERS} const load = (id: string) => users[id]; ${CACHE}`,
    "a cached miss from another file": {
      files: { "users.ts": `${USERS} export const load = (id: string) => users[id];` },
      code: `import { load } from "./users"; ${CACHE}`,
    },
    "a stored miss, and a fallback": `${USERS} const m = new Map<string, object>(); m.set("a", users.b); export const f = (k: string) => (m.has(k) ? m.get(k) : log({}));`,
    flags:
      'const votes: Record<string, boolean> = { ann: true, bob: false }; const people = ["ann", "bob", "cy"]; const yes = people.filter((p) => votes[p] === true); const no = people.filter((p) => votes[p] === false); export const out = { yes, no };',
    "strings that are compared":
      'const names: Record<string, string> = {}; const ids = ["a"]; const low = ids.filter((id) => names[id] < "m"); const high = ids.filter((id) => names[id] >= "m"); export const out = { low, high };',
    "a count": "const sizes: number[] = []; export const out = [...Array(sizes[0])].map(() => 1);",
  });
});

describe("nulls that no compiler checks", () => {
  const add = (amount) => `out.set("k", (out.get("k") ?? 0) + ${amount});`;
  const TOTALS = "export const out = new Map<string, number>();";
  keepsBehaviour({
    "an annotated parameter": loose(
      `${TOTALS} export function add(n: number) { ${add("n")} } add(null);`,
    ),
    "an annotated variable": loose(`${TOTALS} let n: number = 1; if (out) n = null; ${add("n")}`),
    "a variable that is never set": loose(`${TOTALS} let n: number; ${add("n")}`),
    "a public field": loose(
      `${TOTALS} class A { n = 1; f() { ${add("this.n")} } } Object.assign(new A(), JSON.parse('{"n":null}')).f();`,
    ),
    "a stored value": loose(
      'const m = new Map<string, string[]>(); const put = (v: string[]) => { m.set("a", v); }; put(null); export function f(k: string) { let v = m.get(k); if (!v) m.set(k, (v = [])); return v; }',
    ),
    "a type that JavaScript only infers": {
      filename: "file.js",
      files: { "ref.ts": "export const ref = <T,>(value: T) => ({ value });" },
      code: `import { ref } from "./ref"; const qty = ref(1); qty.value = null; export const out = new Map(); ${add("qty.value")}`,
    },
    "JSDoc that nothing checks": js(
      `export const out = new Map();\n/** @param {number} n */\nexport function add(n) { ${add("n")} }\nadd(null);`,
    ),
    "an item that JavaScript only infers": js(
      `export const out = new Map(); const ns = [1]; ns.push("2"); for (const n of ns) ${add("n")}`,
    ),
  });
  stillFixes("increment", {
    "a parameter whose every argument is in sight": loose(
      `${TOTALS} function add(n: number) { ${add("n")} } add(2);`,
    ),
    "a length": loose(`${TOTALS} export function f(k: string) { ${add("k.length")} }`),
    "a parameter that is tested": loose(
      `${TOTALS} export function f(n: number) { if (n != null) ${add("n")} }`,
    ),
    "JSDoc that is checked": js(
      `// @ts-check\nexport const out = new Map();\n/** @param {number} n */\nexport function add(n) { ${add("n")} }`,
    ),
  });
  stillFixes("addTo", {
    "a map that is only lent to a helper": js(
      "function link(m, k, v) { const s = m.get(k); if (s) s.add(v); else m.set(k, new Set([v])); } export function f(k) { const m = new Map(); link(m, k, 1); return m; }",
    ),
  });
  keepsBehaviour({
    "a map that is lent to a helper that stores null": js(
      "const forget = (m, k) => { m.set(k, null); }; export function f(k) { const m = new Map(); forget(m, k); let v = m.get(k); if (!v) m.set(k, (v = [])); return v; }",
    ),
    "a map that is lent to a helper that keeps it": js(
      "let kept; const keep = (m) => { kept = m; }; export function f(k) { const m = new Map(); keep(m); kept.set(k, null); let v = m.get(k); if (!v) m.set(k, (v = [])); return v; }",
    ),
  });
});

describe("names that are read before they are set", () => {
  const count = (n) => `[...Array(${n})].map(() => 0)`;
  keepsBehaviour({
    "a var": js(`export const out = row(); var n = 3; function row() { return ${count("n")}; }`),
    "a field": `class A { out = this.row(); private n = 3; row() { return ${count("this.n")}; } } export const { out } = new A();`,
    "a field that the constructor sets late": `class A { readonly n: number; constructor() { log(this.row()); this.n = 3; } row() { return ${count("this.n")}; } } new A();`,
    "a field, by a function that is given the object": `function row(a: A) { return ${count("a.n")}; } class A { n: number; constructor() { log(row(this)); this.n = 3; } } new A();`,
    "a static field": `class A { static out = A.row(); private static n = 3; static row(): number[] { return ${count("this.n")}; } } export const { out } = A;`,
    "a field of a subclass": `class B { constructor() { log(this.row()); } row(): number[] { return []; } } class A extends B { private n = 3; row() { return ${count("this.n")}; } } new A();`,
    "a constant, by a hoisted function":
      'const m = new Map<string, number | null>([["a", null]]); export const out = read("a"); const FALLBACK = 1; function read(k: string) { return m.has(k) ? m.get(k) : FALLBACK; }',
  });

  test("an imported fallback is not read on a hit, since in a cycle that throws", async () => {
    const code =
      'import { LIMIT } from "./limits"; const m = new Map<string, number | null>([["a", null]]); export const out = m.has("a") ? m.get("a") : LIMIT;';
    const limits = {
      get LIMIT() {
        throw new ReferenceError("Cannot access 'LIMIT' before initialization");
      },
    };
    expect(await observe(fix(code), { "./limits": limits })).toEqual(["left { out: null }"]);
  });
});

describe("holes", () => {
  const BLANK = "const blank = (n: number): number[] => new Array(n);";
  const copy = (xs) => `[...${xs}].map((_, i) => i)`;
  const split = (xs) => `[${xs}.filter((x) => x === 1), ${xs}.filter((x) => x !== 1)]`;
  for (const [use, read] of Object.entries({ copy, split })) {
    describe(`under a ${use}`, () => {
      keepsBehaviour({
        "from a function": `${BLANK} const row = blank(3); export const out = ${read("row")};`,
        "from another file": {
          files: { "blank.ts": `export ${BLANK}` },
          code: `import { blank } from "./blank"; const row: number[] = blank(3); export const out = ${read("row")};`,
        },
        "through a parameter": `export function g(row: number[]) { return ${read("row")}; } export const out = g(new Array(3));`,
        "through a field": `class A { constructor(private row: number[]) {} g() { return ${read("this.row")}; } } export const out = new A([1, , 2] as number[]).g();`,
        "through a property and a copy": `const o: { row: number[] } = { row: Array(3) }; const row = o.row.slice(); export const out = ${read("row")};`,
        "made by a method": `class A { row: number[] = []; put(i: number) { this.row[i] = 1; } } const a = new A(); a.put(3); const row = a.row; export const out = ${read("row")};`,
        "by a way that is not followed": `function g(...rows: number[][]) { for (const row of rows) log(${read("row")}); } g(new Array(2));`,
        "in a row of a grid": `const grid: number[][] = [Array(3)]; for (const row of grid) log(${read("row")});`,
        "made by a function that it is passed to": `const grow = (xs: number[]) => { xs.length = 3; }; const row: number[] = [1]; grow(row); export const out = ${read("row")};`,
      });
    });
  }
  keepsBehaviour({
    "behind an Iterable": `function g(row: Iterable<number>) { return ${copy("row")}; } export const out = g(new Array(3));`,
  });
  stillFixes("partition", {
    "a function that fills its array": `const zeros = (n: number): number[] => new Array(n).fill(0); const row = zeros(3); export const [a, b] = ${split("row")};`,
  });
});

describe("recursion", () => {
  const memo = (value, map = "memo") =>
    `if (${map}.has(n)) return ${map}.get(n); const v = ${value}; ${map}.set(n, v); return v;`;
  const MEMO = "const memo = new Map();";
  test.each([
    ["itself", `${MEMO} export function f(n) { ${memo("n ? f(n - 1) + 1 : 0")} }`],
    [
      "another function",
      `${MEMO} const g = (n) => f(n - 1); export function f(n) { ${memo("g(n)")} }`,
    ],
    ["a callback", `${MEMO} export function f(n) { ${memo("n.children.map((c) => f(c))")} }`],
    ["its name as a callback", `${MEMO} export function f(n) { ${memo("n.children.map(f)")} }`],
    [
      "a callback that has a property",
      `${MEMO} const make = () => (c) => f(c); const g = make(); g.calls = 0; export function f(n) { ${memo("n.children.map(g)")} }`,
    ],
    [
      "an argument of the file's own function",
      `${MEMO} const each = (items, visit) => items.map(visit); export function f(n) { ${memo("each(n.children, f)")} }`,
    ],
    ["a method", `export class A { #m = new Map(); f(n) { ${memo("n.parent.f(n)", "this.#m")} } }`],
    [
      "a getter",
      `${MEMO} export class A { get depth() { const n = this; ${memo("n.up.depth + 1")} } }`,
    ],
    ["a constructor", `${MEMO} class A { up = f(1); } export function f(n) { ${memo("new A()")} }`],
    [
      "the function that it wraps",
      `function memoize(fn) { ${MEMO} return (n) => { ${memo("fn(n)")} }; } export const fib = memoize((n) => fib(n - 1));`,
    ],
    [
      "a function that callers supply",
      `export function memoize(fn) { ${MEMO} return (n) => { ${memo("fn(n)")} }; }`,
    ],
  ])("through %s makes a helper unsafe", (_, code) => {
    for (const native of [false, true]) {
      const messages = lint(code, { filename: "file.js", settings: { native } });
      expect(messages).toHaveLength(1);
      // Where no value is undefined, one `get` and a test takes no more stack.
      const [{ message, fix }] = messages;
      expect(fix?.text ?? message).toMatch(fix ? /^const cached = memo\.get/ : /stack frames/);
    }
  });

  test("so does a module that imports the function back", () => {
    const code = `import { below } from "./below.js"; ${MEMO} export function depth(n) { ${memo("below(n)")} }`;
    const isSafe = (text) =>
      "fix" in
      lint(code, { folder: folderWith({ "below.js": text }), filename: "depth.js", settings })[0];
    expect(
      isSafe('import { depth } from "./depth.js"; export const below = (n) => depth(n - 1);'),
    ).toBe(false);
    expect(isSafe("export const below = (n) => n - 1;")).toBe(true);
  });

  leavesAlone({
    "a loop whose test recurses": js(
      "export function isSound(node) { const good = []; const bad = []; for (const child of node.children) { if (isSound(child)) good.push(child); else bad.push(child); } return good.length >= bad.length; }",
    ),
  });
  stillFixes("getOrInsertComputed", {
    "a helper that others give a function that leads back": js(
      `${MEMO} const run = (fn, n) => fn(n); export function f(n) { ${memo("run(log, n)")} } run(f, 1);`,
    ),
  });
});

test("long conditions that differ are compared at once", () => {
  const rest = Array.from({ length: 60 }, (_, index) => `r.f${index}`).join(" && ");
  const filters = (first) =>
    `const rows = [{}]; const a = rows.filter((r) => r.id && ${rest}); const b = rows.filter((r) => !(${first} && ${rest})); export { a, b };`;
  expect(lint(filters("r.key"), { filename: "file.js" })).toEqual([]);
  expect(lint(filters("r.id"), { filename: "file.js" })).toHaveLength(1);
});

describe("a package that uses a library of proxies", () => {
  const GUARD = "if (s.has(k)) return; s.add(k); log(k);";
  const GIVEN = `export function f(s: Set<string>, k: string) { ${GUARD} }`;
  const isSafe = (code, files, filename = "src/file.ts") => {
    const [message] = lint(code, { folder: folderWith(files), filename, settings });
    return message.fix !== undefined;
  };
  const using = (name, field = "dependencies") => ({
    "package.json": { [field]: { [name]: "*" } },
  });

  test.each([
    ["mobx", "dependencies"],
    ["vue", "peerDependencies"],
    ["@sveltejs/kit", "devDependencies"],
    ["@reduxjs/toolkit", "dependencies"],
    ["valtio", "dependencies"],
  ])("is known by %s in its %s", (name, field) => {
    expect(isSafe(GIVEN, using(name, field))).toBe(false);
  });

  test("is known by a file's imports and name, and by its workspace's dependencies", () => {
    const member = { "a/package.json": { dependencies: { zod: "*" } } };
    expect(isSafe(GIVEN, using("vue-like"))).toBe(true);
    expect(isSafe(`import type { Ref } from "vue"; ${GIVEN}`, {})).toBe(false);
    expect(isSafe(GIVEN, {}, "store.svelte.ts")).toBe(false);
    expect(isSafe(GIVEN, { ...using("vue"), ...member }, "a/file.ts")).toBe(false);
    expect(isSafe(GIVEN, { ...using("vue", "devDependencies"), ...member }, "a/file.ts")).toBe(
      true,
    );
  });

  const field = (name) =>
    `export class A { ${name} = new Set<string>(); f(k: string) { ${GUARD.replaceAll("s.", `this.${name.split(" ").at(-1)}.`)} } }`;
  test.each([
    [true, "mobx", `const s = new Set<string>(); export function f(k: string) { ${GUARD} }`],
    [true, "mobx", field("#s")],
    [false, "mobx", field("private s")],
    [
      false,
      "immer",
      `export const s = new Set<string>(); export function f(k: string) { ${GUARD} }`,
    ],
    [
      true,
      "vue",
      "export function f(m: Map<string, number>) { m.set('a', (m.get('a') ?? 0) + 1); }",
    ],
  ])("has a safe fix: %s, with %s, in %s", (expected, name, code) => {
    expect(isSafe(code, using(name))).toBe(expected);
  });
});

describe("a string that is cast to a number", () => {
  const size = (value) => `export function rows(query: { size: string }) {
      const size = ${value};
      return [...Array(size)].map(() => 0);
    }
    log(rows({ size: "3" }));`;
  keepsBehaviour({ "is no count": size("query.size as unknown as number") });
  stillFixes("times", { "is one once it is converted": size("Number(query.size) as number") });
});
