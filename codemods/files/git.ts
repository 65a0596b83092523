import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";

import { causeOf, Refusal } from "../errors";
import { groupBy } from "../group-by";
import { didYouMean } from "../near-miss";
import { nearestWith, relativePath } from "./paths";

function tryGit(root: string, ...args: string[]): { output?: string; complaint: string } {
  // A file-system monitor is a program that the repository names.
  const flags = ["-c", "core.fsmonitor=false", "--no-optional-locks"];
  const { error, status, stdout, stderr } = spawnSync("git", [...flags, ...args], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error) throw new Refusal(`git cannot be run: ${causeOf(error)}`);
  return { output: status === 0 ? stdout : undefined, complaint: stderr.trim() };
}

function list(root: string, command: string, ...args: string[]): string[] {
  const { output, complaint } = tryGit(root, command, "-z", ...args);
  if (output === undefined) throw new Refusal(`git ${command} failed in ${root}: ${complaint}`);
  return output.split("\0").filter(Boolean);
}

export function repositoryOf(file: string): string | undefined {
  return nearestWith(".git", dirname(file));
}

/**
 * The files and folders under `folder` that git ignores. There is no answer outside a repository,
 * where git cannot be run, or inside a folder that is itself ignored.
 */
export function ignoredByGit(folder: string): Set<string> | undefined {
  const root = nearestWith(".git", folder);
  if (root === undefined) return undefined;
  const route = `./${relativePath(root, folder)}`;
  try {
    if (root !== folder && tryGit(root, "check-ignore", "--no-index", route).output)
      return undefined;
    const flags = ["--others", "--ignored", "--exclude-standard", "--directory"];
    const names = list(root, "ls-files", ...flags, "--", `:(literal)${route}`);
    return new Set(names.map((name) => resolve(root, name)));
  } catch {
    return undefined;
  }
}

/** Whether git would leave out a file, which need not be there yet. */
export function wouldIgnore(path: string): boolean {
  const root = repositoryOf(path);
  if (root === undefined) return false;
  return Boolean(tryGit(root, "check-ignore", `./${relativePath(root, path)}`).output);
}

/** The files whose present content git could not bring back. All must be in a repository. */
export function uncommitted(files: readonly string[]): string[] {
  return [...groupBy(files, repositoryOf)].flatMap(([root, group]) => {
    if (root === undefined) return group;
    // "H" is a plain tracked file. Git does not watch those marked assume-unchanged and the like.
    const watched = list(root, "ls-files", "-v").filter((entry) => entry.startsWith("H "));
    const committed = new Set(watched.map((entry) => join(root, entry.slice("H ".length))));
    for (const entry of list(root, "status", "--porcelain", "--no-renames", "-uno"))
      committed.delete(join(root, entry.slice("XY ".length)));
    return group.filter((file) => !committed.has(file));
  });
}

function forkPoint(root: string, ref: string): string {
  const name = `${ref}^{commit}`;
  const commit = tryGit(root, "rev-parse", "--verify", "--end-of-options", name).output?.trim();
  if (commit === undefined) {
    const refs = tryGit(root, "for-each-ref", "--format=%(refname:short)").output ?? "";
    const hint = didYouMean(ref, refs.split("\n").filter(Boolean));
    throw new Refusal(
      `--since: git knows no commit "${ref}".${hint || " In a shallow clone, fetch it first."}`,
    );
  }
  const base = tryGit(root, "merge-base", commit, "HEAD").output?.trim();
  if (!base && tryGit(root, "rev-parse", "--is-shallow-repository").output?.trim() === "true")
    throw new Refusal(
      `--since: this shallow clone does not reach back to where HEAD left "${ref}".`,
      ["Fetch the history: git fetch --unshallow, or `fetch-depth: 0` in actions/checkout."],
    );
  return base ?? commit;
}

/** The files that are new or changed, committed or not, since this branch left `ref`. */
export function changedSince(ref: string, files: readonly string[]): string[] {
  return [...groupBy(files, repositoryOf)].flatMap(([root, group]) => {
    if (root === undefined) throw new Refusal("--since needs a git repository, and found none.");
    const names = [
      ...list(root, "diff", "--name-only", "--no-renames", forkPoint(root, ref), "--"),
      ...list(root, "ls-files", "--others", "--exclude-standard"),
    ];
    const changed = new Set(names.map((name) => join(root, name)));
    return group.filter((file) => changed.has(file));
  });
}
