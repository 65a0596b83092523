import { describe } from "vitest";
import rule from "../../../rules/immutable/prefer-immutable-map";
import { casesFor } from "../support/cases";

const { ignores, reportsOnly } = casesFor(rule, {
  says: /copied for each change.*Immutable(?:Map|Set)/,
});
const M = "let m = new Map<string, number>();\n";

describe("look-alikes", () => {
  ignores({
    "one copy": `${M}m = new Map(m).set(k, 1);\nreturn m;`,
    "a copy of the same base each round": `${M}for (const c of k) log(new Map(m).set(c, 1));`,
    "a copy on the first change": `${M}let owned = false;\nfor (const c of k) { if (!owned) { owned = true; m = new Map(m); } m.set(c, 1); }\nreturn m;`,
    "a copy that is not changed": `${M}for (const c of k) m = log(new Map(m), c);`,
    "a collection for each round":
      "for (const c of k) { let s = new Set<string>(); s = new Set(s).add(c); log(s); }",
    "a handler made in a loop": `${M}for (const c of k) log(() => { m = new Map(m).set(c, 1); });`,
    "removing duplicates from an array":
      "return [...k].reduce<string[]>((all, c) => [...new Set([...all, c])], []);",
    "a copy of the item": "return [new Set([k])].reduce((_, s) => new Set(s).add(k));",
  });
});

describe("findings", () => {
  reportsOnly({
    "a chained change": `${M}for (const c of k) m = new Map(m).set(c, 1);`,
    "a spread": `${M}[...k].forEach((c) => { m = new Map([...m, [c, 1]]); });`,
    "a change after the copy is stored": `${M}for (const c of k) { m = new Map(m); m.set(c, 1); }`,
    "a named copy": `${M}while (m.size) { const next = new Map(m); next.delete(k); m = next; }`,
    reduce: "return [...k].reduce((seen, c) => new Set([...seen, c]), new Set<string>());",
    "a reducer's state": {
      whole: true,
      code: "export function cartReducer(state: { ids: Set<string> }, id: string) { const ids = new Set(state.ids); ids.add(id); return { ...state, ids }; }",
    },
    useReducer: {
      whole: true,
      filename: "file.js",
      code: "function toggle(on, id) { return new Set(on).add(id); }\nexport const use = () => React.useReducer(toggle, new Set());",
    },
  });
});
