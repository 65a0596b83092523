// A `set` that only a miss reaches, with no use for what a hit finds.
import { describe, expect, test } from "vitest";
import rule from "../../../rules/lookups/no-double-lookup";
import { casesFor, programFor } from "../support/cases";
import { fix } from "../support/lint";

const COUNTS = "export const m = new Map<string, number>();";
const LISTS = "export const m = new Map<string, string[]>();";
const cases = (setup) => casesFor(rule, { setup, messageId: "twice" });

describe("a value that is at hand", () => {
  const { fixes, ignores } = cases(COUNTS);
  const [GUARDED, INSERTED] = ["if (!m.has(k)) m.set(k, 1);", "getOrInsert(m, k, 1);"];
  ignores({
    "a read that may throw": "if (!m.has(k)) m.set(k, k[1].length);",
    "a getter": "const o = { get n() { return log(1); } };\nif (!m.has(k)) m.set(k, o.n);",
    "a name that is not yet set":
      "const g = () => {\n  if (!m.has(k)) m.set(k, n);\n};\ng();\nconst n = 1;",
    "a miss that does more": "if (!m.has(k)) {\n  m.set(k, 1);\n  log(k);\n}",
    "an else": `${GUARDED}\nelse log(k);`,
    "an exit that skips more": "if (m.has(k)) return;\nm.set(k, 1);\nlog(k);",
    "an exit with a result": "if (!k || m.has(k)) return 1;\nm.set(k, 1);",
    "a get further down": `${GUARDED}\nlog(k);\nreturn m.get(k);`,
    "another way in": "if (!k || !m.has(k)) m.set(k, 1);",
    "a receiver of unknown type": {
      filename: "file.js",
      setup: "",
      head: "function f(k, m)",
      code: GUARDED,
    },
  });
  fixes({
    "a literal": { code: GUARDED, output: INSERTED },
    "a stored undefined, which stays": {
      setup: 'export const m = new Map<string, number | undefined>([["a", undefined]]);',
      code: GUARDED,
      output: INSERTED,
    },
    "an object of names": {
      setup: "export const m = new Map<string, { k: string }>();",
      code: "if (!m.has(k)) {\n  m.set(k, { k });\n}",
      output: "getOrInsert(m, k, { k });",
    },
    "an early exit": { code: "if (m.has(k)) return;\nm.set(k, 1);", output: INSERTED },
    "an else if": {
      code: "if (!k) {\n  log(k);\n} else if (!m.has(k)) {\n  m.set(k, 1);\n}",
      output: `if (!k) {\n  log(k);\n} else {\n  ${INSERTED}\n}`,
    },
    "a condition before it": {
      code: "if ((log(k) || k) && !m.has(k)) m.set(k, 1);",
      output: `if (log(k) || k) ${INSERTED}`,
    },
    "a condition before an early exit": {
      code: "if (!k || m.has(k)) return;\nm.set(k, 1);",
      output: `if (!k) return;\n${INSERTED}`,
    },
  });

  test("is the standard method where that is asked for", () => {
    const program = (code) => programFor({ setup: COUNTS }, code);
    expect(fix(program(GUARDED), { settings: { native: true } })).toBe(
      program("m.getOrInsert(k, 1);"),
    );
  });
});

describe("an object that is built on a miss", () => {
  const { fixes, ignores } = cases(LISTS);
  ignores({
    await: { head: "async function f(k: string)", code: "if (!m.has(k)) m.set(k, [await k]);" },
    recursion: {
      head: "function f(k: string): string",
      code: "if (k && !m.has(k)) m.set(k, [f(k.slice(1))]);\nreturn k;",
    },
  });
  fixes({
    "an item that may throw": {
      code: "if (!m.has(k)) m.set(k, [log(k[1].trim())]);",
      output: "getOrAdd(m, k, () => [log(k[1].trim())]);",
    },
    "a map that may hold undefined": {
      setup: 'export const m = new Map<string, Set<string> | undefined>([["a", undefined]]);',
      code: "if (!m.has(k)) m.set(k, new Set(k));",
      output: "getOrInsertComputed(m, k, () => new Set(k));",
    },
  });
});
