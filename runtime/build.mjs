import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const compile = (...flags) => execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });

process.chdir(import.meta.dirname);
rmSync("dist", { recursive: true, force: true });
compile();
compile(
  "--noCheck",
  "--verbatimModuleSyntax",
  "false",
  "--module",
  "commonjs",
  "--moduleResolution",
  "bundler",
  "--outDir",
  "dist/cjs",
);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
