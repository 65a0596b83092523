import { describe } from "vitest";
import rule from "../../../rules/lookups/no-double-lookup";
import { casesFor } from "../support/cases";

const COUNTS = 'export const m = new Map<string, number>([["a", 0], ["bb", 2]]);';
const USERS =
  'interface User { age: number; greet(): void }\nexport const usersById = new Map<string, User>([["a", { age: 0, greet: () => void log(1) }]]);';
const cases = (setup) => casesFor(rule, { setup, messageId: "twice" });

describe("one get and a test", () => {
  const { fixes, suggests, ignores } = cases(COUNTS);
  ignores({
    "a stored undefined": {
      setup: 'export const m = new Map<string, number | undefined>([["a", undefined]]);',
      code: "if (m.has(k)) return [m.get(k)];",
    },
    "a write in between": "if (m.has(k)) {\n  m.set(k, 9);\n  return m.get(k)! + 1;\n}",
    "a call in between": "if (m.has(k)) {\n  log(k);\n  return m.get(k)! + 1;\n}",
    "a key that changes in between": 'if (m.has(k)) {\n  k += "b";\n  return [m.get(k)];\n}',
    "a write later in a loop":
      "let n = 0;\nif (m.has(k)) for (const c of k) m.set(k, (n = m.get(k)! + c.length));\nreturn n;",
    "a default that is read after its initializer":
      "if (m.has(k)) {\n  const [n = m.get(k)] = (m.clear(), [] as number[]);\n  return n;\n}",
    "an await in between": {
      head: "async function f(k: string)",
      code: "const m = new Map([[k, 1]]);\nconst read = async () => {\n  if (!m.has(k)) return;\n  await k;\n  return [m.get(k)];\n};\nconst result = read();\nm.clear();\nreturn result;",
    },
    "a getter in between":
      "const o = { get n() { m.clear(); return 1; } };\nif (m.has(k)) return [o.n, m.get(k)];",
    "a toString in between":
      'const o = { toString: () => (m.clear(), "") };\nif (m.has(k)) return `${o}${m.get(k)}`;',
    "a call that resumes the map's generator": {
      setup:
        "function* g() {\n  const m = new Map([['a', 1]]);\n  yield (k: string, go: () => void) => {\n    if (m.has(k)) return [go(), m.get(k)];\n  };\n  m.clear();\n}",
      code: "const it = g();\nreturn it.next().value!(k, () => it.next());",
    },
    "a get in a closure": "if (m.has(k)) return log(() => m.get(k))();",
    "a get that a miss also reaches": "if (m.has(k) || !k) return [m.get(k)];",
    "a has that may not run": "if (k && m.has(k)) return m.get(k)! + 1;",
    "an else if": "if (!k) log(0);\nelse if (m.has(k)) return m.get(k)! + 1;",
    "a call before the has": "return [m.delete(k), m.has(k) ? m.get(k)! + 1 : 0];",
    "a result that is tested again": {
      setup: USERS,
      code: "if (usersById.has(k)) {\n  const user = usersById.get(k);\n  if (user) return user.age;\n}",
    },
    "a name that the block has another use for":
      "const v = 1;\nif (m.has(k)) {\n  const v = m.get(k)!;\n  log(v);\n}\nreturn v;",
    "a hoisted function, which would not see the test":
      "if (m.has(k)) {\n  const v = m.get(k)!;\n  function next() { return v + 1; }\n  return next();\n}",
  });
  fixes({
    "an if": {
      code: "if (m.has(k)) {\n  const v = m.get(k)!;\n\n  log(v + 1);\n} else log(k);",
      output: "const v = m.get(k);\nif (v !== undefined) {\n  log(v + 1);\n} else log(k);",
    },
    "a guard that exits": {
      code: "if (!m.has(k)) throw new Error(`No ${k}`);\nconst v = m.get(k) as number;\nreturn v * 2;",
      output:
        "const v = m.get(k);\nif (v === undefined) throw new Error(`No ${k}`);\nreturn v * 2;",
    },
    "an && that gives false": {
      code: "return m.has(k) && m.get(k)! > 1;",
      output: "const existing = m.get(k);\nreturn existing !== undefined && existing > 1;",
    },
    "an || in a guard": {
      code: "if (!m.has(k) || m.get(k)! > 1) return;\nreturn [m.get(k)!];",
      output:
        "const existing = m.get(k);\nif (existing === undefined || existing > 1) return;\nreturn [existing];",
    },
    "a ternary, with a name from the map's": {
      setup: USERS,
      code: "return usersById.has(k) ? usersById.get(k)!.age : -1;",
      output: "const user = usersById.get(k);\nreturn user !== undefined ? user.age : -1;",
    },
    "a needless ?.": {
      setup: USERS,
      code: "if (usersById.has(k)) {\n  const one = usersById.get(k);\n  return one?.age;\n}",
      output: "const one = usersById.get(k);\nif (one !== undefined) {\n  return one.age;\n}",
    },
    "two sites that want one name": {
      messageId: undefined,
      code: 'if (m.has(k)) log(m.get(k)!);\nif (m.has("a")) log(m.get("a")!);',
      output:
        'const existing = m.get(k);\nif (existing !== undefined) log(existing);\nconst found = m.get("a");\nif (found !== undefined) log(found);',
    },
    "a call that cannot reach the map": {
      setup: "",
      code: 'const cache = new Map([["a", 1]]);\nif (cache.has(k)) {\n  log(k);\n  return cache.get(k)!;\n}',
      output:
        'const cache = new Map([["a", 1]]);\nconst cached = cache.get(k);\nif (cached !== undefined) {\n  log(k);\n  return cached;\n}',
    },
    "a recursive function, which getOrAdd would deepen": {
      setup: "export const m = new Map<string, number>();",
      head: "function f(k: string): number",
      code: "if (m.has(k)) return m.get(k)!;\nconst v = k ? f(k.slice(1)) + 1 : 0;\nm.set(k, v);\nreturn v;",
      output:
        "const existing = m.get(k);\nif (existing !== undefined) return existing;\nconst v = k ? f(k.slice(1)) + 1 : 0;\nm.set(k, v);\nreturn v;",
    },
    "a stored null, with a fallback that must stay lazy": {
      setup: 'export const m = new Map<string, number | null>([["a", null]]);',
      code: "return m.has(k) ? m.get(k) : log(1);",
      output: "const existing = m.get(k);\nreturn existing !== undefined ? existing : log(1);",
    },
    "a declared null that a ! takes out": {
      setup: "const m = new Map<string, string[] | null>();",
      code: "if (m.has(k)) m.get(k)!.push(k);\nelse m.set(k, [k]);",
      output:
        "const existing = m.get(k);\nif (existing !== undefined) existing!.push(k);\nelse m.set(k, [k]);",
    },
    "a cast that says more than the map does": {
      setup: "const m = new Map<string, number | string>();",
      code: "if (m.has(k)) m.set(k, (m.get(k) as number) + 1);\nelse m.set(k, 1);",
      output:
        "const existing = m.get(k);\nif (existing !== undefined) m.set(k, (existing as number) + 1);\nelse m.set(k, 1);",
    },
    "a JSDoc cast that only drops undefined": {
      filename: "file.js",
      setup: '/** @type {Map<string, number>} */\nconst sizes = new Map([["a", 0]]);',
      code: "if (sizes.has(k)) return /** @type {number} */ (sizes.get(k)) + 1;",
      output: "const size = sizes.get(k);\nif (size !== undefined) return size + 1;",
    },
  });
  suggests({
    "an indexed read that may be stored": {
      setup: "export const m = new Map<string, number>();\nconst sizes = [1];",
      code: "m.set(k, sizes[k.length]);\nif (m.has(k)) return [m.get(k)!];",
      output:
        "m.set(k, sizes[k.length]);\nconst existing = m.get(k);\nif (existing !== undefined) return [existing];",
      says: /a stored undefined/,
      differs: true,
    },
  });
});

describe("an optional chain", () => {
  cases(USERS).fixes({
    "a call on a hit": {
      code: "if (usersById.has(k)) {\n  usersById.get(k)!.greet();\n}",
      output: "usersById.get(k)?.greet();",
    },
    "a condition": {
      code: "return [k].filter((id) => id && usersById.has(id) && usersById.get(id)!.age);",
      output: "return [k].filter((id) => id && usersById.get(id)?.age);",
    },
    "not where the false is seen": {
      code: "return usersById.has(k) && usersById.get(k)!.age;",
      output: "const user = usersById.get(k);\nreturn user !== undefined && user.age;",
    },
  });
});
