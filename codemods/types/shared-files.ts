// The projects of a workspace have most of their files in common, and parsing and binding those is
// most of a check. As in an editor, a thread does it once for all the projects that can share a tree.
import ts from "typescript";

import { isStackOverflow } from "../errors";
import { isDeclaration } from "../files/kinds";

/** The options on which a file's tree, its imports or its binding depend. */
const SHAPING = [
  ...["target", "module", "moduleResolution", "moduleDetection", "importHelpers"],
  ...["jsx", "jsxImportSource", "strict", "alwaysStrict"],
];
/** These only make the binder prepare for more diagnostics. */
const DIAGNOSING = ["noFallthroughCasesInSwitch", "allowUnusedLabels", "allowUnreachableCode"];

const DECLARATIONS: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.Latest,
  jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
};

/** From the least recently used. */
const files = new Map<string, ts.SourceFile>();
let largestProgram = 0;

const sizeOf = (sources: Iterable<ts.SourceFile>): number =>
  Array.from(sources).reduce((sum, { text }) => sum + text.length, 0);

/** Projects of one kind can share their trees. */
export function kindOf(options: ts.CompilerOptions, wantsDiagnostics: boolean): string {
  const names = wantsDiagnostics ? [...SHAPING, ...DIAGNOSING] : SHAPING;
  return JSON.stringify(names.map((name) => options[name]));
}

export function sharedFile(
  kind: string,
  name: string,
  text: string,
  options: ts.CreateSourceFileOptions,
): ts.SourceFile {
  // None of those options bears on a declaration file, and nobody asks for its diagnostics.
  const how = isDeclaration(name) ? { ...options, ...DECLARATIONS } : options;
  const key = `${isDeclaration(name) ? "" : kind} ${how.impliedNodeFormat ?? ""} ${name}`;
  const known = files.get(key);
  const file = known?.text === text ? known : parse(name, text, how);
  files.delete(key);
  files.set(key, file);
  return file;
}

/** A file that is nested too deeply counts as empty, so that it does not cost the others their types. */
function parse(name: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
  try {
    return ts.createSourceFile(name, text, options);
  } catch (error) {
    if (isStackOverflow(error)) return ts.createSourceFile(name, "", options);
    throw error;
  }
}

/** Keeps no more than the largest program has needed. */
export function trimAfter(program: ts.Program): void {
  largestProgram = Math.max(largestProgram, sizeOf(program.getSourceFiles()));
  let excess = sizeOf(files.values()) - largestProgram;
  for (const [key, { text }] of files) {
    if (excess <= 0) return;
    files.delete(key);
    excess -= text.length;
  }
}

/** After a stack overflow, a tree may be half bound. */
export function forgetSharedFiles(): void {
  files.clear();
}
