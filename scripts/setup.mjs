// Installs and builds whatever is missing or out of date, so that a fresh clone just works.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

process.chdir(join(import.meta.dirname, ".."));

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file));
const isStale = (product, sources) =>
  sources.some((source) => modifiedAt(source) > modifiedAt(product));
// Progress goes to stderr, which keeps `npm start > changes.diff` clean.
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

if (isStale("node_modules/.package-lock.json", ["package-lock.json"]))
  run("npm ci --ignore-scripts");
if (isStale("runtime/dist/cjs/package.json", ["runtime/package.json", ...filesIn("runtime/src")]))
  run("node runtime/build.mjs");
if (isStale("dist/rules/index.js", ["rules", "codemods"].flatMap(filesIn)))
  run("node scripts/build.mjs");
