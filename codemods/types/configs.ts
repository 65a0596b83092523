import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

import ts from "typescript";

import { readJsonObject } from "../files/manifest";

export interface Config {
  readonly path: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly files: ReadonlySet<string>;
  /** Why it cannot be used. */
  readonly fault: string | undefined;
}

/** A config that lists no files is of no use, but neither is it broken. */
const NO_INPUTS = new Set([18002, 18003]);

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").split("\n", 1).join("");
}

/** TypeScript 6 changed some defaults. A project on an older one keeps those that it knows. */
function defaultsFor(configPath: string): ts.CompilerOptions {
  try {
    const manifest = createRequire(configPath).resolve("typescript/package.json");
    const isOlder = Number.parseInt(String(readJsonObject(manifest).version)) < 6;
    return isOlder ? { strict: false, types: ["*"] } : {};
  } catch {
    return {};
  }
}

function missingTypes(path: string, options: ts.CompilerOptions): string | undefined {
  const from = join(dirname(path), "__inferred type names__.ts");
  const missing = options.types?.find(
    (name) =>
      name !== "*" &&
      !ts.resolveTypeReferenceDirective(name, from, options, ts.sys).resolvedTypeReferenceDirective,
  );
  return missing && `it names the types "${missing}", which are not installed`;
}

const configs = new Map<string, Config>();

function parseConfig(path: string): Config {
  const source = ts.readJsonConfigFile(path, (name) => ts.sys.readFile(name));
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(path), {}, path);
  parsed.options = { ...defaultsFor(path), ...parsed.options };
  const error = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !NO_INPUTS.has(code));
  return {
    path,
    parsed,
    files: new Set(parsed.fileNames.map((file) => resolve(file))),
    fault: error ? messageOf(error).replace(/\.$/, "") : missingTypes(path, parsed.options),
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
