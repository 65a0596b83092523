// What the project's other modules load and call, read from their text: the rules have no parser.
import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { foldersAbove, perSavedFile, readJson, readText } from "./disk";
import { callsIn, type Calls } from "./top-level-calls";
import { tsconfigOf } from "./tsconfigs";

export interface Outline extends Calls {
  /** The project's files that it imports, types aside. */
  readonly loads: readonly string[];
  /** By local name, the exported name, or the file's path for a default export. */
  readonly imported: readonly (readonly [name: string, source: string])[];
}

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const IMPORT =
  /(?:^|;)\s*(?:import|export)\b(?!\s+type\s+[\w{*])\s*(?:([\w$\s{},*]*?)\s*\bfrom\s*)?["']([^"'\n]+)["']|\brequire\(["']([^"'\n]+)["']\)/gm;

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** By `imports` in package.json, or by the aliases that bundlers' templates set up. */
function packageTargetsOf(specifier: string, importer: string): string[] {
  const root = foldersAbove(importer).find((folder) => readJson(join(folder, "package.json")));
  if (root === undefined) return [];
  if (!specifier.startsWith("#"))
    return ["src", ""].map((top) => join(root, top, specifier.slice(2)));
  const { imports } = readJson(join(root, "package.json")) ?? {};
  return Object.entries(imports ?? {}).flatMap(([pattern, value]) => {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined ? specifier !== prefix : !specifier.startsWith(prefix)) return [];
    const part = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    const targets = JSON.stringify(value).match(/(?<=")\.\/[^"]*/g) ?? [];
    return targets.map((target) => join(root, target.replace("*", part)));
  });
}

/** The project's own file that an import names. */
export function resolveImport(specifier: string, importer: string): string | undefined {
  const targets = specifier.startsWith(".")
    ? [resolve(dirname(importer), specifier)]
    : [
        ...(tsconfigOf(importer)?.aliasesOf(specifier) ?? []),
        ...(/^(?:#|[@~]\/)/.test(specifier) ? packageTargetsOf(specifier, importer) : []),
      ];
  return targets
    .flatMap((target) => {
      const stems = [target.replace(/\.[cm]?jsx?$/, ""), join(target, "index")];
      return [target, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
    })
    .map((path) => resolve(path))
    .find((path) => CODE.test(path) && !path.includes("node_modules") && isFile(path));
}

export function bindingsOf(clause: string, source: string): [string, string][] {
  const [outside = "", inside = ""] = clause.split(/[{}]/);
  const defaultName = /^\s*([\w$]+)/.exec(outside)?.[1];
  const named = inside.split(",").map((entry) => entry.trim().split(/\s+as\s+/));
  return [...(defaultName ? [["default", defaultName]] : []), ...named].map(
    ([name = "", local = name]) => [local, name === "default" ? source : name],
  );
}

export const outlineAt = perSavedFile((path): Outline => {
  const text = readText(path) ?? "";
  const imports = [...text.matchAll(IMPORT)].flatMap(([, clause = "", imported, required]) => {
    const source = resolveImport(imported ?? required ?? "", path);
    return source === undefined ? [] : { source, bindings: bindingsOf(clause, source) };
  });
  return {
    ...callsIn(text),
    loads: imports.map(({ source }) => source),
    imported: imports.flatMap(({ bindings }) => bindings),
  };
});
