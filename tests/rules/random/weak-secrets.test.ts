// What no-weak-random-string reports by default: secrets, and UUIDs that are made by hand.
import { describe, expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import rule from "../../../rules/random/no-weak-random-string";
import { casesFor } from "../support/cases";
import { lint } from "../support/lint";
import {
  callsMathRandom,
  expectSettled,
  fullyFixed,
  reportsOf,
  samplesOf,
} from "../support/samples";

const S4 = "const s4 = () => Math.floor((1 + Math.random()) * 0x10000).toString(16).substring(1);";
const spelled = (code) =>
  `${code}\nexport {};`
    .replaceAll("WEAK", "Math.random().toString(36).slice(2)")
    .replaceAll("SIX", "Math.floor(100000 + Math.random() * 900000)")
    .replaceAll("S4;", S4);
const reports = (code) => reportsOf(rule, spelled(code), "file.tsx");

describe("look-alikes", () => {
  test.each([
    "const secret = Array.from({ length: 4 }, () => Math.floor(Math.random() * 6));",
    "const id = WEAK, tokenId = WEAK, cacheKey = WEAK, key = WEAK;",
    "const row = <li key={WEAK} id={`password-${WEAK}`} />;",
    "const file = `/tmp/${WEAK}.zip`;",
    "const lockToken = WEAK, mockPassword = WEAK, versionNonce = WEAK;",
    "const token = `@@${WEAK}@@`;",
    "const sessionId = `chat-${Date.now()}-${WEAK}`;",
    "const [state, setState] = useState(WEAK); setState(WEAK);",
    "const colorCode = WEAK, code = `var x${WEAK};`;",
    "const suffix = SIX, slug = name + suffix;",
    "const token = Math.random();",
    "const secret = Math.floor(Math.random() * 100) + 1;",
    "const nonce = SIX;",
    "const token = await fetchToken(WEAK);",
    "const apiKey = apiKeys[Math.floor(Math.random() * apiKeys.length)];",
    "const size = Math.floor(Math.random() * max), token = randomToken(size).slice(0, size);",
    "const pad = (text) => text.padStart(9); const id = pad(WEAK), token = pad(given);",
    "function saveToken() { return WEAK; }",
    "S4; const id = s4() + s4();",
    'S4; const serial = [s4(), s4(), s4(), s4(), s4()].join("-");',
    "const uuid = () => `${Date.now()}-${Math.random().toString(16).slice(2)}`;",
    'const color = "#xxxxxx".replace(/x/g, () => ((Math.random() * 16) | 0).toString(16));',
    "const rng = seedrandom(Date.now()); const x = rng() * width;",
    'const rng = seedrandom("fixed"); const token = rng().toString(36); Date.now();',
    "const seed = Date.now(); const token = sign(seed);",
  ])("%s", (code) => {
    expect(reports(code)).toEqual([]);
  });
});

test.each([
  ["const resetToken = WEAK;", "digits"],
  ["const a = WEAK; const b = a.toUpperCase(); log(b); save({ apiKey: `sk_${b}` });", "digits"],
  ["const draw = () => WEAK; const id = draw(); user.password = draw();", "digits"],
  ["class A { draw() { return WEAK; } open() { this.sessionId = this.draw(); } }", "digits"],
  ["class A { value = WEAK; open() { return { salt: this.value }; } }", "digits"],
  ["function generateCodeVerifier() { return WEAK; }", "digits"],
  ["const pad = (text) => text.padStart(9); const shareCode = pad(WEAK);", "digits"],
  ['const secret = createHash("sha256").update(WEAK).digest("hex");', "digits"],
  ["const boundary = `----${WEAK}`;", "digits"],
  ['const link = base + "?token=" + WEAK;', "digits"],
  ['url.searchParams.set("state", WEAK); url.searchParams.set("redirect_uri", to);', "digits"],
  ['createHmac("sha256", WEAK);', "digits"],
  ["const backupCodes = []; backupCodes.push(WEAK);", "digits"],
  ["const pin = String(Math.random()).slice(2, 6);", "digits"],
  [
    'let s = ""; while (s.length < 9) s += "abc"[Math.floor(Math.random() * 3)]; setPassword(s);',
    "alphabet",
  ],
  [
    'function newKey() { let s = ""; while (s.length < 9) s += "abc"[~~(Math.random() * 3)]; return s; }',
    "alphabet",
  ],
  [
    'const hash = createHash("sha1"); hash.update(WEAK); const token = hash.digest("hex");',
    "digits",
  ],
  ["const salt = SIX;", "number"],
  ["const pass = WEAK;", "digits"],
  ['send({ Authorization: "Bearer " + WEAK });', "digits"],
  ["const magicLink = `/login/${WEAK}`;", "digits"],
  ['crypto.subtle.importKey("raw", encoder.encode(WEAK));', "digits"],
  ["req.session.id = WEAK;", "digits"],
  ['import hasher from "bcrypt"; hasher.hash(WEAK, 10);', "digits"],
  ["CryptoJS.AES.encrypt(text, WEAK);", "digits"],
  ["const iv = new Uint8Array(16).map(() => Math.floor(Math.random() * 256));", "number"],
  ["const generateCode = () => SIX;", "number"],
  ["const cnonce = given || md5(`${Math.random()}`);", "number"],
  ["const csrfToken = Math.random().toString();", "number"],
  [
    "const iv = new Uint8Array(16); for (let i = 0; i < 16; i++) iv[i] = Math.random() * 256;",
    "number",
  ],
  [
    'const one = (xs) => xs[Math.floor(Math.random() * xs.length)]; const passphrase = [one(a), one(b)].join("-");',
    "number",
  ],
  ["S4; const token = s4() + s4();", "number"],
  [
    "const rng = seedrandom(String(Date.now())); const token = rng().toString(36);",
    "seeded by hand",
  ],
  [
    'import { Random } from "primkit"; const source = new Random(Date.now()); const otp = source.int(1e6);',
    "seeded by hand",
  ],
  [
    "let seed = Date.now(); const next = () => (seed = (seed * 48271) % 2147483647); const apiKey = next().toString(36);",
    "seeded by hand",
  ],
  [
    `import lib from "pure-rand";
     const seed = Math.random() * 2 ** 32, source = lib.xoroshiro128plus(seed);
     export function randomChars(n, chars) {
       let s = "";
       while (n--) s += chars[lib.uniform(0, chars.length - 1, source)];
       return s;
     }`,
    "seeded by hand",
  ],
  [
    '"xxxxxxxx-xxxx-4xxx".replace(/x/g, () => ((Math.random() * 16) | 0).toString(16));',
    "uuid by hand",
  ],
  [
    "S4; const id = () => `a-${s4()}${s4()}-${s4()}-${s4()}-${s4()}-${s4()}${s4()}${s4()}`;",
    "uuid by hand",
  ],
])("%s is reported", (code, report) => {
  expect(reports(code)).toEqual([report]);
});

describe("a secret number", () => {
  const { suggests } = casesFor(rule);
  const otp = (code, output, format) => ({
    code: `const otp = ${code};\nreturn otp;`,
    output: `const otp = ${output};\nreturn otp;`,
    says: /^`otp` must not be guessed/,
    check(before, after) {
      for (const code of [before, after])
        expect(samplesOf(code).filter((one) => !format.test(one))).toEqual([]);
      expect(callsMathRandom(after)).toBe(false);
      expectSettled(after);
    },
  });
  suggests({
    "six digits": otp(
      "Math.floor(100000 + Math.random() * 900000)",
      "randomInt(100000, 1000000)",
      /^[1-9]\d{5}$/,
    ),
    "more than randomInt can draw": otp(
      "Math.floor(Math.random() * 2 ** 64).toString(16)",
      "randomHex(16)",
      /^[\da-f]{1,16}$/,
    ),
    "a decimal string": otp(
      "Math.random().toFixed(6).slice(2)",
      "randomFloat().toFixed(6).slice(2)",
      /^\d{6}$/,
    ),
  });
});

describe("a UUID that is made by hand", () => {
  const V4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
  const TEMPLATE = '"xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx"';
  const FILL = `${TEMPLATE}.replace(/[xy]/g, (c) => {
    const r = (Math.random() * 16) | 0;
    return (c === "x" ? r : (r & 3) | 8).toString(16);
  })`;
  test.each([
    `return ${FILL};`,
    `let d = new Date().getTime();\nreturn ${FILL.replace("Math.random() * 16", "(d++ + Math.random() * 16) % 16")};`,
    `const nibble = () => Math.floor(Math.random() * 16).toString(16);\nreturn ${TEMPLATE}.replace(/x/g, nibble).replace("y", "8");`,
    `${S4}\nreturn s4() + s4() + "-" + s4() + "-4" + s4().slice(1) + "-" + s4() + "-" + s4() + s4() + s4();`,
    `const hex = (n: number) => Math.random().toString(16).slice(2, 2 + n);\nreturn [hex(8), hex(4), hex(4), hex(4), hex(12)].join("-");`,
    `const digit = () => Math.floor(Math.random() * 16).toString(16);\nreturn [8, 4, 4, 4, 12].map((length) => Array.from({ length }, digit).join("")).join("-");`,
    `const s: string[] = [];
     for (let i = 0; i < 36; i++) s[i] = "0123456789abcdef".charAt(Math.floor(Math.random() * 16));
     s[19] = (8 + Math.floor(Math.random() * 4)).toString(16);
     s[8] = s[13] = s[18] = s[23] = "-";
     return s.join("");`,
  ])("%s becomes randomUuid()", (body) => {
    const code = `export function f(): string {\n${body}\n}`;
    expect(reportsOf(rule, code)).toEqual(["uuid"]);
    const fixed = fullyFixed(code);
    expect(fixed).toMatch(/\{\s*return randomUuid\(\);\s*\}/);
    expect(samplesOf(fixed).filter((one) => !V4.test(one))).toEqual([]);
    expectSettled(fixed);
  });

  test("what stands around it stays, and so does upper case", () => {
    const fixed = fullyFixed(
      `export const f = (k: string) => k + ${FILL.replace("(16)", "(16).toUpperCase()")};`,
    );
    expect(fixed).toContain("=> k + randomUuid().toUpperCase();");
    expect(samplesOf(fixed, 1)[0]).toMatch(/^abc[\dA-F-]{36}$/);
  });

  test("one that does more is left to be mended by hand", () => {
    expect(reports(`const id = ${FILL.replace("const r", "count++; const r")};`)).toEqual([
      "uuid by hand",
    ]);
  });

  test("it is reported at its weak string, which a baseline may have accepted", () => {
    const weak = "Math.random().toString(16).slice(2, 10)";
    const code = `export const uuid = () => (Math.random() * 2 ** 32 >>> 0).toString(16) + "-0000-4000-8000-" + ${weak};`;
    const found = lint(code).map(({ column, endColumn }) => code.slice(column - 1, endColumn - 1));
    expect(found).toEqual([weak]);
  });
});

describe.each([
  "const token = WEAK;",
  "xs.sort(() => Math.random() - 0.5);",
  "crypto.randomUUID().slice(0, 8);",
])("%s", (code) => {
  test.each(["file.test.ts", "seeds/users.ts", "fixtures/users.ts"])(
    "in %s is left to strict",
    (filename) => {
      expect(lint(spelled(code))).toHaveLength(1);
      expect(lint(spelled(code), { filename })).toEqual([]);
      expect(lint(spelled(code), { filename, rules: plugin.configs.strict.rules })).toHaveLength(1);
    },
  );
});
