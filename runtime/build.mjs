// Builds dist/esm and dist/cjs. Each has its code in one file, since Node spends far longer finding
// and linking a hundred modules than running them.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { rolldown } from "rolldown";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const MODULES = "dist/modules";

/**
 * A bundler keeps a class that has a static block or a computed name, used or not, unless the class
 * comes from a call that is marked pure.
 */
const pureClasses = {
  name: "pure-classes",
  transform(code) {
    const classes = this.parse(code)
      .body.map((statement) => statement.declaration ?? statement)
      .filter(({ type }) => type === "ClassDeclaration");
    for (const { id, start, end } of classes.reverse()) {
      const made = `/* @__PURE__ */ (function () { return ${code.slice(start, end)}; })()`;
      code = `${code.slice(0, start)}const ${id.name} = ${made};${code.slice(end)}`;
    }
    return code;
  },
};

/** The bundler undoes escapes, and one character outside ASCII doubles the size of the text in V8. */
const asciiOnly = {
  name: "ascii-only",
  generateBundle(_, { "index.js": chunk }) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    chunk.code = chunk.code.replace(/[\x80-\uffff]/g, escape);
  },
};

process.chdir(import.meta.dirname);
rmSync("dist", { recursive: true, force: true });
// `npm run typecheck` does the checking.
const flags = ["--noCheck", "--outDir", MODULES, "--declarationDir", "dist/esm"];
execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
cpSync("dist/esm", "dist/cjs", { recursive: true });

const bundle = await rolldown({ input: `${MODULES}/index.js`, plugins: [pureClasses, asciiOnly] });
// The declarations carry the doc comments.
const comments = { jsdoc: false };
await bundle.write({ file: "dist/esm/index.js", format: "esm", comments });
await bundle.write({
  file: "dist/cjs/index.js",
  format: "cjs",
  comments,
  esModule: true,
  strict: true,
});
await bundle.close();
rmSync(MODULES, { recursive: true });

// `primkit init` packs the runtime with this as its package.json. With nothing to run or to fetch,
// it installs the same under every package manager. Under that name it would be a second `exports`
// inside eslint-plugin-primkit, which bundlers and Node read differently.
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const shipped = { ...manifest, scripts: undefined, devDependencies: undefined };
writeFileSync("dist/manifest.json", `${JSON.stringify(shipped, undefined, 2)}\n`);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
