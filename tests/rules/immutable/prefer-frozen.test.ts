import { describe } from "vitest";
import rule from "../../../rules/immutable/prefer-frozen";
import { casesFor } from "../support/cases";

const S = 'const s = new Set(["a", "bb"]);';
const { fixes, ignores } = casesFor(rule, { setup: S, messageId: "constant" });

describe("look-alikes", () => {
  ignores({
    "a write": "s.add(k);",
    "an escape": "return s;",
    "an argument": "log(s);",
    instanceof: "return s instanceof Set;",
    "a cast": "return (s as Set<unknown>).has(1);",
    "its type": "const other: typeof s = new Set([k]);\nreturn s.has(k) && other.size;",
    "an object spread": "return { ...s };",
    "a callback that is given the Set": "s.forEach((_, __, all) => all.clear());",
    "an export": { setup: `export ${S}`, code: "return s.has(k);" },
    "an export by name": { setup: `${S}\nexport { s };`, code: "return s.has(k);" },
    "a local": { setup: "", code: `${S}\nreturn s.has(k);` },
    "an empty one": { setup: "const s = new Set();", code: "return s.has(k);" },
    "a type by another name": {
      setup: 'type Names = Set<string>;\nconst s: Names = new Set(["a"]);',
      code: "return s.has(k);",
    },
  });
});

describe("fixes", () => {
  const becomes = (before, after, use) => {
    const helper = /toFrozen\w+/.exec(after)[0];
    const f = `export const f = (k: string) => ${use};`;
    return {
      whole: true,
      code: `${before}\n${f}`,
      output: `import { ${helper} } from "primkit";\n\n${after}\n${f}`,
    };
  };
  fixes({
    "a Set": becomes(
      S,
      'const s = toFrozenSet(["a", "bb"]);',
      "[s.has(k), s.size, ...s, new Set(s)]",
    ),
    "a Map with type arguments": becomes(
      'const m = new Map<string, number>([["a", 1], ["a", 2]]);',
      'const m = toFrozenMap<string, number>([["a", 1], ["a", 2]]);',
      "[m.get(k), ...m.keys(), Object.fromEntries(m)]",
    ),
    "a declared type": becomes(
      'const s: Set<string> = new Set("ab");',
      'const s: ReadonlySet<string> = toFrozenSet("ab");',
      "s.has(k)",
    ),
  });
});
