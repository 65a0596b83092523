import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import os from "node:os";

export const resultsFolder = new URL("../../../.cache/bench/", import.meta.url);
const COLUMN_WIDTH = 20;

/** "met" or "missed"; "reported" for a row that has no bound. */
export function verdictOf({ target, atMost }, value) {
  if (target !== undefined) return value >= target ? "met" : "missed";
  if (atMost !== undefined) return value <= atMost ? "met" : "missed";
  return "reported";
}

export const format = (value) => Number(value.toPrecision(3)).toLocaleString("en-US");

function printLine(rows, name, bound, columns) {
  const nameWidth = Math.max(...rows.map(({ id }) => id.length));
  const cells = [name.padEnd(nameWidth), bound.padEnd(7)];
  for (const column of columns) cells.push(column.padEnd(COLUMN_WIDTH));
  console.log(cells.join("  ").trimEnd());
}

export function printHeader(rows, nodeVersions) {
  printLine(rows, "work / against", "target", nodeVersions);
}

function boundOf({ target, atMost }) {
  return target !== undefined ? `≥ ${target}` : atMost !== undefined ? `≤ ${atMost}` : "";
}

export function printRow(rows, row, results) {
  const columns = results.map(({ value, unit, verdict }) =>
    verdict === "failed" ? verdict : `${format(value)} ${unit} ${verdict}`,
  );
  printLine(rows, row.id, boundOf(row), columns);
  const { details = {}, detailsUnit = "" } = results[0];
  const parts = Object.entries(details).map(([name, value]) => `${name} ${format(value)}`);
  if (parts.length > 0) console.log(`    ${parts.join(", ")} ${detailsUnit}`);
}

/** Puts a result in its Node version's file, keeping earlier results of rows that still exist. */
export function saveResults(allRows, nodeVersion, row, result) {
  const file = new URL(`node-${parseInt(nodeVersion.slice(1))}.json`, resultsFolder);
  const earlier = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).rows : [];
  // JSON leaves out the row's functions.
  const known = [{ ...row, ...result, measuredAt: new Date() }, ...earlier];
  const report = {
    node: nodeVersion,
    machine: {
      cpu: os.cpus()[0]?.model,
      cores: os.availableParallelism(),
      memoryGiB: Math.round(os.totalmem() / 2 ** 30),
      platform: `${os.platform()} ${os.arch()}`,
    },
    rows: allRows.flatMap(({ id }) => known.find((candidate) => candidate.id === id) ?? []),
  };
  mkdirSync(resultsFolder, { recursive: true });
  writeFileSync(file, `${JSON.stringify(report, null, 2)}\n`);
}
