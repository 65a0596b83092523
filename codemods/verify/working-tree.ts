import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";

import { causeOf, type Failure, failureOf, Refusal } from "../errors";
import { ancestorsOf, shownPath } from "../files/paths";
import { digestOf } from "../files/read";
import { type Write, writeAtomically } from "../files/write";
import type { FileResult } from "../run/job";

/** All that a migration would do to the files, as they were before it. */
export interface Plan {
  readonly results: FileResult[];
  /** What the rewritten files import. */
  readonly copies: Write[];
  readonly removals: string[];
}

interface Step {
  readonly path: string;
  readonly isSource: boolean;
  readonly undo: () => void;
}

function removeCreated({ path, bytes }: Write, folders: readonly string[]): void {
  if (existsSync(path) && !readFileSync(path).equals(bytes))
    throw new Error("was edited during the run");
  rmSync(path, { force: true });
  for (const folder of folders)
    if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Writes a plan so that it can be taken back. At every step, each file is whole and its imports load. */
export class WorkingTree {
  #steps: Step[] = [];

  /** Gives the sources that could not be written. */
  apply({ results, copies, removals }: Plan): Failure[] {
    for (const write of copies) {
      try {
        this.#write(write, false);
      } catch (error) {
        throw new Refusal(`No source was rewritten: ${shownPath(write.path)} ${causeOf(error)}`);
      }
    }
    const failures = results.flatMap(({ path, change }) => {
      try {
        if (change) this.#write({ path, ...change }, true);
        return [];
      } catch (error) {
        return failureOf(path, error);
      }
    });
    for (const path of removals) this.#remove(path);
    return failures;
  }

  /** Puts every file back, but for those that somebody else has changed since. */
  restore(): void {
    const left: string[] = [];
    for (const { path, isSource, undo } of this.#steps.splice(0).reverse()) {
      try {
        // A source that stays rewritten needs what it imports.
        if (isSource || left.length === 0) undo();
      } catch (error) {
        left.push(`${shownPath(path)} ${causeOf(error)}`);
      }
    }
    if (left.length > 0)
      throw new Refusal(
        "These files cannot be put back, and keep changes that are not verified. The other sources are as they were. --verify needs a command that edits no source.",
        left,
      );
  }

  #write(write: Write, isSource: boolean): void {
    const { path } = write;
    const before = existsSync(path) ? readFileSync(path) : undefined;
    const newFolders = before
      ? []
      : [...ancestorsOf(dirname(path))].filter((folder) => !existsSync(folder));
    writeAtomically(write);
    const undo = (): void => {
      if (before) writeAtomically({ path, bytes: before, digest: digestOf(write.bytes) });
      else removeCreated(write, newFolders);
    };
    this.#steps.push({ path, isSource, undo });
  }

  #remove(path: string): void {
    try {
      const bytes = readFileSync(path);
      rmSync(path);
      const undo = (): void => {
        writeAtomically({ path, bytes });
      };
      this.#steps.push({ path, isSource: false, undo });
      if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
    } catch {
      // Nothing imports it, so it does no harm.
    }
  }
}
