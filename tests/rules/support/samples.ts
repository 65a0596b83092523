// Random code is compared by what it can give, and how often, over many runs.
import { expect } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { load } from "./behaviour";
import { dedent, fix, lint } from "./lint";
import { typeErrors } from "./types";

export const files = {
  "modules.d.ts": `
    declare module "node:crypto" {
      export type UUID = \`\${string}-\${string}\`;
      export function randomUUID(options?: object): UUID;
      export function randomBytes(length: number): Uint8Array;
      export function randomInt(max: number): number;
      export const webcrypto: Crypto;
    }
    declare module "crypto" { export * from "node:crypto"; }
    declare module "uuid" { export function v4(options?: object): string; export function v7(): string; }
  `,
};

export const modules = {
  uuid: { v4: (options) => (options ? "fixed" : crypto.randomUUID()), v7: () => "0190-7abc" },
};

/** What the program's `f` gives, each time as a string. */
export function samplesOf(code, count = 2000) {
  const { f } = load(code, { modules });
  return Array.from({ length: count }, () => String(f("abc")));
}

export const distinct = (values) => [...new Set(values)].sort();

/** The characters that come up at each place. */
export function profileOf(samples) {
  const longest = Math.max(...samples.map(({ length }) => length));
  return Array.from({ length: longest }, (_, at) =>
    distinct(samples.map((one) => one[at] ?? "∅")).join(""),
  );
}

/** Pearson's χ² against equal odds for each result that came up. */
export function unevennessOf(samples) {
  const counts = new Map();
  for (const sample of samples) counts.set(sample, (counts.get(sample) ?? 0) + 1);
  const expected = samples.length / counts.size;
  const sum = [...counts.values()].reduce(
    (all, count) => all + (count - expected) ** 2 / expected,
    0,
  );
  // In standard deviations, so that one limit serves any number of results.
  return (sum - (counts.size - 1)) / Math.sqrt(2 * (counts.size - 1));
}

/** A fair source passes this less than once in ten million runs. */
export const UNEVEN = 20;

export function callsMathRandom(code) {
  const { random } = Math;
  let isCalled = false;
  Math.random = () => ((isCalled = true), random());
  try {
    samplesOf(code, 5);
  } finally {
    Math.random = random;
  }
  return isCalled;
}

/** The fixed code type-checks, leaves nothing unused, and no rule has more to say of it. */
export function expectSettled(code, filename = "file.ts") {
  expect(typeErrors(code, filename, files)).toEqual([]);
  expect(lint(code, { filename, rules: plugin.configs.recommended.rules })).toEqual([]);
}

/** Each message for the code, and whether it comes with a fix of any kind. */
export function reportsOf(rule, code, filename = "file.ts", ...options) {
  return lint(dedent(code), {
    filename,
    rules: { [`primkit/${rule.name}`]: ["error", ...options] },
  }).map(
    ({ messageId, fix, suggestions }) => `${messageId}${fix || suggestions ? "" : " by hand"}`,
  );
}

/** The code after every fix of every rule, the unsafe ones too. */
export function fullyFixed(code, filename = "file.ts") {
  const rules = Object.entries(plugin.configs.all.rules).map(([id, [severity, options]]) => [
    id,
    plugin.rules[id.replace("primkit/", "")].meta.fixable
      ? [severity, { ...options, fix: "unsafe" }]
      : severity,
  ]);
  return fix(dedent(code), { filename, rules: Object.fromEntries(rules) });
}
