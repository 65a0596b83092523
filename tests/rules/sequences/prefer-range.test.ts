import { describe, expect, it } from "vitest";
import rule from "../../../rules/sequences/prefer-range";
import { casesFor } from "../support/cases";
import { fix, lint } from "../support/lint";

const { fixes, suggests, ignores } = casesFor(rule, { messageId: "counts" });
const gives = (before, after, setup = "") => ({
  setup,
  code: `return ${before};`,
  output: `return ${after};`,
});

describe("look-alikes and traps", () => {
  ignores({
    "a fractional length": "return Array.from({ length: 2.5 }, (_, i) => i);",
    "a count that is a string": 'return [...Array("3").keys()];',
    "a shadowed Array": "const Array = (n: number) => [n];\nreturn [...Array(3).keys()];",
    "the keys of a real array": "return [...[k, k].keys()];",
    "an iterator that is kept": "const ids = Array(3).keys();\nids.next();\nreturn [...ids];",
    "text before the index": "return Array.from({ length: 2 }, (_, i) => k + i);",
    "what may be text": {
      filename: "file.js",
      code: "return Array.from({ length: 2 }, (_, i) => k + i);",
    },
    "a multiple of the index": "return Array.from({ length: 2 }, (_, i) => i * 2);",
    "the index twice": "return Array.from({ length: 3 }, (_, i) => i + i);",
    "a start with a side effect": "return Array.from({ length: 2 }, (_, i) => log(1) + i);",
    "a start that the count changes": "let n = 1;\nreturn Array.from(Array(++n), (_, i) => n + i);",
    "a step of zero": "return Array.from({ length: 2 }, (_, i) => 1 + i * 0);",
    "a start past the safe integers": "return Array.from({ length: 2 }, (_, i) => 1e20 + i);",
    "an async callback": "return Promise.all(Array.from({ length: 2 }, async (_, i) => i));",
    "a type of its own": "return Array.from({ length: 2 }, (_, i): number | string => i + 1);",
    "a cast item": "return Array.from({ length: 2 }, (_, i) => i as 0 | 1);",
    "a constant literal": "return [...Array(2).keys()] as const;",
    "map over holes": "return Array(2).map((_, i) => i);",
    "a range that is mapped": "return [...Array(2).keys()].map((i) => k + i);",
    "a loop that reads its items": "for (const item of Array(2).fill(k)) log(item);",
  });
});

describe("arrays of indexes", () => {
  const sources = [
    "[...Array(k.length).keys()]",
    "[...new Array(k.length).keys()]",
    "Array.from(Array(k.length).keys())",
    "Array.from({ length: k.length }, (_, i) => i)",
    "Array.from({ length: k.length }, function (_, i) { return i; })",
    "[...Array(k.length)].map((_, i) => i)",
    "Array(k.length).fill(0).map((_, i) => i)",
  ];
  fixes(
    Object.fromEntries(sources.map((code) => [code, gives(code, "range(k.length).toArray()")])),
  );
  fixes({
    "a length that may be negative": gives(
      "Array.from({ length: k.length - 2 }, (_, i) => i)",
      "range(k.length - 2).toArray()",
    ),
    "an array that is changed": gives(
      "[...Array(3).keys()].reverse()",
      "range(3).toArray().reverse()",
    ),
    "a spread": gives("[-1, ...Array(2).keys()]", "[-1, ...range(2)]"),
    "a Set": gives("new Set(Array(2).keys())", "new Set(range(2))"),
    "a loop": {
      code: "for (const i of [...Array(k.length).keys()]) log(i);",
      output: "for (const i of range(k.length)) log(i);",
    },
    "a loop that ignores its items": {
      code: "for (const _ of new Array(k.length)) log(k);",
      output: "for (const _ of range(k.length)) log(k);",
    },
    "a comment": {
      code: "return [...Array(2 /* Two. */).keys()];",
      output: "/* Two. */\nreturn range(2).toArray();",
    },
  });
});

describe("other progressions", () => {
  const from = (length, item) => `Array.from({ length: ${length} }, (_, i) => ${item})`;
  fixes({
    "from one": gives(from("k.length", "i + 1"), "sequence(1, k.length).toArray()"),
    "from a count": gives(from(2, "k.length + i"), "sequence(k.length, 2).toArray()"),
    downwards: gives(from(3, "0 - i"), "sequence(0, 3, -1).toArray()"),
    "a float step": gives(from(9, "0.3 + i * 0.1"), "sequence(0.3, 9, 0.1).toArray()"),
    "a negative step, subtracted": gives(from(3, "1 - -2 * i"), "sequence(1, 3, -(-2)).toArray()"),
    "shifted keys": gives("[...Array(2).keys()].map((i) => i + 1)", "sequence(1, 2).toArray()"),
    "two ends": gives(from("2 - k.length", "k.length + i"), "range(k.length, 2).toArray()"),
    "an inclusive end": gives(
      from("k.length - 2 + 1", "2 + i"),
      "range(2, k.length, { inclusive: true }).toArray()",
    ),
    "pages that are mapped": gives(
      `${from(2, "i + 1")}.map((n) => k + n)`,
      "sequence(1, 2).map((n) => k + n)",
    ),
    "a callback that wants the array": gives(
      `${from(2, "i + 1")}.map((...all) => all)`,
      "sequence(1, 2).toArray().map((...all) => all)",
    ),
  });
  suggests({
    "a length that may be a fraction": {
      ...gives(from("k.length / 2", "i"), "range(k.length / 2).toArray()"),
      says: /rounds up/,
      differs: true,
    },
    "a length that may be negative": {
      ...gives(from("k.length - 2", "i + 1"), "sequence(1, k.length - 2).toArray()"),
      says: /0 or more/,
      differs: true,
    },
    "a count that may be no number": {
      filename: "file.js",
      ...gives("[...Array(k).keys()]", "range(k).toArray()"),
      differs: true,
    },
    "a step that may be zero": {
      ...gives(from(2, "1 + i * k.length"), "sequence(1, 2, k.length).toArray()"),
      differs: true,
    },
    "a start that is missing when there are no items": {
      typed: true,
      code: `const parts = k.split("");\nreturn ${from("parts.length", "parts[0].length + i")};`,
      output:
        'const parts = k.split("");\nreturn sequence(parts[0].length, parts.length).toArray();',
      says: /even if there are no items/,
      differs: true,
    },
    "ends of unknown type": {
      filename: "file.js",
      head: "function f(k, a = 1, b = 4)",
      ...gives(from("b - a", "a + i"), "range(a, b).toArray()"),
      says: /`a` and `b` must be whole numbers/,
    },
  });
});

describe.each([false, true])("beside prefer-times, with indexed %s", (indexed) => {
  const entries = [
    ["primkit/prefer-range", "warn"],
    ["primkit/prefer-times", ["warn", { indexed }]],
  ];
  it.each([
    ["[...Array(n)].map((_, i) => i)", "range", "range(n).toArray()"],
    ["Array.from({ length: 3 }, (_, i) => i + 1)", "range", "sequence(1, 3).toArray()"],
    ["[...Array(n).keys()].map((i) => [i])", "times", "times(n, (i) => [i])"],
    ["Array.from(Array(n).keys(), (i) => [i])", "times", "times(n, (i) => [i])"],
    ["Array.from({ length: n }, (_, i) => i).map((i) => [i])", "times", "times(n, (i) => [i])"],
    ["[...Array(3)].map((_, i) => n + i)", "times", "times(3, (i) => n + i)"],
    indexed
      ? ["Array.from({ length: n }, (_, i) => i)", "times", "times(n, (i) => i)"]
      : ["Array.from({ length: n }, (_, i) => i)", "range", "Array.from("],
  ])("%s is reported once, by prefer-%s", (site, owner, result) => {
    const code = `export const f = (n: number) => ${site};\n`;
    for (const rules of [entries, entries.toReversed()].map(Object.fromEntries)) {
      expect(lint(code, { rules }).map(({ ruleId }) => ruleId)).toEqual([
        `primkit/prefer-${owner}`,
      ]);
      expect(fix(code, { rules })).toContain(`=> ${result}`);
    }
  });
});
