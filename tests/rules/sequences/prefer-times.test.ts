import { describe } from "vitest";
import rule from "../../../rules/sequences/prefer-times";
import { casesFor } from "../support/cases";

const { fixes, suggests, ignores } = casesFor(rule, { messageId: "throwAway" });
const lodash = {
  range(start, end) {
    const [from, to] = end === undefined ? [0, start] : [start, end];
    return Array.from(
      { length: Math.ceil(Math.abs(to - from)) },
      (_, i) => from + (to < from ? -i : i),
    );
  },
  noop() {},
};
const modules = { lodash };

describe("look-alikes and traps", () => {
  ignores({
    "a count that is a string": 'return Array("3").fill(0).map((_, i) => i);',
    "a count that is undefined": "return [...Array(undefined)].map((_, i) => i);",
    "several items": "return Array(1, 2).fill(0).map((_, i) => i);",
    "a spread count": "return Array(...[2]).fill(0).map((_, i) => i);",
    "a shadowed Array": "const Array = (n: number) => [n];\nreturn [...Array(3)].map((_, i) => i);",
    "more in the literal": "return [0, ...Array(2)].map((_, i) => i);",
    "a hole after the spread": "return [...Array(2), ,].map((_, i) => i);",
    "a partial fill": "return Array(3).fill(0, 1).map((_, i) => i);",
    "a fill value with a side effect": "return Array(2).fill(log(k)).map((_, i) => i);",
    "a callback that uses its item": "return Array(2).fill(k).map((item, i) => item + i);",
    "a callback that uses the array": "return [...Array(2)].map((_, i, all) => all.length + i);",
    "a default for the item": "return [...Array(2)].map((_ = log(1)) => 0);",
    "rest parameters": "return [...Array(2)].map((...args) => args.length);",
    arguments: "return [...Array(2)].map(function () { return arguments.length; });",
    "a callback that calls itself":
      "return [...Array(2)].map(function down(_, i): number { return i && down(0, i - 1); });",
    "a callback with JSDoc": {
      filename: "file.js",
      code: "return [...Array(2)].map(/** @param {unknown} _ @param {number} i */ (_, i) => i);",
    },
    "a callback by name": "return [...Array(2)].map(String);",
    "a callback by name that takes the item":
      "const show = (item: unknown) => item;\nreturn [...Array(2)].map(show);",
    "a callback by name that takes two indexes":
      "const add = (a: number, b: number) => a + b;\nreturn [...Array(2).keys()].map(add);",
    thisArg: "return [...Array(2)].map(function (this: string) { return this; }, k);",
    "other properties beside length": "return Array.from({ length: 2, 0: k }, () => k);",
    "an index, by default": "return Array.from({ length: 2 }, (_, i) => i * 2);",
    "an optional call": "return [...Array(2)]?.map((_, i) => i);",
    "a range from elsewhere": "const range = (n: number) => [n];\nreturn range(2).map((i) => i);",
    "a range that does not start at 0": {
      setup: 'import { range } from "lodash";',
      modules,
      code: "return range(1, 3).map((i) => i);",
    },
    "a range that rounds up": {
      setup: 'import { range } from "lodash";',
      modules,
      code: "return range(2.5).map((i) => i);",
    },
  });
});

describe("sources", () => {
  const sources = [
    "Array(k.length).fill(0)",
    "new Array(k.length).fill(null)",
    "new Array<number>(k.length).fill(0)",
    "[...Array(k.length)]",
    "[...new Array(k.length).keys()]",
    "[...Array(k.length).fill(k)]",
    "Array.from(Array(k.length))",
    "Array.from(Array(k.length).keys())",
    "Array.from({ length: k.length })",
    "Array.from({ length: k.length }, (_, i) => i)",
    "Array.apply(null, Array(k.length))",
    "([...Array(k.length)] as undefined[])",
  ];
  const output = "return times(k.length, (i) => log(i));";
  fixes(
    Object.fromEntries(
      sources.map((source) => [
        source,
        { code: `return ${source}.map((_, i) => log(i));`, output },
      ]),
    ),
  );
  fixes({
    "Array.from with a callback": {
      code: "return Array.from(Array(k.length), (_, i) => log(i));",
      output,
    },
    "an array-like, when the index is ignored": {
      messageId: "arrayLike",
      code: "return Array.from({ length: 2.5 }, () => log(k));",
      output: "return times(2.5, () => log(k));",
    },
    "an array-like, with the option": {
      messageId: "arrayLike",
      options: { indexed: true },
      code: "return Array.from({ length: k.length }, (_, i) => log(i));",
      output,
    },
    "an array-like of any length": {
      filename: "file.js",
      code: 'const length = k || "2";\nreturn Array.from({ length }).map(() => k);',
      output: 'const length = k || "2";\nreturn times(length, () => k);',
    },
    "a count with a side effect": {
      code: "return Array(Number(log(2))).fill(0).map(() => log(k));",
      output: "return times(Number(log(2)), () => log(k));",
    },
    "a count that only the checker knows": {
      typed: true,
      code: "return [...Array(log(2))].map(() => k);",
      output: "return times(log(2), () => k);",
    },
    "lodash, whose import goes": {
      whole: true,
      modules,
      messageId: undefined,
      code: 'import { range } from "lodash";\n\nexport const f = (k: string) => [range(k.length).map((i) => i), range(0, 2).map(() => k)];',
      output:
        'import { times } from "primkit";\n\nexport const f = (k: string) => [times(k.length, (i) => i), times(2, () => k)];',
    },
    "lodash, whose import stays": {
      whole: true,
      modules,
      code: 'import * as _ from "lodash";\n\nexport const f = () => [_.range(2).map((i) => i), _.range(1)];',
      output:
        'import * as _ from "lodash";\nimport { times } from "primkit";\n\nexport const f = () => [times(2, (i) => i), _.range(1)];',
    },
  });
  suggests({
    "a count that may be no number": {
      filename: "file.js",
      code: "return [...Array(k)].map((_, i) => i);",
      output: "return times(k, (i) => i);",
      says: /`k` must be a number/,
      differs: true,
    },
    "a default that callers need not match": {
      filename: "file.js",
      head: "function f(k = 3)",
      code: "return [...Array(k)].map((_, i) => i);",
      output: "return times(k, (i) => i);",
      differs: true,
    },
    holes: {
      code: "return Array(2).map((_, i) => i);",
      output: "return times(2, (i) => i);",
      says: /never runs/,
      differs: true,
    },
    "a lodash range that may count down": {
      whole: true,
      modules,
      code: 'import { range } from "lodash";\nexport const f = (k: string) => range(k.length - 2).map((i) => i);',
      output:
        'import { times } from "primkit";\nexport const f = (k: string) => times(k.length - 2, (i) => i);',
      differs: true,
    },
  });
});

describe("callbacks", () => {
  const callback = (before, after, source = "[...Array(2)]") => ({
    code: `return ${source}.map(${before});`,
    output: `return times(2, ${after});`,
  });
  fixes({
    "an unused item": callback("_ => k", "() => k"),
    "an unused index and array": callback("(_, _i, _all) => k", "() => k"),
    "an annotated index": callback(
      "(_: unknown, i: number): string => k + i",
      "(i: number): string => k + i",
    ),
    "the item of keys()": callback("i => i * 2", "i => i * 2", "[...Array(2).keys()]"),
    "an object": callback("(_, i) => ({ i })", "(i) => ({ i })"),
    "a function": callback("function (_, i) { return i; }", "function (i) { return i; }"),
    "an async function": {
      code: "return Promise.all([...Array(2)].map(async (_, i) => i));",
      output: "return Promise.all(times(2, async (i) => i));",
    },
    "a name that takes nothing": {
      setup: "const make = () => log(1);",
      ...callback("make", "make"),
    },
    "a name that takes the index": {
      setup: "const twice = (i: number) => i * 2;",
      ...callback("twice", "twice", "[...Array(2).keys()]"),
    },
    "a type argument": {
      code: "return [...Array(2)].map<string | number>((_, i) => i).concat(k);",
      output: "return times<string | number>(2, (i) => i).concat(k);",
    },
    "no space after return": {
      code: "return[...Array(2)].map(() => k);",
      output: "return times(2, () => k);",
    },
    "a chain over several lines": {
      code: "return Array(2)\n  .fill(0) // Any value.\n  .map((_, i) => {\n    return `${i}\n    kept`;\n  });",
      output: "// Any value.\nreturn times(2, (i) => {\n  return `${i}\n    kept`;\n});",
    },
    "nested ranges": {
      messageId: undefined,
      code: "return [...Array(2)].map((_, y) => [...Array(2)].map((_, x) => x + y));",
      output: "return times(2, (y) => times(2, (x) => x + y));",
    },
    JSX: {
      filename: "file.tsx",
      code: "return (\n  <ul>\n    {Array(k.length)\n      .fill(null)\n      .map((_, i) => (\n        <li key={i}>\n          {k}\n        </li>\n      ))}\n  </ul>\n);",
      output:
        "return (\n  <ul>\n    {times(k.length, (i) => (\n      <li key={i}>\n        {k}\n      </li>\n    ))}\n  </ul>\n);",
    },
  });
});
