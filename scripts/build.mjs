// Compiles the plugin, the transforms and the command into dist/. With --with-runtime it first
// builds runtime/dist, which the package carries.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

process.chdir(join(import.meta.dirname, ".."));
// Installing only the runtime from git runs this package's `prepare` too, without its dependencies.
if (process.env.npm_lifecycle_event === "prepare" && !existsSync("node_modules/eslint"))
  process.exit();

if (process.argv.includes("--with-runtime"))
  execFileSync(process.execPath, ["runtime/build.mjs"], { stdio: "inherit" });
rmSync("dist", { recursive: true, force: true });
// `npm run typecheck` does the checking.
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });

// V8 keeps an enum of this size as a hash table, and the rules test a node's type at every step.
// Each member is its own name as a string, and tsc inlines only a `const enum`.
const NODE_TYPE = /\b\w+\.Syntax\.(\w+)/g;
for (const name of readdirSync("dist", { recursive: true })) {
  const path = join("dist", name);
  if (name.endsWith(".js"))
    writeFileSync(path, readFileSync(path, "utf8").replace(NODE_TYPE, '"$1"'));
}
