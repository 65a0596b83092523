import { createRequire } from "node:module";
import { extname } from "node:path";
import { compileFunction } from "node:vm";

import type ts from "typescript";

import { causeOf, FileError, isStackOverflow } from "../errors";
import { isComponent, isTypeScript } from "../files/kinds";
import { scriptsOf } from "./component";
import { parseJavaScript, type SourceType } from "./parse-javascript";
import type * as TypeScript from "./parse-typescript";
import { deepestPosition, positionAt } from "./positions";
import { type Parts, Tree } from "./tree";

/** One way to read a file. Most JavaScript is spared the cost of loading TypeScript. */
export type Dialect = SourceType | "typescript";

export interface Parsed {
  readonly sourceCode: Tree;
  readonly dialect: Dialect;
  readonly sourceType: SourceType;
}

/** What typescript-eslint's parser would hand the rules, and more. */
export interface Services {
  /** The file's tree, if the checker has been started. */
  parsedFile(): ts.SourceFile | undefined;
}

interface Input {
  readonly code: string;
  readonly extension: string;
}

const typeScript = (): typeof TypeScript =>
  createRequire(__filename)("./parse-typescript.js") as typeof TypeScript;

function inputOf(text: string, path: string): Input {
  return isComponent(path) ? scriptsOf(text, path) : { code: text, extension: extname(path) };
}

function dialectsOf(extension: string): Dialect[] {
  if (isTypeScript(extension)) return ["typescript"];
  // TypeScript's parser is the last resort, for decorators and other proposals.
  return extension === ".cjs" ? ["commonjs", "typescript"] : ["module", "script", "typescript"];
}

/** ESLint hands parsers a shebang as a line comment. */
const withoutShebang = (code: string): string => code.replace(/^#!/, "//");

function parseAs(dialect: Dialect, { code, extension }: Input, services?: Services): Parts {
  return dialect === "typescript"
    ? typeScript().parse(withoutShebang(code), extension, services?.parsedFile())
    : parseJavaScript(withoutShebang(code), dialect);
}

/** Acorn's errors have the first two, and typescript-eslint's the third. */
interface ParserError {
  readonly pos?: number;
  readonly raisedAt?: number;
  readonly location?: { readonly start: { readonly offset: number } };
}

function syntaxErrorOf(error: unknown, code: string): FileError {
  const { pos, raisedAt, location } = error as ParserError;
  const cause = causeOf(error).replace(/ \(\d+:\d+\)$/, "");
  const token = cause === "Unexpected token" ? ` ${code.slice(pos, raisedAt).slice(0, 40)}` : "";
  const position = positionAt(code, pos ?? location?.start.offset ?? 0);
  return new FileError(`does not parse: ${cause}${token}`.trimEnd(), position);
}

export const TOO_DEEP = "is nested too deeply to analyse";

export function tooDeep(code: string): FileError {
  return new FileError(TOO_DEEP, deepestPosition(code));
}

/** Tries each dialect. If none fits, the one that read furthest names the fault. */
function inFirstDialect<T>(dialects: Dialect[], code: string, read: (dialect: Dialect) => T): T {
  const errors: FileError[] = [];
  for (const dialect of dialects) {
    try {
      return read(dialect);
    } catch (error) {
      if (isStackOverflow(error)) throw tooDeep(code);
      errors.push(syntaxErrorOf(error, code));
    }
  }
  const lineOf = (error: FileError): number => error.position?.line ?? 0;
  throw errors.reduce((best, error) => (lineOf(error) > lineOf(best) ? error : best));
}

export function parse(text: string, path: string, services?: Services, only?: Dialect): Parsed {
  const input = inputOf(text, path);
  return inFirstDialect(only ? [only] : dialectsOf(input.extension), input.code, (dialect) => {
    // The rules see a component's real markup, though the parser does not.
    const whole = text + input.code.slice(text.length);
    const sourceCode = new Tree(whole, parseAs(dialect, input, services), services);
    const typeScriptAs = input.extension === ".cjs" ? "commonjs" : "module";
    return { sourceCode, dialect, sourceType: dialect === "typescript" ? typeScriptAs : dialect };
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

/** Throws unless the text parses. */
export function checkSyntax(text: string, path: string, dialect?: Dialect): void {
  const input = inputOf(text, path);
  if (!isTypeScript(input.extension) && isValidScript(input.code)) return;
  inFirstDialect(dialect ? [dialect] : dialectsOf(input.extension), input.code, (each) => {
    if (each !== "typescript" || typeScript().hasSyntaxError(input.code, input.extension))
      parseAs(each, input);
  });
}

export function withoutTypes(code: string, extension: string): string {
  return typeScript().toJavaScript(withoutShebang(code), extension);
}

/** Throws unless the text also passes the early errors of the language, which `checkSyntax` may skip. */
export function checkStrictly(text: string, path: string, dialect?: Dialect): void {
  const input = inputOf(text, path);
  inFirstDialect(dialect ? [dialect] : dialectsOf(input.extension), input.code, (each) => {
    // A module is strict, and cannot use `await` as a name.
    const isScriptAlike = each !== "typescript" && !/\bawait\b/.test(input.code);
    const prologue = each === "module" ? '"use strict";' : "";
    if (isScriptAlike && isValidScript(prologue + withoutShebang(input.code))) return;
    parseAs(each, input);
    if (each === "typescript") parseJavaScript(withoutTypes(input.code, input.extension), "module");
  });
}
