// `npm start` migrates a copy of the example project. `npm start -- <folder>` previews that folder.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const root = join(import.meta.dirname, "..");
const CHANGES_PENDING = 1;

function migrate(cwd, flags, stdio = "inherit") {
  const command = join(root, "dist/codemods/command/main.js");
  const { status } = spawnSync(process.execPath, [command, "migrate", ...flags], { cwd, stdio });
  if (status !== 0 && status !== CHANGES_PENDING) process.exitCode = status ?? 2;
}

function preview(folder, flags) {
  // npm runs scripts in the package's folder, and keeps the user's in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? ".", folder);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    migrate(path, ["--dry-run", ...flags]);
  } else {
    console.error(`${folder} is not a folder.`);
    process.exitCode = 2;
  }
}

function demonstrate() {
  const copy = mkdtempSync(join(tmpdir(), "primkit-example-"));
  const output = () =>
    execFileSync(process.execPath, ["src/main.js"], { cwd: copy, encoding: "utf8" });
  try {
    cpSync(join(root, "docs/example"), copy, { recursive: true });
    mkdirSync(join(copy, "node_modules"));
    symlinkSync(join(root, "runtime"), join(copy, "node_modules/primkit"), "junction");
    console.log("Migrating a copy of docs/example.\n");
    const before = output();
    migrate(copy, ["--dry-run"], ["ignore", "inherit", "ignore"]);
    console.log();
    migrate(copy, ["--allow-dirty"]);
    const after = output();
    if (after !== before) process.exitCode = 1;
    console.log(`\nThe migrated project prints:\n\n${after}`);
    console.log(after === before ? "Its output is unchanged." : `Before, it printed:\n\n${before}`);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

const [folder, ...flags] = process.argv.slice(2);
if (folder === undefined) demonstrate();
else preview(folder, flags);
