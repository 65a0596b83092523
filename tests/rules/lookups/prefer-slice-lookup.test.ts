import { describe, expect } from "vitest";
import rule from "../../../rules/lookups/prefer-slice-lookup";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { typeErrors } from "../support/types";

const SETUP = 'import { toFrozenSet } from "primkit";\n\nconst words = toFrozenSet(["a", "bb"]);';
const { fixes, suggests, ignores, reportsOnly } = casesFor(rule, { setup: SETUP });
const VIEWED = `${SETUP.replace("{ to", "{ sliceLookup, to")}\nconst wordsSlices = sliceLookup(words);`;
const f = (body) => `\nexport const f = (k: string) => ${body};`;

describe("look-alikes", () => {
  ignores({
    "a built-in": "return new Set([k]).has(k.slice(1));",
    "a bound from the end": "return words.has(k.slice(0, -1));",
    "a slice that is used again": "const word = k.slice(1);\nreturn words.has(word) && word;",
    "a slice of an array": "return toFrozenSet([[k]]).has([k].slice(0, 1));",
    "a key that is cast": 'return toFrozenSet(["a"] as const).has(k.slice(0, 1) as "a");',
  });
});

describe("findings", () => {
  fixes({
    "prefixes, through one view": {
      whole: true,
      code: SETUP + f("[\n  words.has(k.slice(0, 2)),\n  words.has(k.substring(0, 1)),\n]"),
      output:
        VIEWED +
        f(
          "[\n  wordsSlices.has(k, 0, Math.min(2, k.length)),\n  wordsSlices.has(k, 0, Math.min(1, k.length)),\n]",
        ),
    },
    "a HashMap with other keys too": {
      whole: true,
      code: `import { HashMap } from "primkit";\n\nconst m = new HashMap<string | number, number>([["b", 1], [2, 2]]); // mixed${f("m.get(k.slice(0, 1))")}`,
      output: `import { HashMap, sliceLookup } from "primkit";\n\nconst m = new HashMap<string | number, number>([["b", 1], [2, 2]]); // mixed\nconst mSlices = sliceLookup(m);${f("mSlices.get(k, 0, Math.min(1, k.length))")}`,
    },
  });
  suggests({
    "bounds that may be out of range": {
      whole: true,
      code: SETUP + f("words.has(k.slice(1, 3))"),
      output: VIEWED + f("wordsSlices.has(k, 1, 3)"),
      says: /throws unless the bounds/,
      check(before, after) {
        expect(["abb", "abc"].map(load(after).f)).toEqual([true, false]);
        expect(load(before).f("aa")).toBe(true);
        expect(() => load(after).f("aa")).toThrow(RangeError);
        expect(typeErrors(after, "file.ts")).toEqual([]);
      },
    },
  });
  reportsOnly({
    "a HashSet that is passed in": {
      setup: 'import type { HashSet } from "primkit";',
      code: "return (words: HashSet<string>) => words.has(k.slice(1));",
      says: /Make one sliceLookup\(words\)/,
    },
  });
});
