// `npm run bench:docs`: writes the tables in docs/performance.md, and its chart, from the results.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { drawChart } from "./harness/chart.mjs";
import { describeMachine, markdownTable, writeFigures } from "./harness/pages.mjs";
import { format, resultsFolder } from "./harness/report.mjs";
import { DECISIVE, FURTHER, TOOLS } from "./published.mjs";

const PAGE = fileURLToPath(new URL("../../docs/performance.md", import.meta.url));
/** Runs differ by about this much, so a smaller ratio tells nothing. */
const NOISE = 1.1;

function lacking(what) {
  console.error(`There is no result for ${what}. Run: npm run bench -- --published --node-26`);
  process.exit(2);
}

function read(major) {
  const file = new URL(`node-${major}.json`, resultsFolder);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : lacking(`Node ${major}`);
}

const [main, newer] = [read(20), read(26)];

const resultOf = ({ id }, { rows, node }) =>
  rows.find((row) => row.id === id && row.value !== undefined) ?? lacking(`"${id}" on ${node}`);

/** A row with an upper bound gives a cost, which is the other way up. */
const speedOf = ({ value, atMost }) => (atMost === undefined ? value : 1 / value);

function inWords(result) {
  if (result.unit !== "×") return `${format(result.value)} ${result.unit}`;
  const speed = speedOf(result);
  const factor = Math.max(speed, 1 / speed);
  if (factor < NOISE) return "about the same";
  return `${Number(factor.toPrecision(2))}× ${speed > 1 ? "faster" : "slower"}`;
}

const readingsOf = ({ details = {}, detailsUnit }) =>
  Object.entries(details)
    .map(([name, value]) => `${name} ${format(value)} ${detailsUnit}`)
    .join(", ");

function table(rows, lastColumn, lastCell) {
  return markdownTable(
    ["primkit", "Against", "Node 20", lastColumn],
    rows.map((row) => [row.subject, row.against, inWords(resultOf(row, main)), lastCell(row)]),
  );
}

const runtimeTable = (rows) => table(rows, "Node 26", (row) => inWords(resultOf(row, newer)));

await writeFigures(PAGE, [
  "## What decides a choice",
  runtimeTable(DECISIVE),
  "![The same figures on Node 20](performance.svg)",
  "## The tools",
  table(TOOLS, "Readings", (row) => readingsOf(resultOf(row, main))),
  "## More of the runtime",
  runtimeTable(FURTHER),
  `Measured on ${describeMachine(main.machine)}, with Node ${main.node} and ${newer.node}.`,
]);
const bars = DECISIVE.map((row) => ({
  label: `${row.subject}, against ${row.against}`.replaceAll("`", ""),
  value: speedOf(resultOf(row, main)),
}));
writeFileSync(
  PAGE.replace(/md$/, "svg"),
  drawChart(bars, "primkit's speed on Node 20. To the right of 1 it is faster."),
);
