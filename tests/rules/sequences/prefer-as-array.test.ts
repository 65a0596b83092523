import { describe } from "vitest";
import rule from "../../../rules/sequences/prefer-as-array";
import { casesFor } from "../support/cases";

const { fixes, suggests, ignores } = casesFor(rule, {
  messageId: "needlessCopy",
  setup: "export const ns = [3, 1, 2];\nexport const items: Iterable<number> = ns;",
});
const copied = (rest, copy = "[...items]") => `const xs = ${copy};\n${rest}`;
const viewed = (rest, copy) => ({
  code: copied(rest, copy),
  output: copied(rest, "asArray(items)"),
});

describe("look-alikes", () => {
  ignores({
    "a copy that is sorted": "return [...items].sort();",
    "a copy that is written to": copied("xs[0] = 9;\nreturn xs[0];"),
    "a copy that is returned": copied("return xs;"),
    "a copy that is passed on": copied("return log(xs).length;"),
    "a copy that is compared": copied("return xs === items;"),
    "a copy that a closure reads": copied("return () => xs.length;"),
    "an iterator over the copy": copied("return xs.values();"),
    "a callback that gets the copy": copied("return xs.map((x, i, all) => all.pop());"),
    "a copy that is declared mutable": "const xs: number[] = [...items];\nreturn xs.length;",
    "a source that changes under another name": copied("ns.push(1);\nreturn xs.length;"),
    "a snapshot for a loop": "for (const n of [...ns]) ns.push(n);",
    "a call that is out of sight": "for (const n of [...items]) log(n);",
    "a callback by name": copied("return xs.map(log);"),
    "a pause": { head: "async function f()", code: copied("await 0;\nreturn xs.length;") },
    "a loop that pauses": {
      head: "async function f()",
      code: copied("for await (const n of ns) n;\nreturn xs.length;"),
    },
    "a loop that assigns an item": copied("for (ns[0] of xs);\nreturn xs[0];"),
    "a Set": "const set = new Set(ns);\nreturn [...set].length;",
    "a string": "return [...k].length;",
    "holes that map would skip": "const gaps = [1, , 2];\nreturn [...gaps].map(() => 0);",
    "more in the literal": "return [0, ...items].length;",
  });
});

describe("copies that are only read", () => {
  fixes({
    "by index": viewed("return xs.length > 0 ? xs[0] : k;"),
    "in a loop": viewed(
      "let sum = 0;\nfor (const x of xs) sum += x;\nreturn sum;",
      "Array.from(items)",
    ),
    "before the source changes": viewed("const first = xs[0];\nns.unshift(0);\nreturn first;"),
    "after a check that throws": viewed(
      'if (xs.length === 0) throw new Error("none");\nreturn xs[0];',
    ),
    "on the spot": { code: "return [...items].join(k);", output: "return asArray(items).join(k);" },
    "by a callback": viewed("return xs.filter((x) => x !== 1);"),
    "when nothing else can reach the source": {
      code: "const own = [k];\nfor (const x of [...own]) log(x);",
      output: "const own = [k];\nfor (const x of asArray(own)) log(x);",
    },
  });
  const unknown = { filename: "file.js", setup: "" };
  suggests({
    "what may be an array-like": {
      ...unknown,
      head: "function f(k, given = Reflect.apply(Object, null, [{ length: 1 }]))",
      code: "return Array.from(given).length;",
      output: "return asArray(given).length;",
      says: /must be iterable/,
      differs: true,
    },
    "what may have holes": {
      ...unknown,
      head: "function f(k, given = Reflect.construct(Array, [2]))",
      code: "return [...given].map(() => k);",
      output: "return asArray(given).map(() => k);",
      says: /no holes/,
      differs: true,
    },
  });
});
