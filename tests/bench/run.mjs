// `npm run bench -- [filters] [flags]`; README.md beside this file explains the flags and rows.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { installFixture } from "../../scripts/install-fixture.mjs";
import { printHeader, printRow, saveResults, verdictOf } from "./harness/report.mjs";
import { loadRows } from "./harness/suites.mjs";
import { PUBLISHED } from "./published.mjs";

const { positionals: filters, values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    "node-26": { type: "boolean" },
    list: { type: "boolean" },
    published: { type: "boolean" },
  },
});

function installNode26() {
  const folder = join(import.meta.dirname, "node-26");
  // The package's install script picks the binary for this platform.
  installFixture(folder, { runScripts: true });
  return join(folder, "node_modules/node/bin/node");
}

/** A process for each row, so that no row's type feedback or garbage reaches another. */
function runRow(row, node) {
  const worker = join(import.meta.dirname, "harness/worker.mjs");
  const { status, output } = spawnSync(node, ["--expose-gc", worker, row.suite, row.id], {
    stdio: ["ignore", 2, 2, "pipe"],
  });
  if (status !== 0) return { verdict: "failed" };
  const result = JSON.parse(output[3]);
  return { ...result, verdict: verdictOf(row, result.value) };
}

installFixture(import.meta.dirname);
const allRows = await loadRows();
const rows = allRows
  .filter(({ id }) => !flags.published || PUBLISHED.some((row) => row.id === id))
  .filter(({ id }) => filters.length === 0 || filters.some((filter) => id.includes(filter)));

if (rows.length === 0) {
  console.error(`No row's name contains ${filters.join(" or ")}. --list shows the names.`);
  process.exitCode = 2;
} else if (flags.list) {
  for (const { id } of rows) console.log(id);
} else {
  const nodes = [process.execPath, ...(flags["node-26"] ? [installNode26()] : [])];
  const versions = nodes.map((node) => `${spawnSync(node, ["--version"]).stdout}`.trim());
  printHeader(rows, versions);
  for (const row of rows) {
    // The tools take minutes, and their targets are set for the oldest Node.
    const chosen = row.suite.startsWith("tools/") ? nodes.slice(0, 1) : nodes;
    const results = chosen.map((node) => runRow(row, node));
    printRow(rows, row, results);
    for (const [index, result] of results.entries()) {
      if (result.verdict === "failed") process.exitCode = 1;
      saveResults(allRows, versions[index], row, result);
    }
  }
}
