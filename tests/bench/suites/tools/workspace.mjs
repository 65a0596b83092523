// Scratch copies of real code, outside the repository so that none of its configuration applies.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { installFixture } from "../../../../scripts/install-fixture.mjs";

export const ROOT = join(import.meta.dirname, "../../../..");
export const PRIMKIT = join(ROOT, "dist/codemods/command/main.js");
const REAL = join(ROOT, "tests/real");

export const tool = (path) => join(ROOT, "node_modules", path);

export class Workspace {
  root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "primkit-bench-")));

  /** It can import the runtime and every package that the fixture pins. */
  constructor(fixture = REAL) {
    this.fixture = fixture;
    process.on("exit", () => fs.rmSync(this.root, { recursive: true, force: true }));
    installFixture(fixture);
    fs.mkdirSync(this.path("node_modules"));
    fs.symlinkSync(join(ROOT, "runtime"), this.path("node_modules/primkit"));
    for (const name of fs.readdirSync(join(fixture, "node_modules")))
      fs.symlinkSync(join(fixture, "node_modules", name), this.path("node_modules", name));
  }

  path(...parts) {
    return join(this.root, ...parts);
  }

  copy(source, name = source) {
    fs.cpSync(join(this.fixture, "node_modules", source), this.path(name), { recursive: true });
    return this;
  }

  write(name, content) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(
      this.path(name),
      typeof content === "string" ? content : JSON.stringify(content),
    );
    return this;
  }

  /** Runs Node to its end. Findings and type errors are fine; any other bad status is a failure. */
  node(...args) {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.root,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0 && status !== 1 && !/\): error TS\d+/.test(stdout))
      throw new Error(`${args.join(" ")} gave ${status}\n${stderr}${stdout}`);
    return { seconds, status, stdout, stderr };
  }

  /** Runs the command, and fails unless it found something to do. */
  primkit(args, ...nodeFlags) {
    const result = this.node(...nodeFlags, PRIMKIT, ...args.split(" "));
    if (!/[1-9][\d,]* (?:finding|rewrite)/.test(result.stdout.slice(-2000) + result.stderr))
      throw new Error(`primkit ${args} found nothing\n${result.stderr}`);
    return result;
  }
}

const REPORT_PEAK =
  'process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS}`));';

/** The most megabytes that a process held, all threads together. `run` gets flags for Node. */
export function peakOf(workspace, run) {
  workspace.write("peak.cjs", REPORT_PEAK);
  const { seconds, stderr } = run("--require", "./peak.cjs");
  const sizes = Array.from(stderr.matchAll(/^peak (\d+)$/gm), ([, size]) => Number(size));
  return { seconds, megabytes: Math.max(...sizes) / 1024 };
}

export const webpackWorkspace = () => new Workspace().copy("webpack");

/** Each run's fewest seconds over some rounds, in which they take turns. */
function fastestOf(runs, rounds = 3) {
  const best = {};
  for (let round = 0; round < rounds; round++)
    for (const [name, run] of Object.entries(runs))
      best[name] = Math.min(best[name] ?? Infinity, run().seconds);
  return best;
}

/** A row's result: the first run's time divided by the second's. */
export function ratioOf(runs, rounds) {
  const details = fastestOf(runs, rounds);
  const [first, second] = Object.values(details);
  return { value: first / second, unit: "×", details, detailsUnit: "s" };
}
