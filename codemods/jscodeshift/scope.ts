import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";

import { withoutFixtures } from "../files/fixtures";
import { isBuilt, isDeclaration } from "../files/kinds";
import { ancestorsOf, isWithin, relativePath } from "../files/paths";
import { FOREIGN_FOLDERS } from "../files/walk";

/** jscodeshift's arguments. It does not tell a worker its paths, so a worker asks the system. */
function commandLine(): string[] {
  const [, script = "", ...args] = process.argv;
  if (basename(script) !== "Worker.js") return args;
  try {
    return readFileSync(`/proc/${process.ppid}/cmdline`, "utf8").split("\0");
  } catch {
    const ps = spawnSync("ps", ["-ww", "-o", "args=", "-p", `${process.ppid}`]);
    return ps.error ? [] : ps.stdout.toString().split(/\s+/);
  }
}

let named: Set<string> | undefined;

/** Whether the command would leave this file out, if it were given the same paths. */
export function isPassedOver(file: string, isNamed: boolean): boolean {
  if (isDeclaration(file) || isBuilt(file)) return true;
  if (isNamed) return false;
  const paths = (named ??= new Set(commandLine().flatMap((arg) => (arg ? resolve(arg) : []))));
  const root =
    [...ancestorsOf(file)].find((each) => paths.has(each) || isWithin(each, ".")) ?? dirname(file);
  const folders = relativePath(root, file).split("/");
  return (
    folders.some((name) => FOREIGN_FOLDERS.has(name)) || withoutFixtures([file], root).length === 0
  );
}
