import { join, resolve } from "node:path";
import type { SourceFile } from "../file";
import { perFile } from "../memory";
import { compilerOptionsOf } from "./compiler-options";
import { foldersAbove, perSavedFile, readText } from "./disk";

const CONFIGS = [
  ...[".babelrc", ".swcrc", "package.json"],
  ...[".babelrc", "babel.config"].flatMap((stem) =>
    ["json", "js", "cjs", "mjs"].map((extension) => `${stem}.${extension}`),
  ),
];

/** A config may be a program, so it is only searched. */
const isLoose = perSavedFile((path) =>
  /\b(?:loose|iterableIsArray|assumeArray)["']?\s*:\s*true/.test(readText(path) ?? ""),
);

/** Whether TypeScript, Babel or SWC may compile a `for…of` or a spread to work on arrays only. */
export const takesIterablesForArrays = perFile(
  (file: SourceFile): boolean =>
    compilerOptionsOf(file)?.iteratesByIndex === true ||
    foldersAbove(resolve(file.path)).some((folder) =>
      CONFIGS.some((name) => isLoose(join(folder, name))),
    ),
);
