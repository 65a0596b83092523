import { describe, expect, test } from "vitest";
import rule from "../../../rules/random/no-weak-random-string";
import { casesFor } from "../support/cases";
import {
  callsMathRandom,
  distinct,
  expectSettled,
  fullyFixed,
  profileOf,
  reportsOf,
  samplesOf,
} from "../support/samples";

const options = { checkIds: true };
const { suggests } = casesFor(rule, { options });
const BASE_36 = "0123456789abcdefghijklmnopqrstuvwxyz";
const PICK = "k[Math.floor(Math.random() * k.length)]";

describe("look-alikes", () => {
  test.each([
    "Math.random().toString();",
    "String(Math.random());",
    "Math.random().toString().slice(0, 4);",
    "Math.random().toFixed(2);",
    "rng.random().toString(36).slice(2); Math.random;",
    "const f = (Math) => Math.random().toString(36).slice(2);",
    `const k = "abc"; const one = ${PICK};`,
    `const k = ["red ", "green "]; let s = ""; for (let i = 0; i < 3; i++) s += ${PICK};`,
    `function f(k) { let s = ""; for (let i = 0; i < 3; i++) s += ${PICK}; }`,
    "let sum = 0; for (let i = 0; i < 3; i++) sum += Math.floor(Math.random() * 6);",
    `const k = "abc"; for (const row of rows) { let s = row.name; s += ${PICK}; }`,
    `const k = "abc"; Array.from({ length: 3 }, () => ${PICK}).join(", ");`,
  ])("%s", (code) => {
    expect(reportsOf(rule, code, "file.ts", options)).toEqual([]);
  });
});

describe("the digits of a fraction", () => {
  const digits = (code, output, length) => [
    code,
    {
      code: `return ${code};`,
      output: `return ${output};`,
      check(before, after) {
        const [old, mended] = [samplesOf(before), samplesOf(after)];
        expect(distinct(mended.map((one) => one.length))).toEqual([length]);
        expect(distinct(mended.join(""))).toEqual(distinct(old.join("").replaceAll(".", "")));
        expect(callsMathRandom(after)).toBe(false);
        expectSettled(after);
      },
    },
  ];
  const base36 = (length) => `randomString("${BASE_36}", ${length})`;
  suggests(
    Object.fromEntries([
      digits("Math.random().toString(36).slice(2)", base36(11), 11),
      digits("Math.random().toString(36).substr(2, 9)", base36(9), 9),
      digits("Math.random().toString(36).substring(2, 15)", base36(13), 13),
      digits("Math.random().toString(36).slice(-8)", base36(8), 8),
      digits("(Math.random() + 1).toString(36).substring(7)", base36(6), 6),
      digits("Math.random().toString(16).slice(2, 2 + k.length)", "randomHex(k.length)", 3),
      digits("Math.random().toString(16).slice(2).slice(0, 6)", "randomHex(6)", 6),
      digits('Math.random().toString(16).split(".")[1]!', "randomHex(13)", 13),
      digits('Math.random().toString(16).replace("0.", "")', "randomHex(13)", 13),
      digits("Math.random().toString(16)", "randomHex(15)", 15),
      digits(
        "Math.random().toString(16).slice(2, 8).toUpperCase()",
        "randomHex(6, { uppercase: true })",
        6,
      ),
      digits("Math.random().toString(16)[2]", "randomHex(1)", 1),
      digits("String(Math.random()).slice(2, 8)", 'randomString("0123456789", 6)', 6),
      digits(
        'Math.random().toString(36).replace(/[^a-z]+/g, "").slice(0, 5)',
        `randomString("${BASE_36.slice(10)}", 5)`,
        5,
      ),
    ]),
  );

  test.each([".slice(from, to)", "[at]"])("%s is left to be mended by hand", (cut) => {
    expect(
      reportsOf(rule, `export const id = Math.random().toString(36)${cut};`, "file.ts", options),
    ).toEqual(["digits by hand"]);
  });
});

describe("alphabets", () => {
  const { suggests } = casesFor(rule, {
    options,
    check(before, after) {
      expect(profileOf(samplesOf(after))).toEqual(profileOf(samplesOf(before)));
      expect(callsMathRandom(after)).toBe(false);
      expectSettled(after);
    },
  });
  const output = "return randomString(k, 4);";
  suggests({
    "a counting loop": {
      code: `let s = "";\nfor (let i = 0; i < 4; i++) s += ${PICK};\nreturn s;`,
      output,
    },
    "a loop that counts down": {
      code: `var s = "";\nfor (var i = 4; i > 0; --i) s = s + ${PICK};\nreturn s;`,
      output,
    },
    "a step in the test": {
      code: `let s = "";\nlet i = 4;\nwhile (i--) s += ${PICK};\nreturn s;`,
      output,
    },
    "a loop on the length": {
      code: `let s = "";\nwhile (s.length < 4) s += ${PICK};\nreturn s;`,
      output,
    },
    "a loop with its own variables": {
      code: `
        let s = "";
        const chars = "xyz";
        const size = chars.length;
        let n = 0;
        while (n < 4) {
          // One more.
          const at = (Math.random() * size) | 0;
          s += chars.charAt(at);
          n += 1;
        }
        return s + k;`,
      output: `
        const chars = "xyz";
        // One more.
        const s = randomString(chars, 4);
        return s + k;`,
    },
    "several declarators": {
      code: `var s = "", chars = k, i;\nfor (i = 1; i <= 4; i++) s += chars[~~(chars.length * Math.random())];\nreturn s;`,
      output: "var chars = k;\nreturn randomString(chars, 4);",
    },
    "a prefix": {
      code: `let s = "id_";\nfor (let i = 0; i < 4; i++) s += ${PICK};\nreturn s;`,
      output: 'let s = "id_";\ns += randomString(k, 4);\nreturn s;',
    },
    "a suffix": {
      code: `let s = "_id";\nfor (let i = 0; i < 4; i++) s = ${PICK} + s;\nreturn s;`,
      output: 'let s = "_id";\nfor (let i = 0; i < 4; i++) s = randomItem(k) + s;\nreturn s;',
    },
    "a loop that does more": {
      code: `let s = "";\nfor (let i = 0; i < 4; i++) {\n  if (i === 2) s += "-";\n  s += ${PICK};\n}\nreturn s;`,
      output:
        'let s = "";\nfor (let i = 0; i < 4; i++) {\n  if (i === 2) s += "-";\n  s += randomItem(k);\n}\nreturn s;',
    },
    "a counter that is read afterwards": {
      code: `let s = "", i;\nfor (i = 0; i < 4; i++) s += ${PICK};\nreturn s + i;`,
      output: 'let s = "", i;\nfor (i = 0; i < 4; i++) s += randomItem(k);\nreturn s + i;',
    },
    "a loop of one more": {
      code: `let s = "";\nfor (let i = 0; i <= 4; i++) s += ${PICK};\nreturn s;`,
      output: 'let s = "";\nfor (let i = 0; i <= 4; i++) s += randomItem(k);\nreturn s;',
    },
    "decimal digits": {
      code: 'let s = "";\nfor (let i = 0; i < 6; i++) s += Math.floor(Math.random() * 10);\nreturn s;',
      output: 'return randomString("0123456789", 6);',
    },
    "character codes": {
      code: 'let s = "";\nfor (let i = 0; i < 2; i++) s += String.fromCharCode(97 + Math.floor(Math.random() * 3));\nreturn s;',
      output: 'return randomString("abc", 2);',
    },
    "Array.from": { code: `return Array.from({ length: 4 }, () => ${PICK}).join("");`, output },
    forEach: {
      code: `let s = "";\n[...Array(4)].forEach(() => { s += ${PICK}; });\nreturn s;`,
      output,
    },
    reduce: { code: `return [...Array(4)].reduce((s) => s + ${PICK}, "");`, output },
    substring: {
      code: 'let s = "";\nfor (let i = 0; i < 4; i++) {\n  const at = Math.floor(Math.random() * k.length);\n  s += k.substring(at, at + 1);\n}\nreturn s;',
      output,
    },
    "one digit of a fraction at a time": {
      code: 'return [...Array(8)].map(() => Math.random().toString(16)[2]).join("");',
      output: "return randomHex(8);",
    },
    "an array that is filled with the alphabet": {
      code: 'return Array(4).fill(k).map((x) => x[Math.floor(Math.random() * x.length)]).join("");',
      output: 'return Array(4).fill(k).map((x) => randomItem(x)).join("");',
    },
    "places of an array": {
      code: `const s = [];\nfor (let i = 0; i < 4; i++) s[i] = ${PICK};\nreturn s.join("");`,
      output:
        'const s = [];\nfor (let i = 0; i < 4; i++) s[i] = randomItem(k);\nreturn s.join("");',
    },
    "hexadecimal digits": {
      code: 'return [...Array(8)].map(() => Math.floor(Math.random() * 16).toString(16)).join("");',
      output: "return randomHex(8);",
    },
    "an array of characters": {
      code: 'const all = ["a", "b"], s = [];\nwhile (s.length < 3) s.push(all[Math.floor(Math.random() * all.length)]);\nreturn s.join("");',
      output:
        'const all = ["a", "b"], s = [];\nwhile (s.length < 3) s.push(randomItem(all));\nreturn s.join("");',
    },
  });

  test.each([
    ["times", ""],
    ["range, times", "export const r = range(2);"],
    ["times, unfold", "export const u = unfold;"],
    ["times", "export const later = [...Array(2)].map(() => 0);"],
  ])("an import of { %s } is kept right beside `%s`", (names, rest) => {
    const code = `import { ${names} } from "primkit";\nexport const f = (k: string) => times(4, () => ${PICK}).join("");\n${rest}`;
    expectSettled(fullyFixed(code));
  });

  test("the other rules leave it the whole string", () => {
    const fixed = fullyFixed(
      `export const f = (k: string) => [...Array(4)].map(() => ${PICK}).join("");`,
    );
    expect(fixed).toContain("=> randomString(k, 4);");
    expectSettled(fixed);
  });
});
