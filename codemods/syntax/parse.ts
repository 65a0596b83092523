import { createRequire } from "node:module";
import { extname } from "node:path";

import { FileError, isStackOverflow } from "../errors";
import { isComponent, isTypeScript } from "../files/kinds";
import { scriptsOf } from "./component";
import { fitsTheStack } from "./nesting";
import { type Fault, faultIn, type Grammar, read, type Reading } from "./oxc";
import { positionAt, tooDeep } from "./positions";
import { Tree } from "./tree";
import type * as TypeScript from "./typescript";

type SourceType = "module" | "script" | "commonjs";

/** One way to read a file. */
export type Dialect = SourceType | "typescript";

export interface Parsed {
  readonly sourceCode: Tree;
  readonly dialect: Dialect;
  readonly sourceType: SourceType;
}

interface Input {
  readonly code: string;
  readonly extension: string;
}

export const typeScript = (): typeof TypeScript =>
  createRequire(__filename)("./typescript.js") as typeof TypeScript;

function inputOf(text: string, path: string): Input {
  const { code, extension } = isComponent(path)
    ? scriptsOf(text, path)
    : { code: text, extension: extname(path) };
  // ESLint hands parsers a shebang as a line comment.
  return { code: code.replace(/^#!/, "//"), extension };
}

function dialectsOf(extension: string): Dialect[] {
  if (isTypeScript(extension)) return ["typescript"];
  // TypeScript is the last resort, for annotations and for what breaks only an early rule.
  return extension === ".cjs" ? ["commonjs", "typescript"] : ["module", "script", "typescript"];
}

function grammarOf(dialect: Dialect, extension: string, isStrict: boolean): Grammar {
  if (dialect !== "typescript")
    return {
      lang: "jsx",
      sourceType: dialect === "module" ? "module" : "commonjs",
      showSemanticErrors: true,
    };
  return {
    lang: isTypeScript(extension) && extension !== ".tsx" ? "ts" : "tsx",
    sourceType: extension === ".cjs" ? "commonjs" : "module",
    showSemanticErrors: isStrict,
  };
}

function errorOf({ message, span }: Fault, code: string): FileError {
  const token = message === "Unexpected token" ? ` ${code.slice(...span).slice(0, 40)}` : "";
  return new FileError(`does not parse: ${message}${token}`.trimEnd(), positionAt(code, span[0]));
}

/** Gives the first dialect that has no fault. If none fits, the one that read furthest names it. */
function firstDialect(
  { code, extension }: Input,
  { only, isStrict = false }: { only?: Dialect | undefined; isStrict?: boolean },
  attempt: (grammar: Grammar, dialect: Dialect) => Fault | undefined,
): Dialect {
  const dialects = only ? [only] : dialectsOf(extension);
  const grammarFor = (dialect: Dialect): Grammar => grammarOf(dialect, extension, isStrict);
  const errors: FileError[] = [];
  try {
    if (!fitsTheStack(code, dialects.map(grammarFor))) throw tooDeep(code);
    for (const dialect of dialects) {
      const fault = attempt(grammarFor(dialect), dialect);
      if (!fault) return dialect;
      errors.push(errorOf(fault, code));
    }
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(code) : error;
  }
  const lineOf = (error: FileError): number => error.position?.line ?? 0;
  throw errors.reduce((best, error) => (lineOf(error) > lineOf(best) ? error : best));
}

/** What the project's compiler would call a type error is no reason to refuse a file. */
function isForgiven(dialect: Dialect, { code, extension }: Input): boolean {
  return dialect === "typescript" && !typeScript().hasSyntaxError(code, extension);
}

/** `services` are what typescript-eslint's parser would hand the rules. */
export function parse(text: string, path: string, services?: object, only?: Dialect): Parsed {
  const input = inputOf(text, path);
  const { code, extension } = input;
  let reading!: Reading;
  const dialect = firstDialect(input, { only }, (grammar, each) => {
    const { fault, ast } = (reading = read(code, grammar));
    return fault && ast.body.length > 0 && isForgiven(each, input) ? undefined : fault;
  });
  // The rules see a component's real markup, though the parser does not.
  const sourceCode = new Tree(text + code.slice(text.length), code, reading, services);
  const typeScriptAs = extension === ".cjs" ? "commonjs" : "module";
  return { sourceCode, dialect, sourceType: dialect === "typescript" ? typeScriptAs : dialect };
}

/** Throws unless the text parses. */
export function checkSyntax(text: string, path: string, only?: Dialect): void {
  const input = inputOf(text, path);
  firstDialect(input, { only }, (grammar, dialect) => {
    const fault = faultIn(input.code, grammar);
    return fault && isForgiven(dialect, input) ? undefined : fault;
  });
}

/** Throws unless the text also passes the early errors of the language, which `checkSyntax` may skip. */
export function checkStrictly(text: string, path: string, only?: Dialect): void {
  const input = inputOf(text, path);
  const { code } = input;
  firstDialect(input, { only, isStrict: true }, (grammar, dialect) => {
    if (dialect !== "typescript") return faultIn(code, grammar);
    const reading = read(code, grammar);
    return reading.fault ?? redeclaredImportIn(new Tree(code, code, reading));
  });
}

/** oxc lets it pass in TypeScript, where the import may be of a type. */
function redeclaredImportIn(tree: Tree): Fault | undefined {
  for (const { name, defs } of tree.getScope(tree.ast).variables) {
    const [first, second] = defs.filter(({ type }) => (type as string) !== "Type");
    if (second && [first, second].some((each) => (each?.type as string) === "ImportBinding"))
      return {
        message: `Identifier \`${name}\` has already been declared`,
        span: second.name.range,
      };
  }
  return undefined;
}
