// Compiles the plugin, the transforms and the command into dist/.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

process.chdir(join(import.meta.dirname, ".."));
// Installing only the runtime from git runs this package's `prepare` too, without its dependencies.
if (process.env.npm_lifecycle_event === "prepare" && !existsSync("node_modules/eslint"))
  process.exit();

rmSync("dist", { recursive: true, force: true });
// `npm run typecheck` does the checking.
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
