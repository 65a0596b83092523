import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { Socket } from "node:net";
import { stripVTControlCharacters } from "node:util";

import { causeOf, Refusal } from "../errors";

export interface Verdict {
  readonly passes: boolean;
  /** Such as "status 1". */
  readonly ending: string;
  readonly lastLines: string[];
}

const KEPT_CHARACTERS = 16_000;
const KEPT_LINES = 20;
/** A daemon that the command leaves behind may hold its pipes open for ever. */
const DRAIN_MS = 200;
const GRACE_MS = 2000;
const IS_WINDOWS = process.platform === "win32";

function signalAll({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (IS_WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, signal);
  } catch {
    // They have all ended.
  }
}

async function atMost(milliseconds: number, event: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    event,
    new Promise((resolve) => (timer = setTimeout(resolve, milliseconds))),
  ]);
  clearTimeout(timer);
}

/** The command line that `--verify` is given, run by the shell in the current folder. */
export class UserCommand {
  #running: ChildProcess | undefined;
  #isStopped = false;

  constructor(readonly line: string) {}

  /** Once the command is stopped, this never settles: its verdict would mean nothing. */
  async run(): Promise<Verdict> {
    // With no input a test runner does not watch, and as a group its processes can all be stopped.
    const child = spawn(this.line, {
      shell: true,
      stdio: ["ignore", "pipe", "pipe"],
      detached: !IS_WINDOWS,
    });
    this.#running = child;
    const pipes = [child.stdout, child.stderr];
    let output = "";
    for (const pipe of pipes)
      pipe.setEncoding("utf8").on("data", (text: string) => {
        output = (output + text).slice(-KEPT_CHARACTERS);
      });
    const closed = new Promise((resolve) => child.on("close", resolve));
    await once(child, "exit").catch((error: unknown) => {
      throw new Refusal(`--verify cannot run \`${this.line}\`: ${causeOf(error)}`);
    });
    await atMost(DRAIN_MS, closed);
    this.#running = undefined;
    for (const pipe of pipes) if (pipe instanceof Socket && !pipe.destroyed) pipe.unref();
    if (this.#isStopped) await new Promise(() => undefined);

    const lines = stripVTControlCharacters(output).split(/[\r\n]+/);
    return {
      passes: child.exitCode === 0,
      ending: child.signalCode ?? `status ${child.exitCode ?? ""}`,
      lastLines: lines.filter((line) => line.trim()).slice(-KEPT_LINES),
    };
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    this.#isStopped = true;
    const child = this.#running;
    if (!child) return;
    signalAll(child, signal);
    if (child.exitCode === null && child.signalCode === null)
      await atMost(GRACE_MS, once(child, "close"));
    signalAll(child, "SIGKILL");
  }
}
