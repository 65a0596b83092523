// The second half of `npm run bench:rewrites`: writes the tables on the rules' pages from the results.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describeMachine, markdownTable, writeFigures } from "./harness/pages.mjs";
import { resultsFolder } from "./harness/report.mjs";
import { SHAPES, titleOf } from "./suites/rewrites/shapes.mjs";

const UNITS = [
  [1e9, "s"],
  [1e6, "ms"],
  [1e3, "µs"],
];
const SIZES = ["10 items", "1,000 items", "10,000 items"];

const results = new URL(`node-${parseInt(process.versions.node)}.json`, resultsFolder);
const { rows, node, machine } = JSON.parse(readFileSync(results, "utf8"));

function inUnits(nanoseconds) {
  const [size, unit] = UNITS.find(([least]) => nanoseconds >= least) ?? [1, "ns"];
  return `${Number((nanoseconds / size).toPrecision(2))} ${unit}`;
}

function cellsOf(rule, name) {
  const resultOf = (ending) => {
    const work = `${titleOf(rule, name)}, ${ending}`;
    const result = rows.find((row) => row.work === work && row.value !== undefined);
    if (!result) throw new Error(`There is no result for "${work}". Run: npm run bench:rewrites`);
    return result;
  };
  const times = SIZES.map(resultOf).map(
    ({ details }) => `${inUnits(details.before)} → ${inUnits(details.after)}`,
  );
  const growth = Math.round(resultOf("fixed, 10,000 items").value);
  return [name, ...times, `${resultOf("no slower from").value} items`, `${growth} times`];
}

for (const [rule, shapes] of Object.entries(SHAPES)) {
  await writeFigures(fileURLToPath(new URL(`../../docs/rules/${rule}.md`, import.meta.url)), [
    markdownTable(
      ["Fix", ...SIZES, "No slower from", "From 1,000 to 10,000"],
      Object.keys(shapes).map((name) => cellsOf(rule, name)),
    ),
    `Measured on ${describeMachine(machine)}, with Node ${node}.`,
  ]);
}
