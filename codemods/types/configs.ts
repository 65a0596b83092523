import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

import ts from "typescript";

import { defaultsFor } from "./defaults";

export interface Config {
  readonly path: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly files: ReadonlySet<string>;
  /** Why it cannot be used. */
  readonly fault: string | undefined;
  /** The options, and values of options, that it is used without. */
  readonly unknownOptions: readonly string[];
  readonly missingTypes: readonly string[];
}

/** A config that lists no files is of no use, but neither is it broken. */
const NO_INPUTS = new Set([18002, 18003]);
const UNKNOWN_VALUE = 6046;
/** An unknown name or value, a value of the wrong type, or an option out of its place. */
const BAD_OPTION = new Set([
  UNKNOWN_VALUE,
  ...[5023, 5024, 5025, 5078, 5079, 6114, 6258, 6266, 17010, 17018],
]);

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").split("\n", 1).join("");
}

function missingTypes(path: string, options: ts.CompilerOptions): string[] {
  const from = join(dirname(path), "__inferred type names__.ts");
  return (options.types ?? []).filter(
    (name) =>
      name !== "*" &&
      !ts.resolveTypeReferenceDirective(name, from, options, ts.sys).resolvedTypeReferenceDirective,
  );
}

/** The name or value that a diagnostic points at, with its quotes. */
function subjectOf({ file, start = 0, length = 0 }: ts.Diagnostic): string {
  return file?.text.slice(start, start + length) ?? "";
}

/** What comes nearest to a `target`, `lib` or `module` of a later release. */
function standInFor(value: string): string | undefined {
  const family = /^"(es|node)(?:\d|next)/i.exec(value)?.[1];
  return family && `"${family}next"`;
}

/** Parses a config and those that it extends, with stand-ins for the values that these errors name. */
function parse(path: string, unknownValues: readonly ts.Diagnostic[]): ts.ParsedCommandLine {
  const readFile = (name: string): string | undefined =>
    unknownValues
      .filter(({ file }) => file && resolve(file.fileName) === resolve(name))
      .sort((a, b) => (b.start ?? 0) - (a.start ?? 0))
      .reduce((text, error) => {
        const [value, start = 0] = [subjectOf(error), error.start];
        if (!text?.startsWith(value, start)) return text;
        return (
          text.slice(0, start) + (standInFor(value) ?? value) + text.slice(start + value.length)
        );
      }, ts.sys.readFile(name));
  const source = ts.readJsonConfigFile(path, readFile);
  const host = { ...ts.sys, readFile };
  return ts.parseJsonSourceFileConfigFileContent(source, host, dirname(path), {}, path);
}

function describeBadOption(error: ts.Diagnostic): string {
  const option = /'-*(\w+)'/.exec(messageOf(error))?.[1] ?? "";
  const subject = subjectOf(error).replace(/\s+/g, " ");
  if (subject === `"${option}"`) return subject;
  const standIn = error.code === UNKNOWN_VALUE && standInFor(subject);
  return `"${option}": ${subject}${standIn ? ` (read as ${standIn})` : ""}`;
}

const configs = new Map<string, Config>();

function parseConfig(path: string): Config {
  const asWritten = parse(path, []);
  const errors = ts.getConfigFileParsingDiagnostics(asWritten);
  const unknownValues = errors.filter(({ code }) => code === UNKNOWN_VALUE);
  const parsed = unknownValues.length > 0 ? parse(path, unknownValues) : asWritten;
  // What TypeScript rejects, it leaves as `undefined`; or as a `lib` that lacks even `Array`.
  if (unknownValues.length > 0 && parsed.options.lib?.length === 0) delete parsed.options.lib;
  const given = Object.entries(parsed.options).filter(([, value]) => value !== undefined);
  parsed.options = { ...defaultsFor(path, parsed.options), ...Object.fromEntries(given) };

  const fatal = errors.find(({ code }) => !NO_INPUTS.has(code) && !BAD_OPTION.has(code));
  const badOptions = errors.filter(({ code }) => BAD_OPTION.has(code));
  return {
    path,
    parsed,
    files: new Set(parsed.fileNames.map((file) => resolve(file))),
    fault: fatal && messageOf(fatal).replace(/\.$/, ""),
    unknownOptions: fatal ? [] : badOptions.map(describeBadOption),
    missingTypes: fatal ? [] : missingTypes(path, parsed.options),
  };
}

export function readConfig(path: string): Config {
  const config = configs.get(path) ?? parseConfig(path);
  configs.set(path, config);
  return config;
}

export function configIn(folder: string): Config | undefined {
  const path = ["tsconfig.json", "jsconfig.json"]
    .map((name) => join(folder, name))
    .find(existsSync);
  return path === undefined ? undefined : readConfig(path);
}

/** A config and all that it references, however indirectly. */
export function withReferences(config: Config): Config[] {
  const found = new Set([config]);
  for (const { parsed } of found) {
    const paths = (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath);
    for (const path of paths.filter(existsSync)) found.add(readConfig(resolve(path)));
  }
  return [...found];
}
