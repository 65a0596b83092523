// `npm run bench:docs`: writes the tables in docs/performance.md, and its chart, from the results.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as prettier from "prettier";
import { drawChart } from "./harness/chart.mjs";
import { boundOf, format, resultsFolder } from "./harness/report.mjs";

const PAGE = fileURLToPath(new URL("../../docs/performance.md", import.meta.url));
const GENERATED = /(?<=<!-- begin generated figures -->\n)[^]*(?=<!-- end generated figures -->)/;

function read(major) {
  const file = new URL(`node-${major}.json`, resultsFolder);
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  console.error(
    `There are no results for Node ${major}. On Node 20, run: npm run bench -- --node-26`,
  );
  process.exit(2);
}

const [main, newer] = [read(20), read(26)];

function cell({ value, unit, verdict } = {}) {
  if (value === undefined) return verdict ?? "";
  const figure = `${format(value)}${unit === "×" ? "" : " "}${unit}`;
  return verdict === "missed" ? `**${figure}, missed**` : figure;
}

function table(heading, rows, lastColumn, lastCell) {
  const line = (...cells) => `| ${cells.join(" | ")} |`;
  return [
    `### ${heading}\n`,
    line("Work", "Against", "Target", "Node 20", lastColumn),
    line(...Array(5).fill("---")),
    ...rows.map((row) => line(row.work, row.against, boundOf(row), cell(row), lastCell(row))),
  ].join("\n");
}

const readingsOf = ({ details = {}, detailsUnit }) =>
  Object.entries(details)
    .map(([name, value]) => `${name} ${format(value)} ${detailsUnit}`)
    .join(", ");
const onNewer = ({ id }) => cell(newer.rows.find((row) => row.id === id));

const tools = main.rows.filter(({ suite }) => suite.startsWith("tools/"));
const runtime = main.rows.filter((row) => !tools.includes(row));
const runtimeTable = (name) =>
  table(
    name.replace("runtime/", "Runtime: "),
    runtime.filter(({ suite }) => suite === name),
    "Node 26",
    onNewer,
  );

const { cpu, cores, memoryGiB, platform } = main.machine;
const figures = [
  `Measured on ${cpu}, ${cores} cores, ${memoryGiB} GiB, ${platform}, with Node ${main.node} and ${newer.node}.`,
  "![Each peer's time divided by primkit's, on Node 20](performance.svg)",
  table("Tools", tools, "Readings", readingsOf),
  ...[...new Set(runtime.map(({ suite }) => suite))].map(runtimeTable),
].join("\n\n");

const page = readFileSync(PAGE, "utf8").replace(GENERATED, () => `\n${figures}\n\n`);
writeFileSync(
  PAGE,
  await prettier.format(page, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE }),
);
const ratios = [...tools, ...runtime].filter(
  ({ unit, atMost }) => unit === "×" && atMost === undefined,
);
writeFileSync(
  PAGE.replace(/md$/, "svg"),
  drawChart(
    ratios,
    "Peer's time ÷ primkit's on Node 20. Above 1 primkit wins; a black mark is the target.",
  ),
);
