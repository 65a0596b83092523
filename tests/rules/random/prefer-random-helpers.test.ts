import { describe, expect, test } from "vitest";
import rule from "../../../rules/random/prefer-random-helpers";
import { casesFor } from "../support/cases";
import {
  callsMathRandom,
  distinct,
  expectSettled,
  fullyFixed,
  reportsOf,
  samplesOf,
} from "../support/samples";

const { suggests } = casesFor(rule, {
  says: /stubs Math\.random/,
  check(before, after) {
    expect(distinct(samplesOf(after))).toEqual(distinct(samplesOf(before)));
    expect(callsMathRandom(after)).toBe(false);
    expectSettled(after);
  },
});
const SWAP = "[xs[i], xs[j]] = [xs[j], xs[i]];";

describe("look-alikes", () => {
  test.each([
    "Math.random() * 10;",
    "Math.floor(rng() * 10); Math.random();",
    "const f = (Math) => Math.floor(Math.random() * 10);",
    "Math.floor(Math.random() * 2.5);",
    "Math.floor(Math.random() * (width / 2));",
    "Math.floor(Math.random() * 1e21);",
    "Math.floor(Math.random() * -3);",
    "Math.floor(Math.random() * Math.random() * 10);",
    "Math.floor(Math.random() * 10 + 0.5);",
    "Math.trunc(Math.random() * 10 + -5);",
    "(Math.random() * 0xffffffff) | 0;",
    "Math.round(Math.random() * 10);",
    "xs[Math.floor(Math.random() * xs.length)] ?? none;",
    "xs[Math.floor(Math.random() * xs.length)]?.name;",
    "xs[Math.ceil(Math.random() * xs.length)];",
    "xs[Math.floor(Math.random() * (xs.length - 1))];",
    "Math.floor(Math.random() * 10 - 5);",
    "const otp = Math.floor(100000 + Math.random() * 900000);",
    `for (let i = xs.length - 1; i > 0; i--) { const j = Math.floor(Math.random() * i); ${SWAP} }`,
    `for (let i = 0; i < xs.length; i++) { const j = Math.floor(Math.random() * xs.length); ${SWAP} }`,
    'const k = "ab"; let s = ""; while (s.length < 9) s += k[Math.floor(Math.random() * 2)];',
  ])("%s", (code) => {
    expect(reportsOf(rule, `${code}\nexport {};`)).toEqual([]);
  });
});

describe("picks and integers", () => {
  const setup = "export const min = Number(2), max = Number(5);";
  suggests(
    Object.fromEntries(
      Object.entries({
        "k[Math.floor(Math.random() * k.length)]!": "randomItem(k)",
        "[4, 5][(2 * Math.random()) | 0]": "randomItem([4, 5])",
        "k[Math.floor(Math.random() * 2)]": "k[randomInt(2)]",
        "Math.floor(Math.random() * 6) + 1": "randomInt(1, 6, { inclusive: true })",
        "Math.ceil(Math.random() * 6)": "randomInt(1, 6, { inclusive: true })",
        "Math.floor(10 + Math.random() * 5)": "randomInt(10, 15)",
        "Math.floor(Math.random() * (max - min)) + min": "randomInt(min, max)",
        "min + Math.floor(Math.random() * (max - min + 1))":
          "randomInt(min, max, { inclusive: true })",
        "Math.floor(Math.random() * (max + 1 - min) + min)":
          "randomInt(min, max, { inclusive: true })",
        "k + Math.floor(Math.random() * 3) + 1": "k + randomInt(3) + 1",
        "~~(Math.random() * max) - 2": "randomInt(max) - 2",
      }).map(([code, output]) => [
        code,
        { setup, code: `return ${code};`, output: `return ${output};` },
      ]),
    ),
  );
  suggests({
    "an index with a name": {
      code: "const at = Math.floor(Math.random() * k.length);\nreturn k[at];",
      output: "return randomItem(k);",
    },
    "an index that is written to": {
      code: 'const xs = [...k];\nxs[Math.floor(Math.random() * xs.length)] = "-";\nreturn xs;',
      output: 'const xs = [...k];\nxs[randomInt(xs.length)] = "-";\nreturn xs;',
    },
    "a list that grows after the draw": {
      code: 'const xs = [...k];\nconst at = Math.floor(Math.random() * xs.length);\nxs.push("-");\nreturn xs[at];',
      output: 'const xs = [...k];\nconst at = randomInt(xs.length);\nxs.push("-");\nreturn xs[at];',
    },
  });
});

describe("Fisher–Yates", () => {
  const around = (loop) => `const xs = [...k];\n${loop}\nreturn xs;`;
  const shuffles = (loop) => ({ code: around(loop), output: around("shuffle(xs);") });
  const down = (span, more = "") =>
    `for (let i = xs.length - 1; i > 0; i--) {\n  const j = ${span};\n  ${SWAP}${more}\n}`;
  suggests({
    downwards: shuffles(down("Math.floor(Math.random() * (i + 1))")),
    upwards: shuffles(
      `for (let i = 0; i < xs.length - 1; i++) {\n  const j = i + Math.floor(Math.random() * (xs.length - i));\n  ${SWAP}\n}`,
    ),
    "a while loop": shuffles(
      `let i = xs.length, j;\nwhile (0 !== i) {\n  j = Math.floor(Math.random() * i);\n  i -= 1;\n  ${SWAP}\n}`,
    ),
    "a step within the draw": shuffles(
      "var i = xs.length, t, j;\nwhile (i) {\n  j = Math.floor(Math.random() * i--);\n  t = xs[i];\n  xs[i] = xs[j];\n  xs[j] = t;\n}",
    ),
    "a loop that does more": {
      code: around(down("Math.floor(Math.random() * (i + 1))", "\n  log(j);")),
      output: around(down("randomInt(i + 1)", "\n  log(j);")),
    },
  });
});

test("nested sites of every random rule converge", () => {
  const fixed = fullyFixed(`
    export const f = (k: string) =>
      [...k, crypto.randomUUID().slice(0, 1 + Math.floor(Math.random() * 4))]
        .sort(() => Math.floor(Math.random() * 3) - 1)
        .map((one) => one + Math.random().toString(16).slice(2, 4));`);
  expect(fixed).not.toMatch(/Math|UUID|sort/);
  expect(fullyFixed(fixed)).toBe(fixed);
  expectSettled(fixed);
});
