import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

import type * as Assign from "../types/assign";
import { isComponent, isSource, isTypeScript } from "./kinds";
import { manifestIn, packageOf } from "./manifest";
import { textOf } from "./read";
import type { Loader } from "./resolution";
import { foldersUpToRoot } from "./workspace";

export const MODULE_SYNTAX = /^\s*(?:import\s*[\s{*"']|export\s*[\s{*])/m;
const BARE_RELATIVE_IMPORT =
  /^[^/*\n]*\b(?:from|import)\s*["']\.\.?(?:\/(?:.*\/)?[^./"'\n]*)?["']/m;

/** Node could not run a folder whose files import each other with no extension. */
function showsBundler(folder: string): boolean {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter(isSource)
    .some((name) => BARE_RELATIVE_IMPORT.test(textOf(join(folder, name))));
}

/** What the file's tsconfig or jsconfig says of its imports. TypeScript is loaded only if there is one. */
export function compilerViewOf(file: string): Assign.CompilerView | undefined {
  const hasConfig = foldersUpToRoot(dirname(file)).some((folder) =>
    ["tsconfig.json", "jsconfig.json"].some((name) => existsSync(join(folder, name))),
  );
  if (!hasConfig) return undefined;
  return (createRequire(__filename)("../types/assign.js") as typeof Assign).compilerViewOf(file);
}

/** How Node would load the file's imports, if it ran the file as it is or as tsc compiles it. */
export function nodeLoaderOf(file: string): Loader {
  const isModulePackage = manifestIn(packageOf(file) ?? dirname(file)).type === "module";
  if (/\.c[jt]s$/.test(file)) return "require";
  if (/\.m[jt]s$/.test(file) || isModulePackage) return "import";
  return !isTypeScript(file) && MODULE_SYNTAX.test(textOf(file)) ? "import" : "require";
}

/** Whether something more forgiving than Node resolves the file's imports. */
export function isBundled(file: string): boolean {
  if (isComponent(file) || file.endsWith(".jsx")) return true;
  const view = compilerViewOf(file);
  const isImport = nodeLoaderOf(file) === "import";
  if (view?.isListed) return !(view.followsNode && isImport);
  if (!isImport) return isTypeScript(file);
  // Without `"type": "module"`, a .js file with `import` is written for a compiler.
  const isModulePackage = manifestIn(packageOf(file) ?? dirname(file)).type === "module";
  return (file.endsWith(".js") && !isModulePackage) || showsBundler(dirname(file));
}
