import { describe, expect } from "vitest";
import rule from "../../../rules/immutable/prefer-update";
import { load, observe } from "../support/behaviour";
import { casesFor } from "../support/cases";
import { typeErrors } from "../support/types";

const setup = 'export const xs = [{ id: "a", n: 1 }, { id: "bb", n: 2 }, { id: "a", n: 3 }];';
const { suggests, ignores } = casesFor(rule, { setup });
const FIND = "const at = xs.findIndex((x) => x.id === k);\n";

/** The items are as before and the source is untouched; only a miss gives the source itself. */
async function check(before, after) {
  expect(await observe(after)).toEqual(await observe(before));
  const { f, xs } = load(after);
  expect(f("a")).not.toBe(xs);
  expect(f("missing")).toBe(xs);
  expect(typeErrors(after, "file.ts")).toEqual([]);
}

describe("look-alikes", () => {
  const mapped = (callback) => `return xs.map(${callback});`;
  ignores({
    "a test that is no equality": mapped("(x) => (x.n > 1 ? { ...x, n: 0 } : x)"),
    "a class of items": mapped("(x) => (x.n === 1 ? { ...x, n: 0 } : x)"),
    "every item but one": mapped("(x) => (x.id === k ? x : { ...x, n: 0 })"),
    "two changes": mapped("(x) => (x.id === k ? { ...x, n: 0 } : { ...x })"),
    "a gap": mapped("(x) => (x.id === k ? null : x)"),
    "another kind of value": mapped("(x) => (x.id === k ? 0 : x)"),
    "a change in place": mapped("(x) => (x.id === k ? Object.assign(x, { n: 0 }) : x)"),
    "a callback that takes the array": mapped("(x, i, all) => (x.id === k ? all[0] : x)"),
    "a result that is sorted": "return xs.map((x) => (x.id === k ? { ...x } : x)).reverse();",
    "a result that is pushed to":
      "const ys = xs.map((x) => (x.id === k ? { ...x } : x));\nys.pop();\nreturn ys;",
    "a typed array": "return new Uint8Array(2).map((x, i) => (i === 1 ? 7 : x));",
    "an index that lives on": `${FIND}const ys = [...xs];\nif (at >= 0) ys[at] = xs[0];\nreturn [ys, at];`,
    "a copy that is changed again": `${FIND}const ys = [...xs];\nif (at >= 0) ys[at] = xs[0];\nys.pop();\nreturn ys;`,
    "a miss that appends": `${FIND}const ys = [...xs];\nif (at >= 0) ys[at] = xs[0];\nelse ys.push(xs[0]);\nreturn ys;`,
    "a guard that skips the first": `${FIND}const ys = [...xs];\nif (at > 0) ys[at] = xs[0];\nreturn ys;`,
    "an insertion": `${FIND}if (at < 0) return xs;\nreturn [...xs.slice(0, at), xs[0], ...xs.slice(at)];`,
    "a miss that returns early": `${FIND}const ys = [...xs];\nif (at < 0) return;\nys[at] = xs[0];\nreturn ys;`,
    "a miss that returns something else": `${FIND}if (at < 0) return [];\nconst ys = [...xs];\nys[at] = xs[0];\nreturn ys;`,
  });
});

describe("map", () => {
  const output = "return updateAll(xs, (x) => x.id === k, (x) => ({ ...x, n: 0 }));";
  const says = /same array/;
  suggests({
    "an id": {
      code: "return xs.map((x) => (x.id === k ? { ...x, n: 0 } : x));",
      output,
      says,
      check,
    },
    "an early return": {
      code: "return xs.map((x) => {\n  if (x.id !== k) return x;\n  return { ...x, n: 0 };\n});",
      output,
      check,
    },
    "an id and more": {
      code: "return xs.map((x) => (x.n && x.id === k ? { ...x, n: 0 } : x));",
      output: output.replace("x.id", "x.n && x.id"),
      check,
    },
    "an index": {
      code: "return xs.map((x, i) => (k.length === i ? { id: k, n: 0 } : x));",
      output: "return update(xs, (_x, i) => k.length === i, () => ({ id: k, n: 0 }));",
      check,
    },
  });
});

describe("findIndex, copy and assign", () => {
  const call = "update(xs, (x) => x.id === k, (x) => ({ ...x, n: 0 }))";
  suggests({
    "an early return": {
      code: `${FIND}if (at === -1) return xs;\nconst ys = [...xs];\nys[at] = { ...xs[at]!, n: 0 };\nreturn ys;`,
      output: `return ${call};`,
      check,
    },
    "a guard around the copy": {
      code: `${FIND}if (at > -1) {\n  const ys = [...xs];\n  ys[at] = { ...ys[at], n: 0 };\n  return ys;\n}\nreturn xs;`,
      output: `return ${call};`,
      check,
    },
    "two slices": {
      code: `${FIND}if (at < 0) return xs;\nreturn [...xs.slice(0, at), { ...xs[at], n: 0 }, ...xs.slice(at + 1)];`,
      output: `return ${call};`,
      check,
    },
    with: {
      code: `${FIND}return at < 0 ? xs : xs.with(at, { ...xs[at], n: 0 });`,
      output: `return ${call};`,
      check,
    },
    "a splice with no guard": {
      code: `${FIND}const ys = [...xs];\nys.splice(at, 1, { ...xs[at], n: 0 });\nreturn ys;`,
      output: `return ${call};`,
      says: /the last item/,
      check(before, after) {
        const [old, mended] = [load(before), load(after)];
        expect(mended.f("a")).toEqual(old.f("a"));
        expect([old.f("missing")[2].n, mended.f("missing")[2].n]).toEqual([0, 3]);
      },
    },
    "the copy first": {
      code: `const ys = xs.slice();\n${FIND.replace("xs", "ys")}if (at >= 0) {\n  ys[at] = { ...ys[at], n: 0 };\n}\nreturn k ? ys : [];`,
      output: `const ys = ${call};\nreturn k ? ys : [];`,
      check,
    },
    "a value that uses the index": {
      code: `${FIND}const ys = [...xs];\nif (~at) ys[at] = { id: k, n: at };\nreturn ys;`,
      output: "return update(xs, (x) => x.id === k, (_, at) => ({ id: k, n: at }));",
      check,
    },
    "no guard": {
      code: `${FIND}const ys = [...xs];\nys[at] = { ...xs[at], n: 0 };\nreturn ys;`,
      output: `return ${call};`,
      says: /index -1/,
      check(before, after) {
        const [old, mended] = [load(before), load(after)];
        expect(mended.f("a")).toEqual(old.f("a"));
        expect([(-1) in old.f("missing"), (-1) in mended.f("missing")]).toEqual([true, false]);
      },
    },
  });
});

describe("what `update` would treat otherwise", () => {
  const assigned = (value, type = "") =>
    `${FIND}const ys${type} = [...xs];\nif (at >= 0) ys[at] = ${value};\nreturn ys;`;
  ignores({
    "an item that is assigned to": assigned("Object.assign(ys[at], { n: 0 })"),
    "the same, through the source": assigned("k ? Object.assign(xs[at], { n: 0 }) : ys[at]"),
    "an item that is written to": assigned("((ys[at].n = 0), ys[at])"),
    "an iterator": {
      filename: "file.js",
      code: "const all = xs.values();\nreturn () => all.map((x) => (x.id === k ? { ...x } : x));",
    },
  });
  suggests({
    "a copy that is assigned to": {
      code: assigned("Object.assign({}, ys[at], { n: 0 })"),
      output: "return update(xs, (x) => x.id === k, (x) => Object.assign({}, x, { n: 0 }));",
      check,
    },
    "a function that may give the item back": {
      code: assigned("log(ys[at])"),
      output: "return update(xs, (x) => x.id === k, (x) => log(x));",
      says: /`log` must make a new item/,
    },
    "a copy with wider items": {
      code: assigned("{ id: k }", ": { id: string }[]"),
      output: "return update<{ id: string }>(xs, (x) => x.id === k, () => ({ id: k }));",
      check,
    },
  });
});
