// One TypeScript project whose files live in memory, for typed linting and for checking a fix's types.
import { join } from "node:path";
import ts from "typescript";

/** It does not exist. It lies outside tests/, where some rules are silent. */
export const FOLDER = join(import.meta.dirname, "../../../src");

const GLOBALS = `
declare function log<T>(value: T, ...others: unknown[]): T;
declare const React: any;
declare namespace JSX { interface IntrinsicElements { [name: string]: any } interface Element {} }
declare module "lodash" { export function range(start: number, end?: number): number[]; }
`;
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.React,
  types: [],
  allowJs: true,
  skipLibCheck: true,
  noUnusedLocals: true,
  noEmit: true,
};

const host = ts.createCompilerHost(OPTIONS, true);
const libraries = new Map();

/** A program of these files, by name. */
export function programOf(files, options = {}) {
  const texts = new Map(
    Object.entries({ "globals.d.ts": GLOBALS, ...files }).map(([name, text]) => [
      join(FOLDER, name),
      text,
    ]),
  );
  return ts.createProgram(
    [...texts.keys()],
    { ...OPTIONS, ...options },
    {
      ...host,
      directoryExists: (path) => path === FOLDER || host.directoryExists(path),
      fileExists: (path) => texts.has(path) || host.fileExists(path),
      getSourceFile(path, version) {
        if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), version, true);
        if (!libraries.has(path)) libraries.set(path, host.getSourceFile(path, version));
        return libraries.get(path);
      },
    },
  );
}

export function typeErrors(code, filename, files = {}) {
  const program = programOf({ ...files, [filename]: code });
  const file = program.getSourceFile(join(FOLDER, filename));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"),
  );
}
