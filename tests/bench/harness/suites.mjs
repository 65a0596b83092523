import { readdirSync } from "node:fs";

const suitesFolder = new URL("../suites/", import.meta.url);

/** The rows of one suite, such as "runtime/random". */
export async function loadSuite(suite) {
  const { default: rows } = await import(new URL(`${suite}.bench.mjs`, suitesFolder));
  return rows.map((row) => ({ ...row, suite, id: `${suite}: ${row.work} / ${row.against}` }));
}

/** The rows of every suite. */
export async function loadRows() {
  const suites = readdirSync(suitesFolder, { recursive: true })
    .filter((file) => file.endsWith(".bench.mjs"))
    .map((file) => file.slice(0, -".bench.mjs".length).replaceAll("\\", "/"))
    .sort();
  return (await Promise.all(suites.map(loadSuite))).flat();
}
