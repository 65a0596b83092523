// What can be asked of a path. No answer rests on a file's time, which a checkout does not keep.
import fs from "node:fs";
import { resolve, sep } from "node:path";

import { note, type Observation } from "../../rules/core/project/observations";
import { codeOf } from "../errors";
import { digestOf } from "../files/read";

/** The folder of all of primkit's compiled code. */
export const OWN_CODE = resolve(__dirname, "../..") + sep;

const { lstatSync, readdirSync, readFileSync, realpathSync, statSync } = fs;

function kindOf(entry: fs.Stats | fs.Dirent | undefined): string {
  if (!entry) return "ENOENT";
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";
}

const QUESTIONS = {
  content: (path: string) => digestOf(readFileSync(path)),
  kind: (path: string) => kindOf(statSync(path, { throwIfNoEntry: false })),
  ownKind: (path: string) => kindOf(lstatSync(path, { throwIfNoEntry: false })),
  target: (path: string) => digestOf(realpathSync.native(path)),
  entries(path: string) {
    const entries = readdirSync(path, { withFileTypes: true });
    return digestOf(
      entries
        .map((entry) => `${entry.name}/${kindOf(entry)}`)
        .sort()
        .join("/"),
    );
  },
};

type Question = keyof typeof QUESTIONS;

function ask(question: Question, path: string): string {
  try {
    return QUESTIONS[question](path);
  } catch (error) {
    return codeOf(error) ?? "error";
  }
}

export function stillHolds(observation: Observation): boolean {
  const [question = "", answer = ""] = observation.split(" ", 2);
  return (
    ask(question as Question, observation.slice(question.length + answer.length + 2)) === answer
  );
}

export function isContentOf(path: string, observation: Observation): boolean {
  return observation.startsWith("content ") && observation.endsWith(` ${path}`);
}

type Call = (path: unknown, ...rest: unknown[]) => unknown;

let isWatching = false;

/**
 * Has this thread's calls of `node:fs` noted from now on. That takes in what TypeScript and other
 * libraries read, of which no list could be kept by hand.
 */
export function watchDisk(): void {
  if (isWatching) return;
  isWatching = true;
  const native = watched(realpathSync.native, "target");
  Object.assign(fs, {
    existsSync: watched(fs.existsSync, "kind"),
    lstatSync: watched(lstatSync, "ownKind"),
    readdirSync: watched(readdirSync, "entries"),
    readFileSync: watched(readFileSync, "content"),
    realpathSync: Object.assign(watched(realpathSync, "target"), { native }),
    statSync: watched(statSync, "kind"),
  });
}

function watched(original: unknown, question: Question): Call {
  return (path, ...rest) => {
    let result: unknown;
    try {
      return (result = (original as Call)(path, ...rest));
    } finally {
      if (typeof path === "string" && !isLoadedCode(path)) {
        // A second read could meet a text that has just been saved.
        const isRead = question === "content" && result !== undefined;
        const answer = isRead ? digestOf(result as Buffer | string) : ask(question, path);
        note([`${question} ${answer} ${resolve(path)}`]);
      }
    }
  };
}

/** Node reads a module through `node:fs` too, for whichever file needs it first. */
const isLoadedCode = (path: string): boolean => path.startsWith(OWN_CODE);
