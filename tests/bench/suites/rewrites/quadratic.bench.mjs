// Each quadratic shape as it is written, against what the rule's own fix makes of it.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { fastestCall } from "../../harness/timing.mjs";

const require = createRequire(import.meta.url);

/** Each is the body of a function of `rows` and `ids`. */
const SHAPES = {
  "no-accumulating-copy": {
    map: "return rows.reduce((all, row) => [...all, row.id], []);",
    flatMap: "return rows.reduce((all, row) => all.concat(row.tags), []);",
    filter: "return rows.reduce((all, row) => (row.tags ? [...all, row] : all), []);",
    "Object.fromEntries": "return rows.reduce((all, row) => ({ ...all, [row.id]: row }), {});",
    push: "let all = []; for (const row of rows) { all = all.concat(row.tags); } return all;",
  },
  "no-repeated-scan": {
    "indexOf to uniqueBy": "return ids.filter((id, i, all) => all.indexOf(id) === i);",
    "findIndex to uniqueBy":
      "return rows.filter((row, i) => rows.findIndex((other) => other.id === row.id) === i);",
    "includes to tryAdd":
      "const all = []; for (const row of rows) { if (!all.includes(row.id)) all.push(row.id); } return all;",
    "a Set built once": "return ids.filter((id) => rows.map((row) => row.id).includes(id));",
    "a Map for a comparator":
      "return [...rows].sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));",
  },
};

/** Records as JSON.parse gives them, one in ten a duplicate, and their ids in another order. */
function createInput(count) {
  const idAt = (i) => `user-${((i * 7919) % count) % (count * 0.9)}`;
  const rows = Array.from({ length: count }, (_, i) => ({ id: idAt(i), tags: ["a", "b", "c"] }));
  const ids = Array.from({ length: count }, (_, i) => idAt((i * 3) % count));
  return JSON.parse(JSON.stringify([rows, ids]));
}

function beforeAndAfter(rule, body) {
  const { Linter } = require("eslint");
  const before = `module.exports = (rows, ids) => { ${body} };`;
  const { fixed, output } = new Linter().verifyAndFix(before, {
    languageOptions: { sourceType: "commonjs" },
    plugins: { primkit: require("../../../../dist/rules/index.js") },
    settings: { primkit: { from: "primkit" } },
    // Nothing here says that the parameters are arrays.
    rules: { [`primkit/${rule}`]: ["warn", { fix: "unsafe" }] },
  });
  assert.ok(fixed, `${rule} does not fix ${body}`);
  return [before, output].map((code) => {
    const module = {};
    new Function("module", "require", code)(module, require);
    return module.exports;
  });
}

function rowsFor(rule, name, body) {
  const speedAt = (count) => ({
    work: `${rule}, ${name}, ${count.toLocaleString("en")} items`,
    against: "the code before its fix",
    target: 1,
    measure() {
      const input = createInput(count);
      const [before, after] = beforeAndAfter(rule, body).map((run) => () => run(...input));
      assert.deepEqual(after(), before());
      const details = { before: fastestCall(before), after: fastestCall(after) };
      return { value: details.before / details.after, unit: "×", details, detailsUnit: "ns" };
    },
  });
  const growth = {
    work: `${rule}, ${name}, fixed, 10,000 items`,
    against: "1,000 items",
    // Linear is 10, with room for the caches; quadratic is 100.
    atMost: 30,
    measure() {
      const [, after] = beforeAndAfter(rule, body);
      const [few, many] = [1000, 10_000]
        .map(createInput)
        .map((input) => fastestCall(() => after(...input)));
      return { value: many / few, unit: "×", details: { few, many }, detailsUnit: "ns" };
    },
  };
  return [...[10, 1000, 10_000].map(speedAt), growth];
}

export default Object.entries(SHAPES).flatMap(([rule, shapes]) =>
  Object.entries(shapes).flatMap(([name, body]) => rowsFor(rule, name, body)),
);
