// Installs a folder of pinned, test-only packages, which the root package should not depend on.
// Import `installFixture`, or run `node scripts/install-fixture.mjs <folder> [--update]`, where
// --update writes the lockfile afresh after a change to package.json.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

function npm(command, cwd) {
  execSync(`npm ${command} --no-audit --no-fund --loglevel=error`, {
    cwd,
    stdio: ["ignore", 2, 2],
  });
}

/** Runs `npm ci` in `folder`, unless what is installed there came from the same lockfile. */
export function installFixture(folder, { runScripts = false } = {}) {
  const stampFile = join(folder, "node_modules/.fixture-stamp");
  const stamp = createHash("sha256")
    .update(readFileSync(join(folder, "package.json")))
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  npm(`ci --ignore-scripts=${!runScripts}`, folder);
  writeFileSync(stampFile, stamp);
}

if (process.argv[1] === import.meta.filename) {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { update: { type: "boolean" } },
  });
  for (const folder of positionals) {
    if (values.update) npm("install --package-lock-only --omit-lockfile-registry-resolved", folder);
    else installFixture(folder);
  }
}
