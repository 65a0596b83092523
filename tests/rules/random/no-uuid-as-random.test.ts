import { describe, expect, test } from "vitest";
import rule from "../../../rules/random/no-uuid-as-random";
import { casesFor } from "../support/cases";
import { load } from "../support/behaviour";
import { lint } from "../support/lint";
import {
  expectSettled,
  files,
  fullyFixed,
  modules,
  profileOf,
  reportsOf,
  samplesOf,
} from "../support/samples";

const { suggests } = casesFor(rule, { files, modules });
const UUID = "crypto.randomUUID()";
const HEX = "0123456789abcdef";
const withUuid = (code) => code.replace(/\bUUID\(\)/g, UUID);

describe("look-alikes", () => {
  test.each([
    "const requestId = UUID();",
    "const idempotencyKey = UUID();",
    "const row = <li key={UUID()} />;",
    "const item = { id: UUID(), key: UUID(), cacheKey: UUID(), sessionId: UUID() };",
    "const tokenId = UUID(), secretName = UUID(), apiKeyId = UUID(), basalt = UUID();",
    "const lockToken = UUID(), idempotencyToken = UUID(), ClientRequestToken = UUID();",
    "const token = { id: UUID() };",
    "const token = sign(UUID());",
    "const token = tokens[UUID()];",
    "const token = UUID() ? a : b;",
    "const token = sql`${UUID()}`;",
    "function idForToken() { return UUID(); }",
    "function saveToken() { return UUID(); }",
    "setToken(UUID(), token);",
    "tokens.set(UUID(), token);",
    "const id = UUID().toUpperCase();",
    "const id = UUID().slice(0);",
    'const id = UUID().split("-").join("-");',
    'const table = UUID().replaceAll("-", "_");',
    'const groups = UUID().split("-");',
    'const [first, second] = UUID().split("-");',
    'const odd = UUID().replace(/[a-f-]/g, "");',
    'const parts = UUID().split("-"); save(parts); show(parts[0]);',
    "const id = UUID(); user.token = id; save(id);",
    'const name = `job-${UUID()}`.replace("-", "");',
    "const version = UUID()[14];",
    "const id = UUID(); save(id); show(id.slice(0, 8));",
    "const id = UUID(); const label = () => id.slice(0, 8);",
    "const id = UUID(); for (const row of rows) row.run = id.slice(0, 8);",
    "export const id = UUID(); show(id.slice(0, 8));",
    "let id = UUID(); id = other; show(id.slice(0, 8));",
    "const f = (crypto) => UUID().slice(0, 8);",
    'import crypto from "./fake"; UUID().slice(0, 8);',
    'import { v7 } from "uuid"; v7().slice(-12);',
    'import { v7 } from "uuid"; v7().replaceAll("-", "");',
    'import { v7 } from "uuid"; const token = v7();',
    'import { v5 } from "uuid"; v5(name, space).slice(0, 8);',
    'import { v4 } from "uuid"; v4({ random }).slice(0, 8);',
    'import { v4 } from "./uuid"; import "uuid"; v4().slice(0, 8);',
    "randomUUID().slice(0, 8);",
  ])("%s", (code) => {
    expect(reportsOf(rule, withUuid(code), "file.tsx")).toEqual([]);
  });
});

describe("random digits", () => {
  // Enough runs to see every digit at every place.
  const setup = `
    function profile(make: () => string | undefined) {
      const runs = "x".repeat(600).split("").map(() => make() ?? "");
      return [...runs[0]].map((_, at) => [...new Set(runs.map((run) => run.length + run[at]))].sort());
    }`;
  const exact = (code, output) => ({
    setup,
    code: `return profile(() => ${withUuid(code)});`,
    output: `return profile(() => ${output});`,
    says: /unsafe: a test that stubs the source of UUIDs no longer controls it\.$/,
  });
  suggests(
    Object.fromEntries(
      Object.entries({
        "UUID().slice(0, 8)": "randomHex(8)",
        "UUID().substring(8, 2)": "randomHex(6)",
        "UUID().substr(9, 4)": "randomHex(4)",
        "UUID().slice(-12)": "randomHex(12)",
        "UUID()[0]": "randomHex(1)",
        'UUID().split("-")[0]': "randomHex(8)",
        'UUID().split("-").pop()!': "randomHex(12)",
        'UUID().split("-").at(-1) ?? ""': "randomHex(12)",
        'UUID().split("-", 2).join("")': "randomHex(12)",
        'UUID().split("-")[0]?.padEnd(9)': "randomHex(8).padEnd(9)",
        'UUID().replace(/-/g, "").slice(0, 12)': "randomHex(12)",
        'UUID().replace("-", "").slice(0, 10)': "randomHex(10)",
        "(UUID() as string)!.slice(0, 4)": "randomHex(4)",
        "`${UUID()}`.slice(0, 4)": "randomHex(4)",
        "UUID().slice(0, 6).toUpperCase()": "randomHex(6, { uppercase: true })",
        "UUID().slice(0, 8).slice(0, k.length)": "randomHex(8).slice(0, k.length)",
        "globalThis.UUID().slice(0, 8)": "randomHex(8)",
      }).map(([code, output]) => [code, exact(code, output)]),
    ),
  );
  const statements = (code, output) => ({
    setup,
    code: `return profile(() => {\n${withUuid(code).replace(/^/gm, "  ")}\n});`,
    output: `return profile(() => {\n${output.replace(/^/gm, "  ")}\n});`,
  });
  suggests({
    "a named length": statements(
      "const n = 6;\nreturn UUID().slice(0, n);",
      "const n = 6;\nreturn randomHex(n);",
    ),
    "a group that is destructured": statements(
      'const [, part] = UUID().split("-");\nreturn part;',
      "const part = randomHex(4);\nreturn part;",
    ),
    "a UUID that is named only to be cut": statements(
      "// Short.\nconst id = UUID();\nreturn id.slice(0, 8);",
      "// Short.\nreturn randomHex(8);",
    ),
    "groups that are named only to pick one": statements(
      'const parts = UUID().split("-");\nreturn parts[4];',
      "return randomHex(12);",
    ),
    "a comment in the chain": statements(
      "return UUID() // Short.\n  .slice(0, 8);",
      "// Short.\nreturn randomHex(8);",
    ),
  });

  test("a cut changes only its source exactly when every character of it is random", () => {
    const profile = profileOf(Array.from({ length: 600 }, () => crypto.randomUUID()));
    const cuts = profile.flatMap((_, start) =>
      profile.slice(start).map((_, at) => [start, start + at + 1]),
    );
    const code = cuts.map((cut) => `use(${UUID}.slice(${cut.join(", ")}));\n`).join("");
    const fixed = lint(`${code}export {};`)
      .filter(({ message }) => message.endsWith("no longer controls it."))
      .map(({ line }) => cuts[line - 1]);
    expect(fixed).toEqual(
      cuts.filter((cut) => profile.slice(...cut).every((seen) => seen === HEX)),
    );
  });
});

describe("imports", () => {
  const program = (head, call) => `${head}\n\nexport const f = () => ${call}.length;`;
  const imported = (head, call, left = "") => ({
    whole: true,
    code: program(head, `${call}.slice(0, 8)`),
    output: program(`${left}import { randomHex } from "primkit";`, "randomHex(8)"),
  });
  suggests({
    "a name": imported('import { randomUUID } from "node:crypto";', "randomUUID()"),
    "a namespace": imported('import * as c from "crypto";', "c.webcrypto.randomUUID()"),
    "an alias of v4": imported('import { v4 as id } from "uuid";', "id()"),
    "an alias of an alias": imported('import * as uuid from "uuid";\nconst { v4 } = uuid;', "v4()"),
    "a type in a cast": imported(
      'import { randomUUID, type UUID } from "node:crypto";',
      "(randomUUID() as UUID)",
    ),
  });

  test.each([
    ['const { randomUUID } = require("crypto");', "randomUUID()"],
    ['const uuid = require("uuid/v4");', "uuid()"],
    ["const { crypto: web } = globalThis;", "web.randomUUID()"],
  ])("%s goes with its last use", (head, call) => {
    const code = `${head}\nexports.a = ${call}.slice(0, 8);\nexports.f = () => ${call}.slice(-4);\n`;
    const fixed = fullyFixed(code, "file.cjs");
    expect(fixed.replace(/\n+/g, "\n")).toBe(
      'const { randomHex } = require("primkit");\nexports.a = randomHex(8);\nexports.f = () => randomHex(4);\n',
    );
  });

  test("one that still makes identifiers stays", () => {
    const code =
      'import { v4 } from "uuid";\nexport const id = v4();\nexport const tag = v4().slice(0, 8);\n';
    expect(fullyFixed(code)).toBe(
      'import { randomHex } from "primkit";\nimport { v4 } from "uuid";\nexport const id = v4();\nexport const tag = randomHex(8);\n',
    );
  });

  test("a declaration that opens the file makes way for the import", () => {
    const fixed = fullyFixed(`const id = ${UUID};\nexport const tag = id.slice(0, 8);\n`);
    expect(fixed).toBe(
      'import { randomHex } from "primkit";\n\nexport const tag = randomHex(8);\n',
    );
  });
});

describe("fixed characters", () => {
  const check = (before, after) => {
    const [old, mended] = [before, after].map((code) => profileOf(samplesOf(code)));
    expect(old.some((seen) => seen.length < 16)).toBe(true);
    expect(mended).toEqual(old.map(() => HEX));
    expectSettled(after);
  };
  suggests(
    Object.fromEntries(
      [
        [
          "UUID().slice(0, 12)",
          "randomHex(12)",
          /12 characters hold 44 random bits, not 48.*dashes/,
        ],
        ['UUID().replace(/-/g, "")', "randomHex(32)", /122 random bits, not 128.*version/],
        ['UUID().replace(new RegExp("-", "g"), "")', "randomHex(32)"],
        ['UUID().split("-").join("")', "randomHex(32)"],
        ['UUID().replace(/[^a-z0-9]/gi, "")', "randomHex(32)"],
        ['UUID().replaceAll("-", "").slice(0, 13)', "randomHex(13)"],
        ['UUID().split("-")[3]', "randomHex(4)"],
        ['(UUID() + UUID()).replace(/-/g, "")', "randomHex(64)"],
        ["UUID().slice(0, k.length * 4)", "randomHex(k.length * 4)", /no longer capped/],
      ].map(([code, output, says]) => [
        code,
        { code: `return ${withUuid(code)};`, output: `return ${output};`, says, check },
      ]),
    ),
  );

  const prefixed = (code, output, prefix) => ({
    code: `return ${withUuid(code)};`,
    output: `return ${output};`,
    check(_, after) {
      expect(profileOf(samplesOf(after))).toEqual([...prefix, ...Array(32).fill(HEX)]);
      expectSettled(after);
    },
  });
  suggests({
    "a prefix": prefixed('`sk_${UUID()}`.replace(/-/g, "")', "`sk_${randomHex(32)}`", "sk_"),
    "a prefix with a dash": prefixed(
      '("a-" + UUID()).replaceAll("-", "")',
      '("a-" + randomHex(32)).replaceAll("-", "")',
      "a",
    ),
    "options that are dropped": {
      whole: true,
      code: 'import { randomUUID } from "node:crypto";\n\nexport const f = () => randomUUID({ disableEntropyCache: true }).slice(0, 8);',
      output: 'import { randomHex } from "primkit";\n\nexport const f = () => randomHex(8);',
      says: /options of randomUUID are dropped/,
      check(_, after) {
        expect(profileOf(samplesOf(after))).toEqual(Array(8).fill(HEX));
      },
    },
  });

  test("a variable that is later emptied is said to change its type", () => {
    const code = `export let id = ${UUID}.split("-").pop();\nid = undefined;`;
    expect(lint(code)[0].message).toMatch(/no longer admits `undefined`/);
  });
});

test.each([
  ["UUID().slice(0, 4)", /16 random bits: a clash is likely among 300 of/],
  ["UUID().slice(0, 8)", /32 random bits: a clash is likely among 77,000 of/],
  ["UUID().slice(0, 13)", /48 random bits, not 52, and a clash is likely among 20 million of/],
  ['UUID().replaceAll("-", "")', /122 random bits, not 128, and a clash is likely among 2.7e18 of/],
])("%s is a warning that says when it clashes", (code, says) => {
  const [{ severity, message }] = lint(`export const id = ${withUuid(code)};`);
  expect(severity).toBe(1);
  expect(message).toMatch(says);
});

describe("a UUID that starts with the time", () => {
  test.each([
    ['import { v7 } from "uuid"; v7().slice(0, 8);', /not random at all.*same 66 seconds clash/],
    ['import * as uuid from "uuid"; uuid.v1().split("-")[0];', /not random at all/],
    ['const make = require("uuid/v1"); make().substring(0, 6);', /not random at all/],
    ['import { uuidv7 } from "uuidv7"; uuidv7().replaceAll("-", "").slice(0, 12);', /same 1 ms/],
    ["Bun.randomUUIDv7().slice(0, 18);", /at most 12 random bits.*among 76 that/],
  ])("%s", (code, says) => {
    expect(lint(code).map(({ message }) => message)).toEqual([expect.stringMatching(says)]);
  });

  test("its prefix becomes random", () => {
    const code = 'import { v7 } from "uuid";\nexport const f = () => v7().slice(0, 4);';
    expect(load(code, { modules }).f()).toBe("0190");
    expect(profileOf(samplesOf(fullyFixed(code)))).toEqual(Array(4).fill(HEX));
  });
});

describe("secrets", () => {
  suggests({
    "a token": {
      code: `const resetToken = \`rt_\${${UUID}}\`;\nreturn resetToken;`,
      output: "const resetToken = `rt_${randomHex(32)}`;\nreturn resetToken;",
      says: /`resetToken` is a secret/,
      check(_, after) {
        expect(profileOf(samplesOf(after))).toEqual([..."rt_", ...Array(32).fill(HEX)]);
        expectSettled(after);
      },
    },
  });

  test.each([
    "const API_KEY = process.env.KEY ?? UUID();",
    "const user = { password: UUID() };",
    'const headers = { "X-CSRF-Token": UUID() };',
    "this.clientSecret ||= UUID();",
    "class Session { #salt = UUID(); }",
    "function open({ nonce = UUID() }) {}",
    "function generateApiKey() { return UUID(); }",
    "const createToken = () => UUID().toUpperCase();",
    'const nonce = Buffer.from(UUID()).toString("base64");',
    "const schema = { token: { default: () => UUID() } };",
    "const [token, setToken] = useState(() => UUID());",
    "const value = UUID(); user.resetToken = value;",
    "setAccessToken(UUID());",
    'localStorage.setItem("auth_token", UUID());',
    "const tag = <script nonce={UUID()} />;",
  ])("%s", (code) => {
    expect(reportsOf(rule, `${withUuid(code)}\nexport {};`, "file.tsx")).toEqual(["secret"]);
  });
});

test.each([
  ["const token: UUID = UUID();", "secret"],
  ["const tag = crypto.randomUUID?.().slice(0, 8) ?? fallback();", "digits"],
  ["const tag = crypto.randomUUID ? UUID().slice(0, 8) : fallback();", "digits"],
])("%s has no fix that would compile and do the same", (code, messageId) => {
  expect(reportsOf(rule, `${withUuid(code)}\nexport {};`)).toEqual([`${messageId} by hand`]);
});
