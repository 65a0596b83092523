// The files around the one that is linted.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { note, observe, type Observation } from "./observations";

export function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

export function repositoryOf(path: string): string | undefined {
  return foldersAbove(path).find((folder) => existsSync(join(folder, ".git")));
}

/** The folders above a path, up to the root of its repository. What lies beside that is no part of the project. */
export function foldersInRepository(path: string): string[] {
  const [folders, root] = [foldersAbove(path), repositoryOf(path)];
  return root === undefined ? folders : folders.slice(0, folders.indexOf(root) + 1);
}

/**
 * Reads a file or folder once for each time that it was saved: an editor keeps the plugin loaded
 * while they change. It gives nothing for one that is not there.
 */
export function perSavedFile<Value>(
  read: (path: string) => Value,
): (path: string) => Value | undefined {
  const known = new Map<
    string,
    { readonly modifiedAt: number; readonly value: Value; readonly observed: Observation[] }
  >();
  return (path) => {
    const modifiedAt = modificationOf(path);
    if (modifiedAt === undefined) return undefined;
    let entry = known.get(path);
    if (entry?.modifiedAt === modifiedAt) note(entry.observed);
    else known.set(path, (entry = { modifiedAt, ...observe(() => read(path)) }));
    return entry.value;
  };
}

function modificationOf(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  } catch {
    // ESLint names a code block as if its file were a folder.
    return undefined;
  }
}

/** What cannot be read counts as empty. */
export const readText = perSavedFile((path): string => {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
});

export const readNames = perSavedFile((folder): string[] => {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
});

export const readJson = perSavedFile((path): Readonly<Record<string, unknown>> => {
  try {
    return { ...(JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch {
    // Half-typed JSON must not stop the editor's linting; the command reports it.
    return {};
  }
});
