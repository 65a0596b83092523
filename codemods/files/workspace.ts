import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

import picomatch from "picomatch";
import type * as Yaml from "yaml";

import { isJsonObject, manifestIn, packageOf } from "./manifest";
import { ancestorsOf, isWithin, nearestWith, relativePath } from "./paths";

export const DEPENDENCY_LISTS = [
  "dependencies",
  "optionalDependencies",
  "peerDependencies",
  "devDependencies",
] as const;

/** A folder and those above it that can be part of the same project, nearest first. */
export function foldersUpToRoot(folder: string): string[] {
  const top = nearestWith(".git", folder);
  return [...ancestorsOf(folder)].filter((each) => top === undefined || isWithin(top, each));
}

function pnpmPatternsIn(folder: string): unknown {
  const path = join(folder, "pnpm-workspace.yaml");
  if (!existsSync(path)) return undefined;
  const { parse } = createRequire(__filename)("yaml") as typeof Yaml;
  try {
    return (parse(readFileSync(path, "utf8")) as { packages?: unknown }).packages;
  } catch {
    return undefined; // pnpm says what is wrong with it.
  }
}

/** Tells which folders, by their paths from this one, it lists as members of its workspace. */
function membershipIn(folder: string): (route: string) => boolean {
  const { workspaces } = manifestIn(folder);
  const patterns = [
    isJsonObject(workspaces) ? workspaces.packages : workspaces,
    pnpmPatternsIn(folder),
  ]
    .flat()
    .filter((pattern) => typeof pattern === "string")
    .map((pattern) => pattern.replace(/^(!?)\.\//, "$1").replace(/\/+$/, ""))
    .filter(Boolean);
  const ignore = patterns.filter((each) => each.startsWith("!")).map((each) => each.slice(1));
  return picomatch(
    patterns.filter((each) => !each.startsWith("!")),
    { ignore },
  );
}

const memberships = new Map<string, (route: string) => boolean>();

/** The root of the workspace that has this package as a member. */
export function workspaceOf(member: string): string | undefined {
  if (!existsSync(join(member, "package.json"))) return undefined;
  return foldersUpToRoot(member)
    .slice(1)
    .find((root) => {
      const isMember = memberships.get(root) ?? membershipIn(root);
      memberships.set(root, isMember);
      return isMember(relativePath(root, member));
    });
}

/** The package that holds a file's dependencies: not a package.json that only sets `type`. */
export function ownerOf(file: string): string | undefined {
  const packages = foldersUpToRoot(dirname(file)).filter((folder) =>
    existsSync(join(folder, "package.json")),
  );
  const isWhole = (folder: string): boolean => {
    const manifest = manifestIn(folder);
    return ["name", "private", ...DEPENDENCY_LISTS].some((key) => key in manifest);
  };
  return packages.find(isWhole) ?? packages.at(-1) ?? packageOf(file);
}

/** Whether a package can go to a registry, where only what it declares comes with it. */
export function isPublished(folder: string): boolean {
  const manifest = manifestIn(folder);
  return typeof manifest.name === "string" && !manifest.private;
}

/** Whether a package lists a dependency, of any kind. */
export function declares(folder: string, name: string): boolean {
  const manifest = manifestIn(folder);
  return DEPENDENCY_LISTS.map((key) => manifest[key]).some(
    (list) => isJsonObject(list) && Object.hasOwn(list, name),
  );
}
