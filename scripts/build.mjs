// Compiles the plugin, the transforms and the command into dist/. With --with-runtime it first
// builds runtime/dist, which the package carries.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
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
