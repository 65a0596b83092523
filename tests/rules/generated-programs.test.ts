// Mixes shapes, receivers, stored values and keys at random, and holds every safe fix to the
// behaviour of the program that it changed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { observe } from "./support/behaviour";
import { folderWith } from "./support/folders";
import { fix } from "./support/lint";

const pick = fc.constantFrom;

const STORED = ["0", '""', "null", "undefined", "NaN", "false", "1", '"x"', "[]", "new Set()"];
const value = pick(
  ...STORED,
  "[]",
  "[k]",
  "log(k)",
  "log([])",
  "MAP.size",
  "wipe()",
  "swap()",
  "step()",
  "fail(k)",
);
const key = pick(
  "k",
  "k",
  "k",
  "1",
  "at.key",
  "cursor",
  "`${k}!`",
  "`${noisy}`",
  "log(k)",
  "step()",
  "k.length",
);
const miss = pick(
  "v === undefined",
  "v === undefined",
  "!v",
  "v == null",
  'typeof v === "undefined"',
);

const shape = fc
  .tuple(key, value, miss, pick("??", "||"))
  .chain(([K, X, MISS, OR]) =>
    pick(
      `let v = MAP.get(${K}); if (${MISS}) { v = ${X}; MAP.set(${K}, v); } log(v);`,
      `let v = MAP.get(${K}); if (${MISS}) MAP.set(${K}, (v = ${X})); return v;`,
      `const v = MAP.get(${K}); if (!(${MISS})) return v; const w = ${X}; MAP.set(${K}, w); return w;`,
      `if (MAP.has(${K})) return MAP.get(${K}); const w = ${X}; MAP.set(${K}, w); return w;`,
      `if (!MAP.has(${K})) MAP.set(${K}, ${X}); return MAP.get(${K});`,
      `if (!MAP.has(${K})) MAP.set(${K}, []); MAP.get(${K}).push(${X});`,
      `if (!MAP.has(${K})) MAP.set(${K}, []); MAP.get(${K})?.push(${X});`,
      `const v = MAP.get(${K}); if (${MISS}) MAP.set(${K}, [${X}]); else v.push(${X});`,
      `if (MAP.has(${K})) MAP.get(${K}).add(${X}); else MAP.set(${K}, new Set([${X}]));`,
      `const v = MAP.get(${K}) ${OR} []; v.push(${X}); MAP.set(${K}, v);`,
      `const v = MAP.get(${K}) ${OR} ${X}; MAP.set(${K}, v); log(v);`,
      `MAP.set(${K}, (MAP.get(${K}) ${OR} 0) + ${X});`,
      `MAP.set(${K}, 1 + (MAP.get(${K}) ${OR} 0));`,
      `let n = MAP.get(${K}) ${OR} 0; n += ${X}; MAP.set(${K}, n); return n;`,
      `MAP.set(${K}, MAP.has(${K}) ? MAP.get(${K}) + 1 : 1);`,
      `return MAP.has(${K}) ? MAP.get(${K}) : ${X};`,
      `if (MAP.has(${K})) { MAP.delete(${K}); log(${X}); }`,
      `if (seen.has(${K})) return ${X}; seen.add(${K});`,
      `if (${X} && !seen.has(${K})) { seen.add(${K}); log(k); } else log(0);`,
      `if (MAP.has(${K})) { const v = MAP.get(${K}); log(${X}, v); } else log(0);`,
      `if (!MAP.has(${K})) return 0; const w = ${X}; return [w, MAP.get(${K})];`,
      `return MAP.has(${K}) && [${X}, MAP.get(${K})];`,
      `return MAP.has(${K}) ? [MAP.get(${K}), ${X}, MAP.get(${K})] : 0;`,
      `if (MAP.has(${K})) MAP.get(${K}).push(${X}); return k?.length;`,
      `let v = MAP.get(${K}); if (${MISS}) { v = []; v.push(${X}); MAP.set(${K}, v); } log(v);`,
      `const v = MAP.get(${K}); if (!(${MISS})) return v; log(${X}); const w = [k]; MAP.set(${K}, w); return w;`,
      `if (!MAP.has(${K})) { const w = ${X}; log(w); MAP.set(${K}, w); } return MAP.get(${K});`,
      `let v = MAP.get(${K}); if (${MISS}) MAP.set(${K}, (v = [])); v.push(${X});`,
      `const v = MAP.get(${K}) ${OR} []; v.push(${X}); v.push(k); MAP.set(${K}, v);`,
      `const own = new Map(); for (const c of k) own.set(${K}, [...(own.get(${K}) ${OR} []), ${X}]); return own;`,
      `const out = []; if (!seen.has(${K})) { out.push(${X}); seen.add(${K}); } return out;`,
      `const own = new Set(); for (const c of k) { if (own.has(${K})) continue; log(${X}); own.add(${K}); } return own;`,
      `if (!seen.has(${K}) && ${X}) { seen.add(${K}); log(k); }`,
      `if (seen.has(${K})) ${X}; seen.add(${K});`,
      `const isNew = !seen.has(${K}); if (isNew) seen.add(${K}); return isNew;`,
      `return Array(${X}).fill(${K}).map((_, i) => log(i));`,
      `return Array.from({ length: ${X} }, () => ${K});`,
    ),
  );

const entries = fc
  .array(fc.tuple(pick('"a"', '"bb"', '""', "1"), pick(...STORED)), { maxLength: 2 })
  .map((pairs) => `[${pairs.map((pair) => `[${pair}]`)}]`);

/** Each gives the name that the shapes use, how it is declared, and how `swap()` rebinds it. */
const receiver = entries.chain((initial) =>
  pick(
    { map: "m", setup: `const m = new Map(${initial});` },
    { map: "m", setup: `const m = new Map(${initial});` },
    { map: "m", setup: `export const m = new Map(); fill(m, ${initial});` },
    { map: "m", setup: `let m = new Map(${initial});`, swap: "m = new Map();" },
    { map: "box.m", setup: `const box = { m: new Map(${initial}) };`, swap: "box.m = new Map();" },
    { map: "m", setup: `const m = new Loud(${initial});` },
    { map: "this.#m", setup: "", field: `#m = new Map(${initial});` },
    { map: "this.m", setup: "", field: `m = new Map(${initial});`, swap: "host.m = new Map();" },
  ),
);

const program = fc
  .tuple(receiver, fc.array(shape, { minLength: 1, maxLength: 2 }))
  .map(([{ map, setup, field = "", swap = "" }, shapes]) =>
    `
class Loud extends Map { get(k) { return log(super.get(k)); } has(k) { return log(super.has(k)); } }
const fill = (target, pairs) => pairs.forEach(([k, v]) => target.set(k, v));
const seen = new Set(), at = { key: "a" }, noisy = { toString: () => log("a") };
let cursor = "a";
${setup}
const wipe = () => host.wipe();
const swap = () => { ${swap} return 2; };
const step = () => ((at.key += "+"), (cursor += "+"));
const fail = (k) => { if (k.length > 1) throw new Error(k); return 3; };
class Host {
  ${field}
  wipe() { MAP.clear(); return 4; }
  show() { log([...MAP], [...seen]); }
${shapes.map((body, index) => `  run${index}(k) { ${body} }`).join("\n")}
}
const host = new Host();
export function f(k) {
  try { return [${shapes.map((_, index) => `host.run${index}(k)`)}]; } finally { host.show(); }
}
`.replaceAll("MAP", map),
  );

test("a safe fix changes neither results nor the order of side effects", async () => {
  let changed = 0;
  const numRuns = Number(process.env.PRIMKIT_RUNS ?? 600);
  const property = fc.asyncProperty(program, async (code) => {
    const output = fix(code, { filename: "file.js" });
    const before = output === code ? undefined : await observe(code);
    // A safe fix may assume that nobody relies on an invalid array length throwing.
    if (!before || before.includes("threw RangeError")) return;
    changed++;
    expect(await observe(output), output).toEqual(before);
  });
  await fc.assert(property, { seed: Number(process.env.PRIMKIT_SEED ?? 1), numRuns });
  // Otherwise a rule that fixed nothing would pass.
  expect(changed).toBeGreaterThan(numRuns / 4);
}, 600_000);

// The same for TypeScript whose types are not the whole truth.

/** Each is declared a number. */
const doubtfulNumber = pick(
  ...["2", "k.length", "price[k]", "price.cake", "sizes[k.length]", "priceOf(k)", "first"],
  ...["given", "row.size", "price[k] ?? 1", "sizes.at(k.length)!"],
);

const typedShape = doubtfulNumber.chain((N) =>
  pick(
    `m.set(k, (m.get(k) ?? 0) + (${N}));`,
    `const n: number = ${N}; m.set(k, (m.get(k) ?? 0) + n);`,
    `if (!m.has(k)) m.set(k, (log(k), ${N})); return m.get(k);`,
    `if (m.has(k)) return m.get(k)!; const v: number = (log(k), ${N}); m.set(k, v); return v;`,
    `if (k) m.set(k, ${N}); return m.has(k) ? m.get(k) : log(7);`,
    `let v = m.get(k); if (v == null) m.set(k, (v = (log(k), ${N}))); return v;`,
    `const n: number = ${N}; return [...Array(n)].map(() => k);`,
    `if (m.has(k)) { m.delete(k); log(k); } else m.set(k, ${N});`,
    `if (k) m.set(k, ${N}); if (m.has(k)) { const v = m.get(k)!; return [v]; }`,
    `if (k) m.set(k, ${N}); return m.has(k) && [m.get(k)!];`,
    `if (m.has(k)) return m.get(k)!; log(k); const v: number = ${N}; m.set(k, v); return v;`,
    `if (!s.has(k) && (${N}) > 1) { s.add(k); return 1; }`,
    "if (s.has(k)) return 1; s.add(k); return 2;",
    "if (!s.has(k)) s.add(k);",
  ),
);

/** The Map and the Set that `run` is given. */
const collections = pick(
  ["new Map()", "new Set()"],
  ["new Map()", "new Set()"],
  ["new Defaulting()", "new Recent()"],
  ["Reflect.construct(Defaulting, [])", "Reflect.construct(Recent, [])"],
);

const SUBCLASSES = `
class Defaulting extends Map<string, number> { get(k: string) { return log(super.get(k) ?? 9); } }
class Recent extends Set<string> { add(k: string) { this.clear(); return super.add(log(k)); } }`;

const typedProgram = fc
  .record({ shape: typedShape, given: collections, isExported: fc.boolean(), strict: fc.boolean() })
  .map(({ shape, given: [map, set], isExported, strict }) => ({
    strict,
    code: `${set.includes("Recent") ? SUBCLASSES : ""}
const price: Record<string, number> = { a: 3${strict ? "" : ", bb: null"} }, sizes: number[] = [1, 2];
const priceOf = (k: string): number => price[k];
const [, , first]: number[] = sizes;
const row: { size: number } = { size: ${strict ? "sizes[5]" : "null"} };
${isExported ? "export " : ""}function run(m: Map<string, number>, s: Set<string>, k: string, given: number) { ${shape} }
const m: Map<string, number> = ${map}, s: Set<string> = ${set};
export function f(k: string) {
  try { return run(m, s, k, ${strict ? "price[k]" : "k ? 1 : null"}); } finally { log([...m], [...s]); }
}`,
  }));

const NOT_STRICT = folderWith({ "tsconfig.json": { compilerOptions: { strict: false } } });

test("nor does it trust a type past an indexed read, a null or a subclass", async () => {
  let changed = 0;
  const numRuns = Number(process.env.PRIMKIT_RUNS ?? 300);
  const isTyped = pick(false, false, true);
  const property = fc.asyncProperty(typedProgram, isTyped, async ({ code, strict }, typed) => {
    const host = typed ? { typed, compilerOptions: { strict } } : !strict && { folder: NOT_STRICT };
    const output = fix(code, { ...host, settings: { from: "primkit" } });
    if (output === code) return;
    changed++;
    expect(await observe(output), output).toEqual(await observe(code));
  });
  await fc.assert(property, { seed: Number(process.env.PRIMKIT_SEED ?? 1), numRuns });
  expect(changed).toBeGreaterThan(numRuns / 5);
}, 600_000);
