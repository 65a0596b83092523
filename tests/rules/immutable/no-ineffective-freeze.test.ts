import { describe, expect } from "vitest";
import rule from "../../../rules/immutable/no-ineffective-freeze";
import { load } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { typeErrors } from "../support/types";

const { suggests, ignores, reportsOnly } = casesFor(rule, {
  says: /does nothing for a (?:Map|Set)/,
  check(before, after) {
    const [was, is] = [before, after].map((code) => load(code).f("k"));
    expect([...is]).toEqual([...was]);
    was.clear();
    expect(was.size).toBe(0);
    expect(() => is.clear()).toThrow(TypeError);
    expect(is.size).toBe(1);
    expect(typeErrors(after, "file.ts")).toEqual([]);
  },
});

describe("look-alikes", () => {
  ignores({
    "an array": "return Object.freeze([k]);",
    "an object that holds a Map": "return Object.freeze({ m: new Map() });",
    "a shadowed Map": "class Map {}\nreturn Object.freeze(new Map());",
    "a shadowed Object": "const Object = { freeze: log };\nreturn Object.freeze(new Map());",
    "a subclass": "class Fixed extends Set {}\nreturn Object.freeze(new Fixed());",
    "methods that were replaced":
      "const s = new Set([k]);\ns.add = () => { throw new Error('no'); };\nreturn Object.freeze(s).size;",
  });
});

describe("findings", () => {
  suggests({
    "a type argument of `freeze`": {
      code: "return Object.freeze<Set<string | number>>(new Set([k]));",
      output: "return toFrozenSet<string | number>([k]);",
    },
    "a new Map": {
      code: "return Object.freeze(new Map<string, number>([[k, 1]]));",
      output: "return toFrozenMap<string, number>([[k, 1]]);",
    },
    "a new Set under a cast": {
      code: "return Object.freeze(new Set([k]) as Set<string>);",
      output: "return toFrozenSet(new Set([k]) as Set<string>);",
    },
    "a Set that was filled first": {
      code: "const s = new Set<string>();\ns.add(k);\nreturn Object.freeze(s);",
      output: "const s = new Set<string>();\ns.add(k);\nreturn toFrozenSet(s);",
    },
    "a variable that is declared mutable": {
      code: "const s: Readonly<Set<string>> = Object.freeze(new Set([k]));\nreturn s;",
      output: "const s: ReadonlySet<string> = toFrozenSet([k]);\nreturn s;",
      says: /declared type becomes read-only/,
    },
    "a result that is declared mutable": {
      code: "const make = (): Set<string> => Object.freeze(new Set([k]));\nreturn make();",
      output: "const make = (): ReadonlySet<string> => toFrozenSet([k]);\nreturn make();",
    },
    "a statement of its own": {
      code: "const s: ReadonlySet<string> = new Set([k]);\nObject.freeze(s);\nreturn s;",
      output: "const s: ReadonlySet<string> = toFrozenSet([k]);\nreturn s;",
    },
  });
  reportsOnly({
    "a statement after filling": "const s = new Set();\ns.add(k);\nObject.freeze(s);",
    "a statement under a condition": "const s = new Set([k]);\nif (k) Object.freeze(s);",
    "a mutable type by another name":
      "type Names = Set<string>;\nconst s: Names = Object.freeze(new Set([k]));",
    "a cast to a mutable type": "return Object.freeze(new Set([k])) as Set<string>;",
  });
});
