// Finds the configs that compile a file, without loading TypeScript.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type * as Library from "get-tsconfig";
import { foldersInRepository, perSavedFile } from "./disk";

export interface Tsconfig {
  readonly path: string;
  /** With what it extends. Undefined if it, or one of those, cannot be read. */
  readonly options: Readonly<Record<string, unknown>> | undefined;
  readonly references: readonly string[];
  readonly listsNothing: boolean;
  readonly lists: (path: string) => boolean;
  /** Where `paths` and `baseUrl` may take a specifier. */
  readonly aliasesOf: (specifier: string) => string[];
}

const readTsconfig = perSavedFile((path): Tsconfig => {
  const library = createRequire(__filename)("get-tsconfig") as typeof Library;
  try {
    const config = library.parseTsconfig(path);
    const options = { allowJs: basename(path) === "jsconfig.json", ...config.compilerOptions };
    const matcher = library.createFilesMatcher({
      path,
      config: { ...config, compilerOptions: options },
    });
    return {
      path,
      options,
      references: (config.references ?? []).map((reference) =>
        resolve(
          dirname(path),
          reference.path,
          /\.json$/.test(reference.path) ? "" : "tsconfig.json",
        ),
      ),
      listsNothing: config.files?.length === 0 && !config.include?.length,
      lists: (file) => matcher(file) !== undefined,
      aliasesOf: aliasesIn({ path, config }, library),
    };
  } catch {
    return {
      path,
      options: undefined,
      references: [],
      listsNothing: false,
      lists: () => false,
      aliasesOf: () => [],
    };
  }
});

function aliasesIn(config: Library.TsConfigResult, library: typeof Library): Tsconfig["aliasesOf"] {
  try {
    return library.createPathsMatcher(config) ?? (() => []);
  } catch {
    return () => []; // A bad pattern costs the aliases, and not the rest.
  }
}

/** The nearest config that lists the file. One that is left out lives by the nearest of its package. */
export function tsconfigOf(file: string): Tsconfig | undefined {
  let nearest: Tsconfig | undefined;
  let isInPackage = true;
  for (const folder of foldersInRepository(file)) {
    const own =
      readTsconfig(join(folder, "tsconfig.json")) ?? readTsconfig(join(folder, "jsconfig.json"));
    const configs = own ? withReferences(own) : [];
    const listing = configs.find(({ lists }) => lists(file));
    if (listing) return listing;
    if (isInPackage) nearest ??= configs.find(({ listsNothing }) => !listsNothing);
    // A broken config may have been meant to list the file.
    if (nearest && !nearest.options) break;
    isInPackage &&= !existsSync(join(folder, "package.json"));
  }
  return nearest;
}

/** The configs beside this one, such as tsconfig.cjs.json, that compile the file once more. */
export function otherBuildsOf(file: string, { path }: Tsconfig): Tsconfig[] {
  return (variantsIn(dirname(path)) ?? [])
    .flatMap((variant) => readTsconfig(variant) ?? [])
    .filter((config) => config.path !== path && config.lists(file));
}

/** Those that only others extend are left out, by their names. */
const variantsIn = perSavedFile((folder) =>
  readdirSync(folder)
    .filter((name) => /^tsconfig[.-].+\.json$/.test(name) && !/base|common\.|shared/.test(name))
    .map((name) => join(folder, name)),
);

function withReferences(config: Tsconfig): Tsconfig[] {
  const found = new Set([config]);
  for (const { references } of found)
    for (const other of references.flatMap((path) => readTsconfig(path) ?? [])) found.add(other);
  return [...found];
}
