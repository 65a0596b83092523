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

function table(suite) {
  const rows = main.rows.filter((row) => row.suite === suite);
  const others = rows.map(({ id }) => newer.rows.find((row) => row.id === id));
  const hasNewer = others.some(Boolean);
  const line = (...cells) => `| ${(hasNewer ? cells : cells.slice(0, -1)).join(" | ")} |`;
  return [
    `### ${suite.replace(/^./, (first) => first.toUpperCase()).replace("/", ": ")}\n`,
    line("Work", "Against", "Target", "Node 20", "Node 26"),
    line(...Array(5).fill("---")),
    ...rows.map((row, index) =>
      line(row.work, row.against, boundOf(row), cell(row), cell(others[index])),
    ),
  ].join("\n");
}

const { cpu, cores, memoryGiB, platform } = main.machine;
const figures = [
  `Measured on ${cpu}, ${cores} cores, ${memoryGiB} GiB, ${platform}, with Node ${main.node} and ${newer.node}.`,
  "![Each peer's time divided by primkit's, on Node 20](performance.svg)",
  ...[...new Set(main.rows.map(({ suite }) => suite))].map(table),
].join("\n\n");

const page = readFileSync(PAGE, "utf8").replace(GENERATED, () => `\n${figures}\n\n`);
writeFileSync(
  PAGE,
  await prettier.format(page, { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE }),
);
const ratios = main.rows.filter(({ unit, atMost }) => unit === "×" && atMost === undefined);
writeFileSync(
  PAGE.replace(/md$/, "svg"),
  drawChart(
    ratios,
    "Peer's time ÷ primkit's on Node 20. Above 1 primkit wins; a black mark is the target.",
  ),
);
