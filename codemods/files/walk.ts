import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";

import { causeOf, type Failure } from "../errors";
import { type Ignored, ignoredIn } from "./gitignore";

export const FOREIGN_FOLDERS = new Set([
  "node_modules",
  "bower_components",
  "jspm_packages",
  ".git",
  ".hg",
  ".svn",
  ".yarn",
  ".pnpm-store",
]);

interface WalkOptions {
  readonly wantsFile: (name: string) => boolean;
  /** Whether to leave out a folder below the root, given its entries. */
  readonly prunes?: (entries: readonly Dirent[]) => boolean;
  readonly onFailure?: (failure: Failure) => void;
}

export const isPackage = (entries: readonly Dirent[]): boolean =>
  entries.some(({ name }) => name === "package.json");

/** A submodule or another work tree: its .git is a file. */
const isOtherCheckout = (entries: readonly Dirent[]): boolean =>
  entries.some((entry) => entry.name === ".git" && entry.isFile());

/**
 * The project's own files under `root`. Symbolic links are not followed: they lead to a file that
 * is found anyway, out of the project, or round in a loop.
 */
export function walk(root: string, { wantsFile, prunes, onFailure }: WalkOptions): string[] {
  const files: string[] = [];

  function visit(folder: string, outer?: Ignored): void {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      onFailure?.({ path: folder, message: `cannot be read: ${causeOf(error)}` });
      return;
    }
    if (outer && (isOtherCheckout(entries) || prunes?.(entries))) return;
    const holds = (name: string): boolean => entries.some((entry) => entry.name === name);
    const gitignore = outer?.enter(folder, holds) ?? ignoredIn(folder);

    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!FOREIGN_FOLDERS.has(entry.name) && !gitignore.ignores(path, true))
          visit(path, gitignore);
      } else if (entry.isFile() && wantsFile(entry.name) && !gitignore.ignores(path, false)) {
        files.push(path);
      }
    }
  }

  visit(root);
  return files;
}
