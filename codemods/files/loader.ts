import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";

import type * as Assign from "../types/assign";
import { isComponent, isSource, isTypeScript } from "./kinds";
import { manifestIn, packageOf } from "./manifest";
import { textOf } from "./read";
import type { Loader } from "./resolution";
import { foldersUpToRoot } from "./workspace";

export const MODULE_SYNTAX = /^\s*(?:import\s*[\s{*"']|export\s*[\s{*])/m;
const RELATIVE_IMPORT = /^[^/*\n]*\b(?:from|import)\s*["'](\.[^"'\n]*)["']/gm;

const specifiersByFolder = new Map<string, string[]>();

function specifiersIn(folder: string): string[] {
  const specifiers =
    specifiersByFolder.get(folder) ??
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter(isSource)
      .flatMap((name) => [...textOf(join(folder, name)).matchAll(RELATIVE_IMPORT)])
      .map(([, specifier = ""]) => specifier);
  specifiersByFolder.set(folder, specifiers);
  return specifiers;
}

/** Whether the nearest relative imports of code leave out extensions, which Node would not take. */
function omitsExtensions(file: string): boolean | undefined {
  const own = dirname(file);
  // The package's own folder holds its tools' configs, which say nothing of the source below.
  const root = packageOf(file) ?? own;
  const folders = foldersUpToRoot(own).filter((each) => each === own || each.length > root.length);
  for (const specifiers of folders.map(specifiersIn)) {
    if (specifiers.some((each) => extname(each) === "")) return true;
    if (specifiers.some((each) => /\.[cm]?[jt]s$/.test(each))) return false;
  }
  return undefined;
}

/** What the file's tsconfig or jsconfig says of its imports. TypeScript is loaded only if there is one. */
export function compilerViewOf(file: string): Assign.CompilerView | undefined {
  const hasConfig = foldersUpToRoot(dirname(file)).some((folder) =>
    ["tsconfig.json", "jsconfig.json"].some((name) => existsSync(join(folder, name))),
  );
  if (!hasConfig) return undefined;
  return (createRequire(__filename)("../types/assign.js") as typeof Assign).compilerViewOf(file);
}

const isInModulePackage = (file: string): boolean =>
  manifestIn(packageOf(file) ?? dirname(file)).type === "module";

/** How Node would load the file's imports, if it ran the file as it is or as tsc compiles it. */
export function nodeLoaderOf(file: string): Loader {
  if (/\.c[jt]s$/.test(file)) return "require";
  if (/\.m[jt]s$/.test(file) || isInModulePackage(file)) return "import";
  return !isTypeScript(file) && MODULE_SYNTAX.test(textOf(file)) ? "import" : "require";
}

/** Whether something more forgiving than Node resolves the file's imports. */
export function isBundled(file: string): boolean {
  if (isComponent(file) || file.endsWith(".jsx")) return true;
  const view = compilerViewOf(file);
  if (nodeLoaderOf(file) === "require") return isTypeScript(file) || Boolean(view?.isListed);
  if (view?.isListed && view.followsNode) return false;
  // Without `"type": "module"`, a .js file with `import` is written for a compiler.
  const isCompiled = isTypeScript(file)
    ? Boolean(view?.isListed)
    : file.endsWith(".js") && !isInModulePackage(file);
  return omitsExtensions(file) ?? isCompiled;
}
