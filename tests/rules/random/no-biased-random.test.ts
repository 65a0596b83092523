import { describe, expect, test } from "vitest";
import rule from "../../../rules/random/no-biased-random";
import { casesFor } from "../support/cases";
import { lint } from "../support/lint";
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
    `import { SIZE } from "./chars"; ${BYTES} bytes[0] % SIZE;`,
    `import { HEX } from "./chars"; ${BYTES} HEX[bytes[0] % HEX.length];`,
    `${BYTES} const f = (short) => { const all = short ? "ab" : "abcd"; return all[bytes[0] % all.length]; };`,
    `${BYTES} const config = { all: "abcd" }; config.all[bytes[0] % config.all.length];`,
    `${BYTES} const copy = Array.from(digest(bytes)); copy[0] % 10;`,
    "const at = Math.floor(Math.random() * (xs.length - 1)); link(xs[at], xs[at + 1]);",
    "let at = Math.floor(Math.random() * (xs.length - 1)); if (at >= current) at++; xs[at];",
    "xs[1 + Math.floor(Math.random() * (xs.length - 1))];",
    "xs.splice(Math.floor(Math.random() * (xs.length + 1)), 0, item);",
    "const last = xs[xs.length - 1], other = xs[Math.floor(Math.random() * (xs.length - 1))];",
    `${BYTES} const digit = (given) => given[0] % 10; digit(bytes); digit(other);`,
    `${BYTES} const all = []; all.push(bytes.length); all[0] % 10;`,
    "xs[parseInt(Math.random() * (xs.length - 1), 16)];",
    "let i = xs.length; while (i > 1) { const j = Math.floor(Math.random() * i); i--; [xs[i], xs[j]] = [xs[j], xs[i]]; }",
    "ys[Math.floor(Math.random() * (xs.length - 1))];",
    "const xs = [1, 2, 3]; xs.pop(); xs[Math.floor(Math.random() * 2)];",
    "xs.at(Math.floor(Math.random() * xs.length) - 1);",
    "function derange(xs) { for (let i = xs.length - 1; i > 0; i--) { const j = Math.floor(Math.random() * i); [xs[i], xs[j]] = [xs[j], xs[i]]; } }",
    "for (let i = xs.length; i > 0; ) { const j = Math.floor(Math.random() * i); i--; [xs[i], xs[j]] = [xs[j], xs[i]]; }",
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

test.each([
  "const copy = Array.from(bytes); copy.forEach((b) => use(b % 10));",
  "const copy = [...bytes]; for (const b of copy) use(b % 10);",
  "const copy = new Uint8Array(bytes); copy[0] % 10;",
  "Buffer.from(bytes).subarray(1)[0] % 10;",
  "for (const [at, b] of bytes.entries()) use(at % 10, b % 10);",
  "const digit = (given) => given[0] % 10; digit(bytes);",
  "const all = []; all.push(...bytes); all[0] % 10;",
  "const all = new Uint8Array(64); all.set(bytes); all[0] % 10;",
  "const all = Buffer.alloc(64); bytes.copy(all); all[0] % 10;",
  "Array.prototype.slice.call(bytes)[0] % 10;",
  "Uint8Array.from(bytes, (b) => b % 10);",
  'require("crypto").randomBytes(4, (error, given) => given[0] % 10);',
  "let later; later = bytes.slice(); later[0] % 10;",
  "let byte; byte = bytes[0]; byte % 10;",
  "const state = { pool: bytes }; state.pool[0] % 10;",
  "class A { pool = new Uint8Array(9); fill() { crypto.getRandomValues(this.pool); } next() { return this.pool[0] % 10; } }",
  "const draw = () => (window.crypto || window.msCrypto).getRandomValues(new Uint8Array(4)); draw()[0] % 10;",
  'import { randomBytes } from "crypto"; const draw = promisify(randomBytes); (await draw(4))[0] % 10;',
])("the bytes are followed through %s", (code) => {
  expect(reportsOf(rule, `${BYTES} ${code}\nexport {};`)).toEqual(["modulo"]);
});

test.each([
  ['const all = "abcdefghijklmnopqrstuvwxyz";', "`a` comes up 1.11 times as often as `z`"],
  ['const all = short ? "ab" : "abcdefghij";', "where it is 10, `a` comes up 1.04 times as often"],
  ['let all = "ab"; if (long) all = "abcdefghij";', "where it is 10,"],
  ['const all = { a: "ab", b: "abcdefghij" }[kind];', "where it is 10,"],
  ['import { all } from "./chars";', "unless `all.length` is a power of two"],
  ["const all = options.letters + options.digits;", "as much as twice as often"],
])("after %s the message gives the skew", (head, skew) => {
  const [{ message }] = lint(`${head} ${BYTES} all[bytes[0] % all.length];`);
  expect(message).toContain(skew);
});

describe("an index that is off by one", () => {
  const { suggests } = casesFor(rule, {
    files,
    check(before, after) {
      const [old, mended] = [before, after].map((code) => distinct(samplesOf(code)));
      expect(old).not.toEqual(mended);
      expect(mended).toHaveLength(mended[0].length === 1 ? 3 : 6);
      expect(mended).not.toContain("undefined");
      expectSettled(after);
    },
  });
  const pick = (index, says) => ({
    code: `return k[${index}];`,
    output: "return randomItem(k);",
    says,
  });
  const shuffle = (head, index, says) => ({
    code: `const xs = [...k];\n${head} {\n  const j = ${index};\n  [xs[i], xs[j]] = [xs[j], xs[i]];\n}\nreturn xs;`,
    output: "const xs = [...k];\nshuffle(xs);\nreturn xs;",
    says,
  });
  suggests({
    "one too few": pick("Math.floor(Math.random() * (k.length - 1))", /last item of `k` is never/),
    "one too many": pick("(Math.random() * (k.length + 1)) | 0", /past the end/),
    "a count from 1": pick(
      "Math.floor(Math.random() * k.length) + 1",
      /first item of `k` is never/,
    ),
    "missing parentheses": pick("Math.floor(Math.random() * k.length - 1)", /index -1/),
    "rounding up": pick("Math.ceil(Math.random() * (k.length - 1))", /first item of `k` is never/),
    parseInt: pick("parseInt((Math.random() * (k.length - 1)) as any, 10)", /last item/),
    "a counter that is stepped first": {
      code: "const xs = [...k];\nlet i = xs.length;\nwhile (i > 1) {\n  i--;\n  const j = Math.floor(Math.random() * i);\n  [xs[i], xs[j]] = [xs[j], xs[i]];\n}\nreturn xs;",
      output: "const xs = [...k];\nshuffle(xs);\nreturn xs;",
    },
    "a stored length": {
      code: "const xs = [...k];\nconst n = xs.length;\nreturn xs[Math.floor(Math.random() * (n - 1))];",
      output: "const xs = [...k];\nreturn randomItem(xs);",
    },
    "an index that is short": shuffle(
      "for (let i = xs.length - 1; i > 0; i--)",
      "Math.floor(Math.random() * (i - 1))",
    ),
    "a loop that starts past the end": shuffle(
      "for (let i = xs.length; i > 0; i--)",
      "Math.floor(Math.random() * i)",
      /undefined/,
    ),
    "a stored bound": {
      code: "const last = k.length - 1;\nconst at = Math.floor(Math.random() * last);\nreturn k[at];",
      output: "return randomItem(k);",
    },
    "a miscounted alphabet": {
      code: 'return "abc".charAt(Math.floor(Math.random() * 2));',
      output: 'return randomItem("abc");',
    },
    "a splice": {
      code: "const xs = [...k];\nreturn xs.splice(Math.floor(Math.random() * (xs.length - 1)), 1);",
      output: "const xs = [...k];\nreturn xs.splice(randomInt(xs.length), 1);",
    },
    "a cycle": shuffle(
      "for (let i = xs.length - 1; i > 0; i--)",
      "Math.floor(Math.random() * i)",
      /2 come up/,
    ),
    "a cycle going up": shuffle(
      "for (let i = 0; i < xs.length - 1; i++)",
      "i + 1 + Math.floor(Math.random() * (xs.length - i - 1))",
    ),
    "a loop that stops early": shuffle(
      "for (let i = xs.length - 1; i > 1; i--)",
      "Math.floor(Math.random() * (i + 1))",
      /half of the orders/,
    ),
  });

  test("the end of randomInt is exclusive", () => {
    const code = 'import { randomInt } from "node:crypto";\nxs[randomInt(0, xs.length - 1)];';
    expect(reportsOf(rule, code)).toEqual(["offByOne"]);
  });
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
