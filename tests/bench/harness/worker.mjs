// Measures one row, and writes the result as JSON to file descriptor 3.
import { writeFileSync } from "node:fs";
import { loadSuite } from "./suites.mjs";
import { compare } from "./timing.mjs";

const [suite, id] = process.argv.slice(2);
const row = (await loadSuite(suite)).find((candidate) => candidate.id === id);
const result = row.measure ? await row.measure() : await compare(await row.contenders(), row);
writeFileSync(3, JSON.stringify(result));
