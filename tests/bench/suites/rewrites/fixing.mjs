// Gives each shape the rule's own safe fix, with a checker, as `migrate` has.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { resultsFolder } from "../../harness/report.mjs";
import { SHAPES, titleOf } from "./shapes.mjs";

const require = createRequire(import.meta.url);
/** Inside the repository, where "primkit" resolves. */
const FOLDER = fileURLToPath(new URL("shapes", resultsFolder));

/** The shape's function as it is written, and as it is fixed. */
export function beforeAndAfter(title) {
  return versionsOfThisRun()[title].map((code) => {
    const module = {};
    new Function("module", "require", code)(module, require);
    return module.exports.run;
  });
}

/** Each row has a process of its own, and only the first of a run pays for the checker. */
function versionsOfThisRun() {
  const file = join(FOLDER, "versions.json");
  const saved = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
  if (saved?.run === process.ppid) return saved.versions;
  const versions = fixAll();
  writeFileSync(file, JSON.stringify({ run: process.ppid, versions }));
  return versions;
}

function fixAll() {
  const shapes = Object.entries(SHAPES)
    .flatMap(([rule, named]) =>
      Object.entries(named).map(([name, shape]) => ({ rule, name, ...shape })),
    )
    .map((shape, index) => ({
      ...shape,
      file: join(FOLDER, `${index}.ts`),
      code: `interface Row { id: string; tags: string[] }
        export function run(rows: Row[], ids: string[]) { ${shape.body} }`,
    }));
  mkdirSync(FOLDER, { recursive: true });
  for (const { file, code } of shapes) writeFileSync(file, code);
  const program = require("typescript").createProgram(
    shapes.map(({ file }) => file),
    { strict: true, lib: ["lib.es2022.d.ts"], types: [] },
  );
  const compile = (code) =>
    require("esbuild").transformSync(code, { loader: "ts", format: "cjs" }).code;
  return Object.fromEntries(
    shapes.map((shape) => [
      titleOf(shape.rule, shape.name),
      [shape.code, safelyFixed(shape, program)].map(compile),
    ]),
  );
}

function safelyFixed({ rule, file, code, writes }, program) {
  const { Linter } = require("eslint");
  const { parser } = require("typescript-eslint");
  const config = {
    files: ["*.ts"],
    languageOptions: { parser, parserOptions: { programs: [program] } },
    plugins: { primkit: require("../../../../dist/rules/index.js") },
    settings: { primkit: { from: "primkit" } },
    rules: { [`primkit/${rule}`]: "warn" },
  };
  const [{ fix, message }] = new Linter({ cwd: FOLDER }).verify(code, config, file);
  assert.ok(fix, message);
  const output = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
  assert.match(output, writes);
  return output;
}
