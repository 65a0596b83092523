import { describe } from "vitest";
import rule from "../../../rules/lookups/no-fresh-key-lookup";
import { casesFor } from "../support/cases";

const { ignores, reportsOnly } = casesFor(rule, { says: /can never hold.*Hash(?:Map|Set)/ });
const M = "const m = new Map<unknown, number>();\n";

describe("look-alikes", () => {
  ignores({
    "a primitive key": `${M}return m.get([k, k].join());`,
    "storing a new key": `${M}m.set([k], 1);`,
    "a key that was stored": `${M}const key = [k];\nm.set(key, 1);\nreturn m.get(key);`,
    "a key that an earlier round stored": `${M}const key = [k];\nfor (const c of k) { log(m.has(key), c); m.set(key, 1); }`,
    "a key that a closure stores": `${M}const key = [k];\nstore();\nreturn m.has(key);\nfunction store() { m.set(key, 1); }`,
    "a class of the user's": `${M}class Key {}\nreturn m.has(new Key());`,
    "a slice of a string": `${M}return m.has(k.slice(1));`,
    "a store with a get":
      "const store = { get: (keys: string[]) => keys };\nreturn store.get([k]);",
    "a subclass": "class Deep extends Map {}\nreturn new Deep().get([k]);",
    "a ReadonlyMap from elsewhere": "return (m: ReadonlyMap<string[], number>) => m.get([k]);",
    "an assertion": `${M}const expect = log;\nexpect(m.has({}));`,
    "a HashMap": {
      setup: 'import { HashMap, structural } from "primkit";',
      code: "const m: Map<string[], number> = new HashMap(null, { comparer: structural });\nreturn m.get([k]);",
    },
    "a FrozenSet with a comparer": {
      setup: 'import { toFrozenSet, structural } from "primkit";',
      code: "return toFrozenSet([[k]], { comparer: structural }).has([k]);",
    },
  });
});

describe("findings", () => {
  reportsOnly({
    "an array": `${M}return m.get([k, 1] as const);`,
    "an object in a Set": "return new Set<object>().has({ k });",
    "a WeakMap": "const w = new WeakMap();\nw.delete({ k });",
    "an optional call": `${M}return m?.has(new Date());`,
    "a copy": `${M}return m.get(k.split(","));`,
    "a bound function": `${M}m.delete(log.bind(null));`,
    "a named key, before it is stored": `${M}const key = [k];\nif (!m.has(key)) m.set(key, 1);`,
    "a helper": { setup: 'import { increment } from "primkit";', code: `${M}increment(m, [k]);` },
    "plain JavaScript": { filename: "file.js", code: "const s = new Set();\nreturn s.has([k]);" },
  });
});
