import fs from "node:fs";
import { dirname, join } from "node:path";

import { causeOf, codeOf, FileError } from "../errors";
import { digestOf } from "./read";

const TEMPORARY_NAME = /^\.primkit-(\d+)\.tmp$/;
const swept = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes what a killed run left in a folder. A file of our own id is from an earlier process. */
function sweep(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const name of fs.readdirSync(folder)) {
    const owner = Number(TEMPORARY_NAME.exec(name)?.[1]);
    if (owner && (owner === process.pid || !isRunning(owner)))
      fs.rmSync(join(folder, name), { force: true });
  }
}

/** A rename would get past a file's own permissions, and root gets past them anyway. */
function checkWritable(path: string, { mode }: fs.Stats): void {
  if ((mode & 0o222) === 0) throw new FileError("cannot be written: it is read-only");
  fs.accessSync(path, fs.constants.W_OK);
}

function writeLike(original: fs.Stats | undefined, path: string, content: Uint8Array): void {
  const descriptor = fs.openSync(path, "wx", original?.mode);
  try {
    fs.writeFileSync(descriptor, content);
    if (original) {
      try {
        fs.fchownSync(descriptor, original.uid, original.gid);
      } catch {
        // Only root may give a file away, and an editor's save would not either.
      }
      fs.fchmodSync(descriptor, original.mode);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** What Windows answers while a virus scanner, an indexer or an editor has the file open. */
const BUSY = new Set<unknown>(["EPERM", "EACCES", "EBUSY"]);
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800];

function retryWhileBusy(action: () => void): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      action();
      return;
    } catch (error) {
      if (!BUSY.has(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  action();
}

export interface Write {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Of the content that the file is known to have. If it has another by now, it is left as it is. */
  readonly digest?: string;
}

/** Replaces a file in one step, so that it is wholly old or wholly new whatever happens. */
export function writeAtomically({ path, bytes, digest }: Write): void {
  let temporary: string | undefined;
  try {
    const original = fs.statSync(path, { throwIfNoEntry: false });
    const target = original ? fs.realpathSync(path) : path;
    if (original) checkWritable(target, original);
    else if (digest) throw new FileError("was removed during the run");
    else fs.mkdirSync(dirname(target), { recursive: true });

    sweep(dirname(target));
    const draft = (temporary = join(dirname(target), `.primkit-${process.pid}.tmp`));
    writeLike(original, draft, bytes);
    retryWhileBusy(() => {
      if (digest && digestOf(fs.readFileSync(target)) !== digest)
        throw new FileError("was edited during the run, and is left as it is; run again");
      fs.renameSync(draft, target);
    });
  } catch (error) {
    if (temporary && fs.existsSync(temporary)) fs.unlinkSync(temporary);
    throw error instanceof FileError
      ? error
      : new FileError(`cannot be written: ${causeOf(error)}`);
  }
}
