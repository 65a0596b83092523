import ts from "typescript";

import { isDeclaration } from "../files/kinds";
import { isPackage, walk } from "../files/walk";
import type { ProjectSpec } from "./assign";
import { readConfig } from "./configs";

const INFERRED_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  types: ["*"],
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
};

/** Whether a declaration file says something to code that does not import it. */
function isAmbient(path: string): boolean {
  const text = ts.sys.readFile(path) ?? "";
  return /\bdeclare\s+(?:global|module)\b/.test(text) || !/^(?:import|export)\b/m.test(text);
}

function ambientDeclarationsIn(root: string): string[] {
  return walk(root, { wantsFile: isDeclaration, prunes: isPackage }).filter(isAmbient);
}

/** What to make a project's program from, so that it holds at least `files`. */
export function inputsOf(spec: ProjectSpec, files: readonly string[]): ts.CreateProgramOptions {
  const parsed = spec.configPath === undefined ? undefined : readConfig(spec.configPath).parsed;
  const options = parsed?.options ?? INFERRED_OPTIONS;
  const projectReferences = parsed?.projectReferences;
  if (spec.inferredIn === undefined) {
    const rootNames = [...new Set([...(parsed?.fileNames ?? []), ...files])];
    return { rootNames, options, projectReferences };
  }
  return {
    rootNames: [...ambientDeclarationsIn(spec.inferredIn), ...files],
    // Scripts do not share their globals, so that a file's types do not depend on its company.
    options: {
      ...options,
      allowJs: true,
      checkJs: false,
      composite: false,
      moduleDetection: ts.ModuleDetectionKind.Force,
    },
    projectReferences,
  };
}
