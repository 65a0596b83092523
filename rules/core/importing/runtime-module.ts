import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { foldersAbove, perSavedFile, readJson } from "../project/disk";

export const RUNTIME = "primkit";

export interface Package {
  readonly folder: string;
  readonly isEsm: boolean;
  readonly from: string | undefined;
  readonly main: string | undefined;
  /** It is published and does not declare the runtime, so one installed above it is of no use. */
  readonly isOnItsOwn: boolean;
}

export interface RuntimeModule {
  /** What the file's import should name. */
  readonly specifier: string;
  /** False if nothing says where the runtime is, and `primkit` is not installed for the file. */
  readonly resolves: boolean;
  /** The file is itself part of what `from` points to, so it cannot import from there. */
  readonly isSelf: boolean;
}

/** Where a file gets the runtime: `from`, else the nearest package.json's, else `primkit`. */
export function runtimeModuleFor(filename: string, from?: string): RuntimeModule {
  const path = resolve(filename);
  const owner = nearestPackage(path);
  const source = from ?? owner?.from;
  if (source === undefined) {
    return {
      specifier: RUNTIME,
      resolves: isInstalledFor(path) || resolvesWithoutNodeModules(path),
      isSelf: false,
    };
  }
  if (!/^\.\.?(?:[\\/]|$)/.test(source))
    return { specifier: source, resolves: true, isSelf: false };
  const target = resolve(owner?.folder ?? ".", source);
  const specifier = relative(dirname(path), target).replaceAll(sep, "/");
  return {
    specifier: /^\.\.(?:\/|$)/.test(specifier) ? specifier : `./${specifier}`,
    resolves: true,
    isSelf: isPartOf(path, target),
  };
}

export function nearestPackage(path: string): Package | undefined {
  for (const folder of foldersAbove(resolve(path))) {
    const found = readPackage(folder);
    if (found) return found;
  }
  return undefined;
}

const readPackage = (folder: string): Package | undefined =>
  packageAt(join(folder, "package.json"));

const packageAt = perSavedFile((path): Package => {
  const manifest: Record<string, unknown> & { primkit?: { from?: unknown } | null } =
    readJson(path) ?? {};
  const { type, primkit, name, main } = manifest;
  const from = typeof primkit?.from === "string" ? primkit.from : undefined;
  const isDeclared = Object.entries(manifest).some(
    ([key, list]) => /dependencies$/i.test(key) && RUNTIME in Object(list),
  );
  return {
    folder: dirname(path),
    isEsm: type === "module",
    from,
    main: typeof main === "string" ? main : undefined,
    isOnItsOwn: typeof name === "string" && !manifest.private && !isDeclared,
  };
});

function isInstalledFor(path: string): boolean {
  for (const folder of foldersAbove(path)) {
    const runtime = readPackage(join(folder, "node_modules", RUNTIME));
    // Installed from git with scripts off, it has not been built.
    if (runtime) return existsSync(join(runtime.folder, runtime.main ?? ""));
    if (readPackage(folder)?.isOnItsOwn) return false;
  }
  return false;
}

/** Yarn's Plug'n'Play has no node_modules, and answers through Node's resolver. */
function resolvesWithoutNodeModules(path: string): boolean {
  if (!process.versions.pnp) return false;
  try {
    return Boolean(createRequire(path).resolve(RUNTIME));
  } catch {
    return false;
  }
}

function isPartOf(path: string, target: string): boolean {
  const stem = (file: string): string =>
    file.replace(/\.[cm]?[jt]sx?$/, "").replace(/[\\/]index$/, "");
  const inside = relative(stem(target), stem(path));
  return !inside.startsWith("..") && !isAbsolute(inside);
}
