// An unsafe fix changes what its message says, and no more.
import { describe, expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { load } from "../support/behaviour";
import { fix, lint } from "../support/lint";
import { fullyFixed } from "../support/samples";

const { rules } = plugin.configs.all;
const WEAK = "Math.random().toString(16).slice(2, 10)";
const SECURE = "String(crypto.getRandomValues(new Uint32Array(1))[0])";
const inFunction = (body) => `export function token(xs) { ${body} }`;

test("a stubbed UUID is still in control after the safe fixes", () => {
  const code = 'export const id = "row-" + crypto.randomUUID().split("-")[0];';
  expect(lint(code)).toHaveLength(1);
  expect(fix(code)).toBe(code);
});

describe("a fallback for missing crypto", () => {
  test.each([
    `return globalThis.crypto?.getRandomValues ? ${SECURE} : ${WEAK};`,
    `if (typeof crypto === "undefined") return ${WEAK}; return ${SECURE};`,
    `if (typeof window !== "undefined" && window.crypto) return ${SECURE}; return ${WEAK};`,
    `if (typeof crypto.randomUUID !== "function") { return ${WEAK}; }`,
    `if ("crypto" in self) { use(${SECURE}); } else { return ${WEAK}; }`,
    `const id = globalThis.crypto?.randomUUID?.() ?? ${WEAK}; use(id); return id;`,
    `const id = globalThis.crypto?.randomUUID?.(); if (id) return id; return ${WEAK};`,
    `const source = window.crypto || window.msCrypto; if (!source) return ${WEAK};`,
    `const isModern = () => typeof crypto === "object"; return isModern() ? ${SECURE} : ${WEAK};`,
    `try { return ${SECURE}; } catch { return ${WEAK}; }`,
    `try { return require("crypto").randomBytes(4); } catch {} return ${WEAK};`,
    `function weak() { return ${WEAK}; } return globalThis.crypto ? ${SECURE} : weak();`,
    `if (!globalThis.crypto) return xs.map(() => Math.floor(Math.random() * 256));`,
    `if (!globalThis.crypto) xs.sort(() => Math.random() - 0.5);`,
  ])("is not reported in %s", (body) => {
    expect(lint(inFunction(body), { rules })).toEqual([]);
  });

  test.each([
    `if (globalThis.crypto) return ${WEAK};`,
    `if (!globalThis.crypto) throw new Error(); return ${WEAK};`,
    `if (!globalThis.crypto) return ""; return ${WEAK};`,
    `if (crypto.timingSafeEqual(xs, xs)) return ""; return ${WEAK};`,
    `return xs.crypto ? "" : ${WEAK};`,
    `try { save(); } catch { return ${WEAK}; } return ${SECURE};`,
    `function weak() { return ${WEAK}; } return globalThis.crypto ? weak() : weak();`,
  ])("is not what %s is", (body) => {
    expect(lint(inFunction(body), { rules })).toHaveLength(1);
  });
});

describe.each([
  "Math.floor(Math.random() * xs.length)",
  "Math.round(Math.random() * xs.length)",
  "crypto.getRandomValues(new Uint8Array(1))[0] % xs.length",
])("a pick at %s", (index) => {
  const pick = `xs[${index}]`;
  test.each([
    `const x = ${pick}; if (!x) return "none"; return x;`,
    `const x = ${pick}; if (x) return x; return "none";`,
    `let x; x = ${pick}; return x === undefined ? "none" : x;`,
    `const at = ${index}; const x = xs[at]; return x?.name ?? "none";`,
    `const o = {}; o.x = ${pick}; return typeof o.x === "string" ? o.x : "none";`,
    `const one = () => ${pick}; return one() || "none";`,
    `const [x] = xs.splice(${index}, 1); return x ?? "none";`,
    `const x = xs.splice(${index}, 1)[0]; return x == null ? "none" : x;`,
  ])("still misses in %s", (body) => {
    expect(load(fullyFixed(inFunction(body))).token([])).toBe("none");
  });

  test("still misses where its type says that it may", () => {
    const code = `export const f = (xs: string[]): string | undefined => ${pick};`;
    expect(load(fullyFixed(code)).f([])).toBeUndefined();
  });

  test("is fixed where the item is only compared with another", () => {
    expect(fullyFixed(inFunction(`const x = ${pick}; return x === "a";`))).toContain("randomItem");
  });
});

describe("a shuffle in a Svelte component", () => {
  const loop = (list) =>
    `for (let i = ${list}.length - 1; i > 0; i--) { const j = Math.floor(Math.random() * (i + 1)); [${list}[i], ${list}[j]] = [${list}[j], ${list}[i]]; }`;
  test.each([
    ["let a = [1, 2];", "a", "{ a = shuffle(a); }"],
    ["const deck = { cards: [1, 2] };", "deck.cards", "{ deck.cards = shuffle(deck.cards); }"],
    ["let a = $state([1, 2]);", "$cards", "{ $cards = shuffle($cards); }"],
    ["const a = [1, 2];", "a", "const j = randomInt(i + 1); [a[i], a[j]] = "],
    ["const a = $state([1, 2]);", "a", "{ shuffle(a); }"],
    ["", "given", "{ shuffle(given); }"],
  ])("after `%s` keeps the assignment to %s that the view needs", (head, list, expected) => {
    const script = `${head}\nexport function mix(given) { ${loop(list)} }`;
    expect(fullyFixed(script, "file.svelte")).toContain(expected);
  });
});
