import { createRequire } from "node:module";
import { extname } from "node:path";
import { compileFunction } from "node:vm";

import type { TSESLint } from "@typescript-eslint/utils";
import { SourceCode } from "eslint";
import { analyze } from "eslint-scope";
import * as espree from "espree";

import { causeOf, FileError, isStackOverflow } from "../errors";
import { isComponent, isTypeScript } from "../files/kinds";
import { scriptsOf } from "./component";
import type * as TypeScript from "./parse-typescript";
import { deepestPosition } from "./positions";

/** One way to read a file. Most JavaScript is spared the cost of loading TypeScript. */
export type Dialect = "module" | "script" | "commonjs" | "typescript";

export interface Parsed {
  readonly sourceCode: TSESLint.SourceCode;
  readonly dialect: Dialect;
  readonly languageOptions: TSESLint.FlatConfig.LanguageOptions;
}

interface Input {
  readonly code: string;
  readonly extension: string;
}

const typeScript = (): typeof TypeScript =>
  createRequire(__filename)("./parse-typescript.js") as typeof TypeScript;
const ecmaVersion = espree.latestEcmaVersion + 2009;

function inputOf(text: string, path: string): Input {
  return isComponent(path) ? scriptsOf(text) : { code: text, extension: extname(path) };
}

function dialectsOf(extension: string): Dialect[] {
  if (isTypeScript(extension)) return ["typescript"];
  // TypeScript's parser is the last resort, for decorators and other proposals.
  return extension === ".cjs" ? ["commonjs", "typescript"] : ["module", "script", "typescript"];
}

function espreeOptions(sourceType: Exclude<Dialect, "typescript">): espree.Options {
  const ecmaFeatures = { jsx: true, globalReturn: sourceType !== "module" };
  return { ecmaVersion: "latest", sourceType, ecmaFeatures };
}

/** ESLint hands parsers a shebang as a line comment. */
const withoutShebang = (code: string): string => code.replace(/^#!/, "//");

function parseAs(dialect: Dialect, { code, extension }: Input): object {
  if (dialect === "typescript") return typeScript().parse(withoutShebang(code), extension);
  const wanted = { range: true, loc: true, tokens: true, comment: true };
  const ast = espree.parse(withoutShebang(code), { ...espreeOptions(dialect), ...wanted });
  const scopeManager = analyze(ast as Parameters<typeof analyze>[0], {
    ecmaVersion,
    sourceType: dialect,
    nodejsScope: dialect !== "module",
    ignoreEval: true,
    jsx: true,
    childVisitorKeys: espree.VisitorKeys,
  });
  return { ast, scopeManager, visitorKeys: espree.VisitorKeys };
}

function syntaxErrorOf(error: unknown): FileError {
  const { lineNumber, column, location } = error as {
    lineNumber?: number;
    column?: number;
    location?: unknown;
  };
  // typescript-eslint's errors, which have a location, count columns from 0.
  const position = { line: lineNumber ?? 1, column: (column ?? 0) + (location ? 1 : 0) };
  return new FileError(`does not parse: ${causeOf(error)}`, position);
}

export function tooDeep(code: string): FileError {
  return new FileError("is nested too deeply to analyse", deepestPosition(code));
}

/** Tries each dialect. If none fits, the one that read furthest names the fault. */
function inFirstDialect<T>(dialects: Dialect[], code: string, read: (dialect: Dialect) => T): T {
  const errors: FileError[] = [];
  for (const dialect of dialects) {
    try {
      return read(dialect);
    } catch (error) {
      if (isStackOverflow(error)) throw tooDeep(code);
      errors.push(syntaxErrorOf(error));
    }
  }
  const lineOf = (error: FileError): number => error.position?.line ?? 0;
  throw errors.reduce((best, error) => (lineOf(error) > lineOf(best) ? error : best));
}

export function parse(text: string, path: string, parserServices: object = {}): Parsed {
  const input = inputOf(text, path);
  return inFirstDialect(dialectsOf(input.extension), input.code, (dialect) => {
    // The rules see a component's real markup, though the parser does not.
    const whole = text + input.code.slice(text.length);
    const config = { ...parseAs(dialect, input), text: whole, parserServices };
    const sourceCode = new SourceCode(config as ConstructorParameters<typeof SourceCode>[0]);
    const typeScriptAs = input.extension === ".cjs" ? "commonjs" : "module";
    const sourceType = dialect === "typescript" ? typeScriptAs : dialect;
    return {
      sourceCode: sourceCode as unknown as TSESLint.SourceCode,
      dialect,
      languageOptions: { ecmaVersion, sourceType, parserOptions: {} },
    } as Parsed;
  });
}

/** V8 reads a script many times faster than any parser in JavaScript. Nothing is run. */
function isValidScript(code: string): boolean {
  try {
    compileFunction(withoutShebang(code));
    return true;
  } catch {
    return false;
  }
}

/** Throws unless the text parses. Much cheaper than `parse`, as it builds no tokens or scopes. */
export function checkSyntax(text: string, path: string, dialect?: Dialect): void {
  const input = inputOf(text, path);
  if (!isTypeScript(input.extension) && isValidScript(input.code)) return;
  inFirstDialect(dialect ? [dialect] : dialectsOf(input.extension), input.code, (each) => {
    if (each !== "typescript") espree.parse(input.code, espreeOptions(each));
    else if (typeScript().hasSyntaxError(input.code, input.extension)) parseAs(each, input);
  });
}
