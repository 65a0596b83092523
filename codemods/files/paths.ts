import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** A folder and each one above it, nearest first. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let current = folder; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current) return;
  }
}

/** The nearest folder, from `folder` upwards, that holds an entry of this name. */
export function nearestWith(name: string, folder: string): string | undefined {
  for (const ancestor of ancestorsOf(folder)) if (existsSync(join(ancestor, name))) return ancestor;
  return undefined;
}

/** The names in a folder; none if it is missing or closed to us. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A relative path with forward slashes, as git, SARIF and imports want it on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

export function isWithin(folder: string, path: string): boolean {
  const route = relativePath(folder, path);
  return route !== ".." && !route.startsWith("../") && !isAbsolute(route);
}

/** A path as the user would type it here. */
export function shownPath(path: string): string {
  return isWithin(process.cwd(), path) ? relativePath(process.cwd(), path) || "." : path;
}
