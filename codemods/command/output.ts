import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";

import { causeOf, type Failure, failureOf, Refusal } from "../errors";
import { decode } from "../files/encoding";
import { repositoryOf } from "../files/git";
import { ancestorsOf, isWithin, relativePath, shownPath } from "../files/paths";
import { type Write, writeAtomically } from "../files/write";
import { byteHunksOf, patchOf, removalPatchOf, showPatch } from "../report/diff";
import { colorsFor, printWarning } from "../report/terminal";
import type { Change, FileResult } from "../run/job";

/** The folder in which `git apply` is to be run: this one, unless the files lie elsewhere. */
function patchBase(paths: readonly string[]): string {
  const holdsAll = (folder: string): boolean => paths.every((path) => isWithin(folder, path));
  const [first = ""] = paths;
  const choices = [
    process.cwd(),
    repositoryOf(first) ?? [],
    [...ancestorsOf(dirname(first))],
  ].flat();
  return choices.find(holdsAll) ?? process.cwd();
}

export function printPatches(
  writes: readonly (Write & Partial<Pick<Change, "hunks">>)[],
  removals: readonly string[] = [],
): void {
  const { stdout } = process;
  const base = patchBase([...writes.map(({ path }) => path), ...removals]);
  for (const { path, bytes, hunks } of writes) {
    const name = relativePath(base, path);
    if (hunks !== undefined) {
      stdout.write(patchOf(name, false, hunks));
      continue;
    }
    const before = existsSync(path) ? readFileSync(path) : undefined;
    const after = Buffer.from(bytes);
    stdout.write(
      stdout.isTTY
        ? showPatch(name, before && decode(before).text, decode(after).text, colorsFor(stdout))
        : patchOf(name, !before, byteHunksOf(before, after)),
    );
  }
  for (const path of removals)
    stdout.write(removalPatchOf(relativePath(base, path), readFileSync(path)));
}

/** Removes files that nothing imports any more, and the folders that this empties. */
export function removeAll(paths: readonly string[]): void {
  for (const path of paths) {
    try {
      rmSync(path);
      if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
    } catch (error) {
      printWarning(
        `${shownPath(path)} is no longer needed, but cannot be removed: ${causeOf(error)}`,
      );
    }
  }
}

function tryWriting(write: Write): Failure | undefined {
  try {
    writeAtomically(write);
    return undefined;
  } catch (error) {
    return failureOf(write.path, error);
  }
}

/** Writes what the rewritten files import and then those files, and gives their results as they then stand. */
export async function writeAll(
  prerequisites: readonly Write[],
  results: readonly FileResult[],
): Promise<FileResult[]> {
  // With a listener, a signal waits for the event loop, and so falls between two writes.
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const stop = (signal: NodeJS.Signals): void => {
    printWarning("Interrupted. Every file is wholly old or wholly new; run again to finish.");
    process.kill(process.pid, signal);
  };
  for (const signal of signals) process.once(signal, stop);

  for (const write of prerequisites) {
    const failure = tryWriting(write);
    if (failure)
      throw new Refusal(`No source was rewritten: ${shownPath(write.path)} ${failure.message}`);
  }
  const written: FileResult[] = [];
  for (const result of results) {
    const { path, change } = result;
    const failure = change && tryWriting({ path, ...change });
    written.push(failure ? { path, failure } : result);
    if (change) await setImmediate();
  }
  for (const signal of signals) process.off(signal, stop);
  return written;
}
