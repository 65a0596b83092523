// Sites with other statements between the lookups.
import { describe } from "vitest";
import rule from "../../../rules/lookups/no-double-lookup";
import { casesFor } from "../support/cases";

const LISTS = "export const m = new Map<string, string[]>();";
const SEEN = "export const s = new Set<string>();";
const cases = (setup) => casesFor(rule, { setup, messageId: "twice" });
const block = (...lines) => `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;

describe("a value that takes several statements", () => {
  const { fixes, suggests, ignores } = cases(LISTS);
  const onMiss = (...lines) => `let v = m.get(k);\nif (!v) ${block(...lines)}\nlog(v);`;
  const made = (...lines) => `const v = getOrAdd(m, k, () => ${block(...lines)});\nlog(v);`;
  ignores({
    "a return": onMiss("if (!k) return;", "v = [k];", "m.set(k, v);"),
    "a continue": `for (const _ of k) {\n${onMiss("if (k[1]) continue;", "v = [k];", "m.set(k, v);")}\n}`,
    await: { head: "async function f(k: string)", code: onMiss("await k;", "m.set(k, (v = []));") },
    "a chain of promises":
      "const p = new Map<string, Promise<number>>();\nconst found = p.get(k);\nif (found) return found;\nlog(k);\nconst size = Promise.resolve(k).then((c) => c.length);\np.set(k, size);\nreturn size;",
    "for await": {
      head: "async function f(k: string)",
      code: onMiss("for await (const c of [k]) log(c);", "m.set(k, (v = []));"),
    },
    "a var": `${onMiss("var n = log(1);", "m.set(k, (v = []));")}\nreturn n!;`,
    "a statement after the set": onMiss("v = [];", "v.push(k);", "m.set(k, v);", "log(m.size);"),
    "a key that changes": onMiss('k += "!";', "m.set(k, (v = []));"),
    "a read of the variable before it is set": onMiss("log(v);", "v = [];", "m.set(k, v);"),
    "a narrowed property": `const o = log<{ name?: string }>({ name: k });\nif (!o.name) return;\n${onMiss("const n: string = o.name;", "m.set(k, (v = [n]));")}`,
    "a closure that sees a later write": `${onMiss("v = [];", "peeks.push(() => v);", "m.set(k, v);").replace("let", "const peeks: (() => unknown)[] = [];\nlet")}\nv = [k];\nreturn peeks.map((peek) => peek());`,
  });
  fixes({
    "steps, then the value": {
      code: onMiss("// Slow.", "const n = log(k);", "v = [n];", "m.set(k, v);"),
      output: made("// Slow.", "const n = log(k);", "return [n];"),
    },
    "a value that is built up in the variable": {
      code: onMiss(
        "v = [];",
        "for (const c of k) if (c) v.push(c); else break;",
        "log({ v });",
        "m.set(k, v);",
      ),
      output: made(
        "const result: string[] = [];",
        "for (const c of k) if (c) result.push(c); else break;",
        "log({ v: result });",
        "return result;",
      ),
    },
    "a value that took its type argument from the variable": {
      setup: "export const m = new Map<string, Set<string | number>>();",
      code: onMiss("v = new Set([k]);", "v.add(1);", "m.set(k, v);"),
      output: made(
        "const result: Set<string | number> = new Set([k]);",
        "result.add(1);",
        "return result;",
      ),
    },
    "a copy before the set": {
      code: onMiss("const w = [k];", "w.push(k);", "v = w;", "m.set(k, w);"),
      output: made("const w = [k];", "w.push(k);", "return w;"),
    },
    "a hit that passes the value on": {
      code: `let v;\nconst hit = m.get(k);\nif (hit) v = hit;\nelse ${block("v = [k];", "m.set(k, v);")}\nlog(v);`,
      output: "const v = getOrAdd(m, k, () => [k]);\nlog(v);",
    },
    "an early return, and a text of several lines": {
      code: "const hit = m.get(k);\nif (hit) return hit;\nconst v = [k];\nv.push(`\n${k}`);\nm.set(k, v);\nreturn v;",
      output:
        "return getOrAdd(m, k, () => {\n  const v = [k];\n  v.push(`\n${k}`);\n  return v;\n});",
    },
    "has, set, then get": {
      code: `if (!m.has(k)) ${block("if (!k) throw new Error(k);", "m.set(k, [k]);")}\nreturn m.get(k)!;`,
      output: `return getOrAdd(m, k, () => ${block("if (!k) throw new Error(k);", "return [k];")});`,
    },
    "a function, which keeps its name": {
      setup: "const m = new WeakMap<object, () => string>();",
      head: "function f(k: string): () => string",
      code: "const hit = m.get(f);\nif (hit) return hit;\nconst read = () => k;\nm.set(f, read);\nreturn read;",
      output: `return getOrAdd(m, f, () => ${block("const read = () => k;", "return read;")});`,
    },
    "a function that is assigned, and keeps its name too": {
      setup: "const m = new WeakMap<object, () => string>();",
      head: "function f(k: string): () => string",
      code: "let read = m.get(f);\nif (read) return read;\nread = () => k;\nm.set(f, read);\nreturn read;",
      output: `return getOrAdd(m, f, () => ${block("const read: () => string = () => k;", "return read;")});`,
    },
    "a has that confirms a miss": {
      setup: "export const m = new Map<string, string | undefined>();",
      code: "const hit = m.get(k);\nif (hit !== undefined || m.has(k)) return hit;\nconst v = log(k.at(1));\nm.set(k, v);\nreturn v;",
      output: "return getOrInsertComputed(m, k, () => log(k.at(1)));",
    },
    "a cast on a line of its own, which must not end the return": {
      filename: "file.js",
      setup: "export const m = new Map();",
      code: `let v =\n  /** @type {string[]} */\n  (m.get(k));\nif (v === undefined) m.set(k, (v = [k]));\nreturn v;`,
      output: "return /** @type {string[]} */ (getOrAdd(m, k, () => [k]));",
    },
    "a key that is only passed to the map": {
      setup: `${LISTS}\nconst first = { id: "a" };`,
      code: "const o = log(first);\nif (!m.has(o.id)) m.set(o.id, [o.id]);\nreturn m.get(o.id)!;",
      output: "const o = log(first);\nreturn getOrAdd(m, o.id, () => [o.id]);",
    },
  });
  suggests({
    "a step that can rebind the map": {
      setup: "export let m = new Map<string, string[]>();\nconst reset = () => (m = new Map());",
      code: onMiss("reset();", "m.set(k, (v = [k]));"),
      output: made("reset();", "return [k];"),
      says: /`m` is read once/,
      differs: true,
    },
  });
});

describe("an add that comes later", () => {
  const { fixes, ignores } = cases(SEEN);
  const local = (body) => `const s = new Set<string>();\nfor (const c of k) {\n${body}\n}`;
  ignores({
    "a statement that may throw": "if (s.has(k)) return;\nlog(k[1].length);\ns.add(k);",
    "an exit": local("  if (s.has(c)) continue;\n  if (log(c)) break;\n  s.add(c);"),
    "awaited work": {
      head: "async function f(k: string)",
      code: local("  if (s.has(c)) continue;\n  await log(c);\n  s.add(c);"),
    },
    "a long statement": local(
      `  if (s.has(c)) continue;\n  log(${"c,\n".repeat(20)});\n  s.add(c);`,
    ),
    "a read of the set": local("  if (s.has(c)) continue;\n  log(s.size);\n  s.add(c);"),
    "a push of the set's size":
      "const out = [0];\nif (s.has(k)) return;\nout.push(s.size);\ns.add(k);\nreturn out;",
    "a push to an array that may be frozen":
      "const out = [k];\nObject.freeze(out);\nif (s.has(k)) return;\nout.push(k);\ns.add(k);",
    "a throw that is caught": `${local("  try {\n    if (s.has(c)) continue;\n    JSON.parse(c);\n    s.add(c);\n  } catch {}")}\nreturn s;`,
    "a closure that reads the set":
      "const s = new Set<string>();\nconst count = () => s.size;\nif (s.has(k)) return;\nlog(count());\ns.add(k);",
    "an iterator that is under way":
      "const s = new Set<string>();\nconst rest = s.values();\nif (s.has(k)) return;\nlog(rest.next());\ns.add(k);",
    "a later operand that may throw": "if (!s.has(k) && k[1].length > 0) s.add(k);",
    "a delete after a throw": "s.add(k);\nif (s.has(k)) {\n  log(k[1].length);\n  s.delete(k);\n}",
    "a loop that may break": 'while (s.has(k)) if ((k += "!").length > 2) break;\ns.add(k);',
  });
  fixes({
    "a push": {
      code: "const out = [k];\nif (!s.has(k)) {\n  out.push(k);\n  s.add(k);\n}\nreturn out;",
      output: "const out = [k];\nif (tryAdd(s, k)) {\n  out.push(k);\n}\nreturn out;",
    },
    "any call, where a throw would end the set": {
      setup: "",
      code: local("  if (s.has(c)) continue;\n  log(c);\n  s.add(c);"),
      output: local("  if (!tryAdd(s, c)) continue;\n  log(c);"),
    },
    "a delete, from a copy": {
      setup: "",
      code: "const s = new Set(k);\nfor (const c of k) if (s.has(c)) {\n  log(c);\n  s.delete(c);\n}",
      output: "const s = new Set(k);\nfor (const c of k) if (s.delete(c)) {\n  log(c);\n}",
    },
    "a has before an &&": {
      code: 'if (!s.has(k) && k !== "a") {\n  s.add(k);\n  log(k);\n}',
      output: 'if (k !== "a" && tryAdd(s, k)) {\n  log(k);\n}',
    },
    "a has before an ||, and another set": {
      setup: `${SEEN}\nconst skipped = new Set(["a"]);`,
      code: "if (s.has(k) || skipped.has(k)) return;\ns.add(k);\nlog(k);",
      output: "if (skipped.has(k) || !tryAdd(s, k)) return;\nlog(k);",
    },
    "a bare add before a condition": {
      code: "if (!s.has(k) && k.length > 1) s.add(k);",
      output: "if (k.length > 1) s.add(k);",
    },
    "a flag": {
      code: "const isNew = !s.has(k);\nif (isNew) s.add(k);\nreturn isNew;",
      output: "const isNew = tryAdd(s, k);\nreturn isNew;",
    },
    "a filter": {
      code: "return [...k].filter((c) => !s.has(c) && s.add(c));",
      output: "return [...k].filter((c) => tryAdd(s, c));",
    },
    "a search for a free name": {
      code: 'while (s.has(k)) k += "!";\ns.add(k);\nreturn k;',
      output: 'while (!tryAdd(s, k)) k += "!";\nreturn k;',
    },
    "an add either way": {
      setup: "",
      code: local("  if (s.has(c)) log(c);\n  s.add(c);"),
      output: local("  if (!tryAdd(s, c)) log(c);"),
    },
  });
});

describe("a default that is changed and set back", () => {
  const TOTALS = "export const m = new Map<string, { n: number }>();";
  const { fixes, suggests, ignores } = cases(TOTALS);
  const local = (body) =>
    `const m = new Map<string, string[]>();\nfor (const c of k) {\n  ${body}\n}\nreturn m;`;
  const COPY = "m.set(c, [...(m.get(c) ?? []), k]);";
  ignores({
    "a change that may throw": "const v = m.get(k) ?? { n: 0 };\nv.n += k[1].length;\nm.set(k, v);",
    "a change that counts the entries":
      "const v = m.get(k) ?? { n: 0 };\nv.n = m.size;\nm.set(k, v);",
    "an exit": local("const v = m.get(c) ?? [];\n  if (v.length === 0) continue;\n  m.set(c, v);"),
    "a copy in a map from elsewhere": {
      setup: `${LISTS}\nconst c = "c";`,
      code: COPY,
    },
    "read-only arrays": local(COPY).replace("string[]", "readonly string[]"),
  });
  fixes({
    "a field": {
      code: "const v = m.get(k) ?? { n: 0 };\nv.n += k.length;\nm.set(k, v);",
      output: "const v = getOrAdd(m, k, () => ({ n: 0 }));\nv.n += k.length;",
    },
    "an inner map": {
      setup: "export const m = new Map<string, Map<string, number>>();",
      code: "const v = m.get(k) || new Map();\nv.set(k, 1);\nm.set(k, v);",
      output: "const v = getOrAdd(m, k, () => new Map());\nv.set(k, 1);",
    },
    "any change, where a throw would end the map": {
      setup: "",
      code: local("const v = m.get(c) ?? [];\n  v.push(...log(k));\n  m.set(c, v);"),
      output: local("const v = getOrAdd(m, c, () => []);\n  v.push(...log(k));"),
    },
    "a copy": { setup: "", code: local(COPY), output: local("pushTo(m, c, k);") },
    "a copy of a named array": {
      setup: "",
      code: local("const old = m.get(c) || [];\n  m.set(c, [...old, k]);"),
      output: local("pushTo(m, c, k);"),
    },
  });
  suggests({
    "a copy whose original is kept": {
      setup: "const kept: unknown[] = [];",
      code: local(`${COPY}\n  log(kept, kept.push(m.get(c)));`),
      output: local("pushTo(m, c, k);\n  log(kept, kept.push(m.get(c)));"),
      says: /changed in place/,
      differs: true,
    },
  });
});

describe("constants between a get and its test", () => {
  const { fixes, ignores } = cases(LISTS);
  const append = "if (v) v.push(item);\nelse m.set(k, [item]);";
  const around = (between) => `const v = m.get(k);\n${between}\n${append}`;
  const local = (body) => `const m = new Map<string, string[]>();\n${body}\nreturn m;`;
  ignores({
    "a call that may change the map": around("const item = log(k);"),
    "a write to the map": local(around('const item = String(m.set(k, ["x"]).size);')),
    "a write to the key": local(around('const item = (k += "!");')),
    "a getter that a pattern runs": `const o = { get item() { m.clear(); return k; } };\n${around("const { item } = o;")}`,
    "a read of what was found": around('const item = v ? "again" : "first";'),
    await: { head: "async function f(k: string)", code: around("const item = await k;") },
    "a key that may throw": local(
      around("const item = log(k);").replaceAll(/\(k(?=\);\nconst|,)/g, "(k[1].trim()"),
    ),
  });
  fixes({
    "a plain value": {
      code: around("const item = `${k}!`;"),
      output: "const item = `${k}!`;\npushTo(m, k, item);",
    },
    "calls that cannot reach the map": {
      setup: "",
      code: local(around("const text = log(k);\nconst item = log(text);")),
      output: local("const text = log(k);\nconst item = log(text);\npushTo(m, k, item);"),
    },
  });
});

describe("a hit and a miss that end alike", () => {
  const { fixes, ignores } = cases(LISTS);
  const branches = (onHit, onMiss, ...steps) =>
    `const cached = m.get(k);\nif (cached) ${onHit}\nelse ${block(...steps, "const list = [k];", "m.set(k, list);", onMiss)}`;
  ignores({
    "other statements": branches("log(cached, 1);", "log(list, 2);"),
    "a shorthand property": branches("log({ cached });", "log({ list });"),
    "a shorthand property that names another list": `const list = [""];\n${branches("log(cached, { list });", "log(list, { list });")}`,
    "a miss that uses the empty result": branches("log(cached, cached);", "log(list, cached);"),
    "a name that a step hides": `const n = 1;\n${branches("log(cached, n);", "log(list, n);", "const n = 2;")}`,
    "a later use of the result": `${branches("log(cached);", "log(list);")}\nreturn cached;`,
  });
  fixes({
    "an else": {
      code: branches("log(cached);", "log(list);"),
      output: "const list = getOrAdd(m, k, () => [k]);\nlog(list);",
    },
    "a name that is taken": {
      code: `const list = log(1);\n${branches("log(cached);", "log(list);")}\nreturn list;`,
      output:
        "const list = log(1);\nconst cached = getOrAdd(m, k, () => [k]);\nlog(cached);\nreturn list;",
    },
    "an early return": {
      code: "const list = m.get(k);\nif (list) return list.length;\nconst made = [k];\nm.set(k, made);\nreturn made.length;",
      output: "const list = getOrAdd(m, k, () => [k]);\nreturn list.length;",
    },
  });
});

describe("reading well", () => {
  const { fixes, suggests } = cases(LISTS);
  const start = "let v = m.get(k);\nif (!v) m.set(k, (v = []));\n";
  fixes({
    "a list that is only pushed to": { code: `${start}v.push(k);`, output: "pushTo(m, k, k);" },
    "a list that is pushed its map's size": {
      code: `${start}v.push(\`\${m.size}\`);`,
      output: "const v = getOrAdd(m, k, () => []);\nv.push(`${m.size}`);",
    },
    "a comment that stays true": {
      code: `// Start the list if need be.\n${start}v.push(k);`,
      output: "// Start the list if need be.\npushTo(m, k, k);",
    },
  });
  suggests({
    "a comment above the check": {
      code: `// Check for a list.\n${start}v.push(k);`,
      output: "// Check for a list.\npushTo(m, k, k);",
      says: /a comment speaks of the check/,
    },
    "a comment on a branch": {
      code: "const v = m.get(k);\nif (v) {\n  // Seen already.\n  v.push(k);\n} else m.set(k, [k]);",
      output: "// Seen already.\npushTo(m, k, k);",
      says: /a comment speaks of the check/,
    },
  });
});
