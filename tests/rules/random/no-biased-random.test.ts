import { describe, expect, test } from "vitest";
import rule from "../../../rules/random/no-biased-random";
import { casesFor } from "../support/cases";
import {
  distinct,
  expectSettled,
  files,
  fullyFixed,
  reportsOf,
  samplesOf,
  UNEVEN,
  unevennessOf,
} from "../support/samples";

const { suggests } = casesFor(rule, {
  files,
  check(before, after) {
    const [old, mended] = [before, after].map((code) => samplesOf(code, 30_000));
    expect(unevennessOf(old)).toBeGreaterThan(UNEVEN);
    expect(unevennessOf(mended)).toBeLessThan(UNEVEN);
    expect(distinct(mended)).toEqual(distinct(old).filter((one) => one !== "undefined"));
    expectSettled(after);
  },
});
const COIN = "() => Math.random() - 0.5";
const BYTES = "const bytes = crypto.getRandomValues(new Uint8Array(4));";

describe("look-alikes", () => {
  test.each([
    "xs.sort((a, b) => a.rank - b.rank || Math.random() - 0.5);",
    "xs.sort((a, b) => { if (a.rank > b.rank) return 1; return Math.random() - 0.5; });",
    "xs.map((x) => [Math.random(), x]).sort((a, b) => a[0] - b[0]);",
    `_.sortBy(xs, ${COIN});`,
    `const f = (Math) => xs.sort(${COIN});`,
    `${BYTES} bytes[0] % 16;`,
    `${BYTES} const hex = "0123456789abcdef"; hex[bytes[0] % hex.length];`,
    `import { CHARS } from "./chars"; ${BYTES} CHARS[bytes[0] % CHARS.length];`,
    `${BYTES} for (const byte of bytes) if (byte < 250) use(byte % 10);`,
    `${BYTES} bytes.map((_, i) => i % 3);`,
    `${BYTES} bytes.length % 3;`,
    "crypto.getRandomValues(new Uint32Array(1))[0] % 10;",
    "const bytes = new Uint8Array(4); Math.random(); bytes[0] % 10;",
    "hash.digest()[0] % 10; Math.random();",
    "const delay = Math.round(Math.random() * 1000);",
    "pair[Math.round(Math.random())];",
    "pair[Math.round(Math.random() * 1)];",
    "xs[Math.floor(Math.random() * xs.length)];",
    "xs[Math.ceil(Math.random() * xs.length) - 1];",
    "for (let i = xs.length - 1; i > 0; i--) { const j = Math.floor(Math.random() * (i + 1)); [xs[i], xs[j]] = [xs[j], xs[i]]; }",
    "for (let i = 0; i < 3; i++) { const j = Math.floor(Math.random() * xs.length); [xs[i], xs[j]] = [xs[j], xs[i]]; }",
  ])("%s", (code) => {
    expect(reportsOf(rule, code)).toEqual([]);
  });
});

describe("sorting by coin toss", () => {
  // The result shows the order, whether it is the same array, and whether that was changed.
  const sorted = (code, output, start = "[1, 2, 3]") => {
    const around = (call) =>
      `const xs = ${start};\nconst ys = ${call};\nreturn [ys, ys === xs || xs, ys.constructor.name];`;
    return { code: around(code), output: around(output) };
  };
  suggests({
    sort: sorted(`xs.sort(${COIN})`, "shuffle(xs)"),
    toSorted: sorted("xs.toSorted(() => (Math.random() < 0.5 ? 1 : -1))", "shuffled(xs)"),
    "a spread copy": sorted(
      "[...xs].sort(function () { return 0.5 - Math.random(); })",
      "shuffled(xs)",
    ),
    "an early return": sorted(
      "xs.sort(() => { const toss = Math.random(); if (toss < 0.5) return 1; return -1; })",
      "shuffle(xs)",
    ),
    "a slice": sorted(`xs.slice().sort(${COIN})`, "shuffled(xs)"),
    "a typed array": sorted(
      `xs.toSorted(${COIN})`,
      "shuffle(xs.slice())",
      "new Uint8Array([1, 2, 3])",
    ),
    "a comparator by name": {
      code: `const toss = ${COIN};\nreturn [...k].sort(toss);`,
      output: "return shuffled(k);",
    },
  });
});

describe("a byte modulo n", () => {
  suggests({
    "one byte": {
      code: "const bytes = new Uint8Array(1);\ncrypto.getRandomValues(bytes);\nreturn bytes[0] % 100;",
      output: "return randomInt(100);",
    },
    "a destructured byte": {
      code: "const [byte] = crypto.getRandomValues(new Uint8Array(1));\nreturn byte % 100;",
      output: "return randomInt(100);",
    },
    "a loop over an alphabet": {
      setup: `const chars = "${String.fromCharCode(...Array.from({ length: 100 }, (_, i) => 0x4e00 + i))}";`,
      code: `
        const bytes = crypto.getRandomValues(new Uint8Array(1));
        let s = "";
        for (const byte of bytes) s += chars[byte % chars.length];
        return s;`,
      output: "return randomString(chars, 1);",
    },
  });

  test.each([
    'Array.from(randomBytes(n), (b) => k[b % k.length]).join("")',
    'randomBytes(n).reduce((s, b) => s + k[b % k.length], "")',
    '[...randomBytes(n)].map((b) => k.charAt(b % k.length)).join("")',
    '{ const bytes = randomBytes(n); let s = ""; for (let i = 0; i < bytes.length; i++) s += k[bytes[i] % k.length]; return s; }',
  ])("%s becomes one call, and its import goes", (body) => {
    const fixed = fullyFixed(
      `import { randomBytes } from "node:crypto";\nexport const f = (k: string, n = 5) => ${body};`,
    );
    expect(fixed).toContain("randomString(k, n)");
    expect(distinct(samplesOf(fixed).map((one) => /^[abc]{5}$/.test(one)))).toEqual([true]);
    expectSettled(fixed);
  });
});

test.each([
  'const all = ["a", "b", "c"]; all[bytes[0] % all.length];',
  'const all = "abc".split(""); all[bytes[0] % all.length];',
  'class A { all = "abc"; pick() { return this.all[bytes[0] % this.all.length]; } }',
])("the length is read from %s", (code) => {
  expect(reportsOf(rule, `${BYTES} ${code}\nexport {};`)).toEqual(["modulo"]);
});

describe("a rounded index", () => {
  suggests({
    "a pick": {
      code: "return k[Math.round(Math.random() * (k.length - 1))];",
      output: "return randomItem(k);",
    },
    "a pick past the end": {
      code: "return k[Math.round(Math.random() * k.length)];",
      output: "return randomItem(k);",
      says: /past the end/,
    },
    "a stored index": {
      code: "const at = Math.round(Math.random() * (k.length - 1));\nreturn k[at] + at;",
      output: "const at = randomInt(k.length);\nreturn k[at] + at;",
    },
    "a literal": {
      code: "return k[Math.round(Math.random() * 2)];",
      output: "return k[randomInt(3)];",
    },
  });
});

describe("swapping with any index", () => {
  const loop = (draw, more = "") =>
    `const xs = [...k];\nfor (let i = 0; i < xs.length; i++) {\n  const j = ${draw};\n  [xs[i], xs[j]] = [xs[j], xs[i]];${more}\n}\nreturn xs;`;
  const output = "const xs = [...k];\nshuffle(xs);\nreturn xs;";
  suggests({
    destructuring: { code: loop("Math.floor(Math.random() * xs.length)"), output },
    forEach: {
      code: loop("Math.floor(Math.random() * xs.length)")
        .replace(/for .*/, "xs.forEach((_, i) => {")
        .replace("\n}", "\n});"),
      output,
    },
    "a third variable": {
      code: `
        const xs = [...k];
        const n = xs.length;
        for (let i = n - 1; i >= 0; i--) {
          const j = Math.floor(Math.random() * n);
          const held = xs[i]!;
          xs[i] = xs[j]!;
          xs[j] = held;
        }
        return xs;`,
      output,
    },
  });

  test("a secure draw is no fairer, and a loop that does more has no fix", () => {
    const code = `import { randomInt } from "node:crypto";\nfunction f(k) {${loop("randomInt(xs.length)", " log(j);")}}`;
    expect(reportsOf(rule, code)).toEqual(["anyIndex by hand"]);
  });
});

test.each([
  [`xs?.sort(${COIN});`, "coinSort"],
  [`class List { sort(by) {} } new List().sort(${COIN});`, "coinSort"],
  [`${BYTES} let next = 0; bytes[next++] % 10;`, "modulo"],
  ["xs[Math.round(Math.random() * xs.length)] ?? none;", "pastEnd"],
])("%s is left to be mended by hand", (code, messageId) => {
  expect(reportsOf(rule, `${code}\nexport {};`)).toEqual([`${messageId} by hand`]);
});
