import { describe } from "vitest";
import rule from "../../../rules/sequences/prefer-partition";
import { casesFor } from "../support/cases";

const setup = `
  export const ns: number[] = [1, 8, NaN, 4, 0];
  export const mixed: (string | number)[] = ["a", 1, "long", ""];
  export const tasks: { done: boolean; name: string }[] = [{ done: true, name: "a" }, { done: false, name: "bb" }];
  export const isEven = (n: number) => n % 2 === 0;
  export const isText = (x: unknown): x is string => typeof x === "string";
`;
const END = "\nreturn [a, b, 0];";
const filters = (first, second, source = "ns", between = "") =>
  `const a = ${source}.filter(${first});\n${between}const b = ${source}.filter(${second});${END}`;
const split = (test, source = "ns", names = "[a, b]") =>
  `const ${names} = partition(${source}, ${test});${END}`;

describe("two filters", () => {
  const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "filters" });
  const evens = ["isEven", "(n) => !isEven(n)"];
  ignores({
    "below against at least, as NaN is in neither": filters("(n) => n < 5", "(n) => n >= 5"),
    "remainders that leave a gap": filters("(n) => n % 2 === 0", "(n) => n % 2 === 1"),
    "the same test twice": filters("(n) => n > 1", "(n) => !!(n > 1)"),
    "half of De Morgan's law": filters("(n) => n && isEven(n)", "(n) => !n && !isEven(n)"),
    "loose against strict": filters("(n) => n == 1", "(n) => n !== 1"),
    "the item against the index": filters("(n, i) => n === 1", "(i, n) => n !== 1"),
    "other properties under one name": filters(
      "({ done: x }) => x",
      "({ name: x }) => !x",
      "tasks",
    ),
    "a test that counts": `let c = 0;\n${filters("() => c++ % 2", "() => !(c++ % 2)")}`,
    "a test that records": `const seen = new Set();\nconst isNew = (n: number) => !seen.has(n) && seen.add(n);\n${filters("isNew", "(n) => !isNew(n)")}`,
    "a test that draws": filters("() => Math.random() < 2", "() => !(Math.random() < 2)"),
    "a regular expression that remembers": `const r = /./g;\n${filters("(t) => r.test(t.name)", "(t) => !r.test(t.name)", "tasks")}`,
    "a named test that takes the index": `const is = (n: number, i = 0) => n > i;\n${filters("is", "(n) => !is(n)")}`,
    "a test that takes the array": filters("(n, i, all) => all[n]", "(n, i, all) => !all[n]"),
    "a typed array": `const bytes = new Uint8Array(2);\n${filters(...evens, "bytes")}`,
    "a literal with a hole": `const xs = [1, , 2] as number[];\n${filters(...evens, "xs")}`,
    "an array that is made sparse": `const xs: number[] = new Array(3);\n${filters(...evens, "xs")}`,
    "a deleted item": `const xs = [1, 2];\ndelete xs[0];\n${filters(...evens, "xs")}`,
    "a source that is pushed to between": filters(...evens, "ns", "ns.push(3);\n"),
    "a source that is replaced between": `let xs = ns;\n${filters(...evens, "xs", "xs = [3];\n")}`,
    "items that change between": filters(
      "(t) => t.done",
      "(t) => !t.done",
      "tasks",
      "a.forEach((t) => { t.done = false; });\n",
    ),
    "a number above 0 against 0": filters("(n) => n > 0", "(n) => n === 0"),
    "a field that is made sparse": `return new (class {\n  xs: number[] = new Array(3);\n  run() {\n${filters(...evens, "this.xs")}\n  }\n})().run();`,
    "a variable that starts sparse": `let xs: number[] = Array(3);\nif (k) xs = ns;\n${filters(...evens, "xs")}`,
    "a source that the first filter replaces": `let xs = ns, b;\nxs = xs.filter(isEven);\nb = xs.filter((n) => !isEven(n));\nreturn [xs, b];`,
    "keys that are names already":
      "return { k: ns.filter(isEven), odd: ns.filter((n) => !isEven(n)) };",
    "a key that a helper has":
      "return { partition: ns.filter(isEven), odd: ns.filter((n) => !isEven(n)) };",
    "a property that runs first":
      "return { n: ns.pop(), a: ns.filter(isEven), b: ns.filter((n) => !isEven(n)) };",
    "two sources": `const a = ns.filter(isEven);\nconst b = a.filter((n) => !isEven(n));${END}`,
  });
  fixes({
    "a named test": { code: filters(...evens), output: split("isEven") },
    "the negation first": {
      code: filters(...evens.toReversed()),
      output: split("isEven", "ns", "[b, a]"),
    },
    "other parameter names": {
      code: filters("(t) => t.done", "function (u) { return !u.done; }", "tasks"),
      output: split("(t) => t.done", "tasks"),
    },
    "destructured items": {
      code: filters("({ done }) => done", "({ done }) => !done", "tasks"),
      output: split("({ done }) => done", "tasks"),
    },
    "a comparison turned round": {
      code: filters("(n) => n === 1", "(n) => 1 !== n"),
      output: split("(n) => n === 1"),
    },
    "an order with no NaN in it": {
      code: filters("(_, i) => i < 2", "(_, i) => 2 <= i"),
      output: split("(_, i) => i < 2"),
    },
    "De Morgan's law": {
      code: filters("(n) => !n || !isEven(n)", "(n) => n && isEven(n)"),
      output: split("(n) => n && isEven(n)", "ns", "[b, a]"),
    },
    truthiness: { code: filters("Boolean", "(n) => !n"), output: split("Boolean") },
    "a type guard": {
      code: `const a = mixed.filter(isText);\nconst b = mixed.filter((x) => !isText(x));\nreturn [a[0].trim(), b[0].toFixed()];`,
      output: `const [a, b] = partition(mixed, isText);\nreturn [a[0].trim(), b[0].toFixed()];`,
    },
    "an inferred guard": {
      code: `const a = mixed.filter((x) => typeof x !== "string");\nconst b = mixed.filter((x) => typeof x === "string");\nreturn [b[0].trim(), a[0].toFixed()];`,
      output: `const [b, a] = partition(mixed, (x) => typeof x === "string");\nreturn [b[0].trim(), a[0].toFixed()];`,
    },
    "one declaration, with types": {
      code: `const a: unknown[] = ns.filter(isEven), b: number[] = ns.filter((n) => !isEven(n));${END}`,
      output: split("isEven", "ns", "[a, b]: [unknown[], number[]]"),
    },
    "a harmless statement and a comment between": {
      code: filters(...evens, "ns", "if (a.length === 0) return k;\n// The rest.\n"),
      output: `// The rest.\nconst [a, b] = partition(ns, isEven);\nif (a.length === 0) return k;${END}`,
    },
    "a length above 0 against 0": {
      code: filters("(t) => t.name.length > 0", "(t) => t.name.length === 0", "tasks"),
      output: split("(t) => t.name.length > 0", "tasks"),
    },
    "true against false": {
      code: filters("(t) => t.done === true", "(t) => t.done === false", "tasks"),
      output: split("(t) => t.done === true", "tasks"),
    },
    "a check for null": {
      code: filters("(t) => t == null", "(t) => t != null", "tasks"),
      output: split("(t) => t == null", "tasks"),
    },
    "a regular expression": {
      code: filters("(t) => /a/.test(t.name)", "(t) => !/a/.test(t.name)", "tasks"),
      output: split("(t) => /a/.test(t.name)", "tasks"),
    },
    assignments: {
      code: `let a, b;\na = ns.filter(isEven);\nb = ns.filter((n) => !isEven(n));${END}`,
      output: `let a, b;\n[a, b] = partition(ns, isEven);${END}`,
    },
    "an object literal": {
      code: "return { k, odd: ns.filter((n) => !isEven(n)), even: ns.filter(isEven) };",
      output: "const [even, odd] = partition(ns, isEven);\nreturn { k, odd, even };",
    },
    "an array literal": {
      code: "return [ns.filter((n) => n !== 1), ns.filter((n) => n === 1)];",
      output: "return partition(ns, (n) => n !== 1);",
    },
  });
  suggests({
    "a test that is out of sight": {
      code: filters("(n) => log(n)", "(n) => !log(n)"),
      output: split("(n) => log(n)"),
      says: /no side effect/,
      differs: true,
    },
    "a call between": {
      code: filters(...evens, "ns", "log(a);\n"),
      output: `const [a, b] = partition(ns, isEven);\nlog(a);${END}`,
      says: /between the filters/,
    },
    "an array that may be sparse": {
      code: `const xs = [2];\nxs[2] = 1;\n${filters(...evens, "xs")}`,
      output: `const xs = [2];\nxs[2] = 1;\n${split("isEven", "xs")}`,
      says: /no holes/,
      differs: true,
    },
    "a guard on the second": {
      code: filters("isText", "(x): x is 1 => !isText(x)", "mixed"),
      output: split("isText", "mixed"),
      says: /other types/,
    },
    ...Object.fromEntries(
      [
        [
          "a guard for more than the items",
          '("a" | 1)[] = ["a", 1]',
          "isText",
          "(x) => !isText(x)",
        ],
        [
          "a test of anything",
          "(string | 1)[] = [k]",
          "(x: unknown) => x === 1",
          "(x: unknown) => x !== 1",
        ],
        ["a result type", "(string | 1)[] = [k]", "(x): boolean => x === 1", "(x) => x !== 1"],
        [
          "a union that only the negation narrows",
          "({ e: 1 } | { e?: 0 })[] = [{}]",
          "(x) => x.e",
          "(x) => !x.e",
        ],
      ].map(([name, items, kept, dropped]) => [
        name,
        {
          code: `const xs: ${items};\n${filters(kept, dropped, "xs")}`,
          output: `const xs: ${items};\n${split(kept, "xs")}`,
          says: /other types/,
        },
      ]),
    ),
    "a test that is left unused": {
      code: `const isOdd = (n: number) => !isEven(n);\n${filters("isEven", "isOdd")}`,
      output: `const isOdd = (n: number) => !isEven(n);\n${split("isEven")}`,
      says: /left unused/,
    },
    "assigned properties": {
      code: "const o = { a: ns, b: ns };\no.a = ns.filter(isEven);\no.b = ns.filter((n) => !isEven(n));\nreturn o;",
      output: "const o = { a: ns, b: ns };\n[o.a, o.b] = partition(ns, isEven);\nreturn o;",
      says: /assigned after/,
    },
    "a source of unknown type": {
      filename: "file.js",
      setup: "",
      head: 'function f(k, xs = JSON.parse("[0, 1]"))',
      code: filters("(x) => x", "(x) => !x", "xs"),
      output: split("(x) => x", "xs"),
      says: /plain array/,
    },
  });
});

describe("loops", () => {
  const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "byHand" });
  const START = "const a: number[] = [];\nconst b: number[] = [];\n";
  const SORT = "if (isEven(n)) a.push(n); else b.push(n);";
  const loop = (body, start = START, head = "const n of ns") =>
    `${start}for (${head}) { ${body} }${END}`;
  const typed = (test, source) => split(test, source, "[a, b]: [number[], number[]]");
  const output = typed("(n) => isEven(n)");
  ignores({
    "something other than the item": loop("if (isEven(n)) a.push(n * 2); else b.push(n);"),
    "two items": loop("if (isEven(n)) a.push(n, n); else b.push(n);"),
    "a third way": loop("if (n > 4) a.push(n); else if (n) b.push(n);"),
    "more in the loop": loop(`${SORT} log(n);`),
    "a break": loop("if (n > 4) { a.push(n); break; } b.push(n);"),
    "one array twice": loop("if (isEven(n)) a.push(n); else a.push(n);"),
    "a test that reads a half": loop("if (a.length < 2) a.push(n); else b.push(n);"),
    "a test that assigns the item": loop(
      "if ((n += 1)) a.push(n); else b.push(n);",
      START,
      "let n of ns",
    ),
    "an array that is not empty": loop(SORT, "const a = [0];\nconst b: number[] = [];\n"),
    "an array that is used before": loop(SORT, `${START}log(a);\n`),
    "arrays from an outer block": `${START}for (const _ of k) for (const n of ns) { ${SORT} }${END}`,
    "a hoisted function that reads a half": `${loop("if (room()) a.push(n); else b.push(n);")}\nfunction room() { return a.length < 2; }`,
    "a test that awaits": {
      head: "async function f(k: string)",
      code: loop("if (await isEven(n)) a.push(n); else b.push(n);"),
    },
    "a var that lives on": loop(SORT, START, "var n of ns").replace("0]", "n]"),
    "the values of a Map": `${START}new Map([[1, 2]]).forEach((n) => { ${SORT} });${END}`,
    "forEach over holes": `${START}[1, , 2].forEach((n) => { ${SORT} });${END}`,
    "a named test that is used again": loop("const is = n > 1; (is && is ? a : b).push(n);"),
    "the next item": loop(
      "(ns[i] ? a : b).push(ns[i + 1]);",
      START,
      "let i = 0; i < ns.length; i++",
    ),
    "a test that moves the item": loop(
      "(ns.shift() ? a : b).push(ns[i]);",
      START,
      "let i = 0; i < ns.length; i++",
    ),
    "a loop from 1": loop(`const n = ns[i]; ${SORT}`, START, "let i = 1; i < ns.length; i++"),
  });
  fixes({
    "if and else": { code: loop(SORT), output },
    "an inverted test and continue": {
      code: loop("if (!isEven(n)) { b.push(n); continue; } a.push(n);"),
      output,
    },
    "a choice of array": { code: loop("(isEven(n) ? a : b).push(n);"), output },
    forEach: {
      code: `${START}ns.forEach((n) => (isEven(n) ? a.push(n) : b.push(n)));${END}`,
      output,
    },
    "an index": {
      code: loop(
        "const n = ns[i]; (i > n ? a : b).push(n);",
        START,
        "let i = 0; i < ns.length; i++",
      ),
      output: typed("(n, i) => i > n"),
    },
    "an item that is read by its index": {
      code: loop(
        "if (ns[i] === i + 1) a.push(ns[i]); else b.push(ns[i]);",
        START,
        "let i = 0, end = ns.length; i < end; i += 1",
      ),
      output: typed("(item, i) => item === i + 1"),
    },
    "a named test": {
      code: loop("const is = isEven(n); if (!is) b.push(n); else a.push(n);"),
      output,
    },
    "a named choice": { code: loop("const half = isEven(n) ? a : b; half.push(n);"), output },
    "a type guard": {
      typed: true,
      code: loop(
        "if (isText(x)) a.push(x); else b.push(x);",
        "const a: string[] = [], b: number[] = [];\n",
        "const x of mixed",
      ),
      output: split("(x) => isText(x)", "mixed", "[a, b]: [string[], number[]]"),
    },
    typeof: {
      code: loop(
        'if (typeof x === "string") a.push(x); else b.push(x);',
        "const a: string[] = [], b: number[] = [];\n",
        "const x of mixed",
      ),
      output: split('(x) => typeof x === "string"', "mixed", "[a, b]: [string[], number[]]"),
    },
    "a test with a side effect, over a Set": {
      code: loop("if (log(n)) a.push(n); else b.push(n);", START, "const n of new Set(ns)"),
      output: typed("(n) => log(n)", "new Set(ns)"),
    },
    "arrays with no types, and code between": {
      code: loop(SORT, "const a = [], b = [];\nlog(k);\n"),
      output: `log(k);\n${split("(n) => isEven(n)")}`,
    },
    "types in JSDoc": {
      filename: "file.js",
      setup: "",
      code: loop(
        "if (n) a.push(n); else b.push(n);",
        "/** @type {number[]} */\nconst a = [];\n/** @type {number[]} */\nconst b = [];\n",
        "const n of [1, 0]",
      ),
      output: `/** @type {[number[], number[]]} */\n${split("(n) => n", "[1, 0]")}`,
    },
  });
  suggests({
    "an item that the test narrows": {
      code: loop(
        "if (isText(x) && x) a.push(x); else b.push(x);",
        "const a = [], b = [];\n",
        "const x of mixed",
      ),
      output: split("(x) => isText(x) && x", "mixed"),
      says: /other types/,
    },
  });
});

describe("reduce", () => {
  const { fixes, suggests, ignores } = casesFor(rule, { setup, messageId: "byHand" });
  const reduce = (callback, seed = "[[], []]") =>
    `return ns.reduce<number[][]>(${callback}, ${seed});`;
  const output = "return partition(ns, (n) => n > 1);";
  ignores({
    "a seed that is not empty": reduce("(p, n) => (p[n > 1 ? 0 : 1].push(n), p)", "[[0], []]"),
    "halves that swap": reduce("([a, b], n) => { (n > 1 ? a : b).push(n); return [b, a]; }"),
    "a test that reads a half": reduce("(p, n) => (p[p[0].length ? 1 : 0].push(n), p)"),
    "another pair": `const q = [[0], [0]];\n${reduce("(p, n) => (q[n > 1 ? 0 : 1].push(n), p)")}`,
    "items that go in front": reduce("([a, b], n) => (n > 1 ? [[n, ...a], b] : [a, [n, ...b]])"),
    "an object that is passed on":
      "return log(ns.reduce((p, n) => ((n ? p.x : p.y).push(n), p), { x: [] as number[], y: [] as number[] }));",
  });
  fixes({
    "a choice of index": {
      code: reduce("(p, n) => { p[n > 1 ? 0 : 1].push(n); return p; }"),
      output,
    },
    copies: { code: reduce("([a, b], n) => (n > 1 ? [[...a, n], b] : [a, [...b, n]])"), output },
    concat: {
      code: reduce("([a, b], n) => (n > 1 ? [a.concat([n]), b] : [a, b.concat([n])])"),
      output,
    },
    "the failures first": {
      code: reduce("([a, b], n) => { if (n > 1) b.push(n); else a.push(n); return [a, b]; }"),
      output: "return partition(ns, (n) => !(n > 1));",
    },
    "a declared result": {
      code: `const [a, b] = ns.reduce((p, n) => (p[n ? 0 : 1].push(n), p), [[], []] as unknown[][]);\na.push(k);${END}`,
      output: `const [a, b]: unknown[][] = partition(ns, (n) => n);\na.push(k);${END}`,
    },
    "an object that is returned": {
      code: "return ns.reduce((p, n) => ((n ? p.y : p.x).push(n), p), { x: [] as number[], y: [] as number[] });",
      output: "const [y, x] = partition(ns, (n) => n);\nreturn { x, y };",
    },
    "an object that is taken apart": {
      code: `const { y: b, x: a } = ns.reduce((p, n) => ((n ? p.x : p.y).push(n), p), { x: [] as number[], y: [] as number[] });${END}`,
      output: split("(n) => n"),
    },
  });
  suggests({
    "a union whose declared type would be lost": {
      setup: "type Shape = { is: 1 } | { is: 2 };\nconst xs: Shape[] = [{ is: 1 }, { is: 2 }];",
      code: "return xs.reduce<Shape[][]>((p, x) => (p[x.is === 1 ? 0 : 1].push(x), p), [[], []]);",
      output: "return partition(xs, (x) => x.is === 1);",
      says: /other types/,
    },
  });
});

describe("what the halves would no longer be", () => {
  const { suggests, ignores } = casesFor(rule, { setup });
  ignores({
    iterators: {
      filename: "file.js",
      setup: "function* count() { yield 1; }",
      code: "const all = count();\nreturn () => [all.filter((n) => n === 1), all.filter((n) => n !== 1)];",
    },
  });
  suggests({
    "arrays of wider items": {
      code: "return log(ns.reduce<[unknown[], unknown[]]>((p, n) => (p[n > 1 ? 0 : 1].push(n), p), [[], []]));",
      output: "return log(partition(ns, (n) => n > 1));",
      says: /type/,
    },
  });
});
