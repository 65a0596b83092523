// Compiles the plugin, the transforms and the command into dist/.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

process.chdir(join(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });
// `npm run typecheck` does the checking.
execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
