import { createRequire } from "node:module";
import { dirname, join } from "node:path";

import ts from "typescript";

import { isJsonObject, manifestIn } from "../files/manifest";
import { ancestorsOf } from "../files/paths";

/* eslint-disable @typescript-eslint/no-deprecated -- These are the defaults that TypeScript 6 retired. */
const { ES5 } = ts.ScriptTarget;
const { Classic, Node10 } = ts.ModuleResolutionKind;
/* eslint-enable @typescript-eslint/no-deprecated */

/** What TypeScript 5 takes from `module`, where `target` or `moduleResolution` is not set. */
const IMPLIED_BY_MODULE = new Map<ts.ModuleKind, [ts.ScriptTarget, ts.ModuleResolutionKind]>([
  [ts.ModuleKind.CommonJS, [ES5, Node10]],
  [ts.ModuleKind.Node16, [ts.ScriptTarget.ES2022, ts.ModuleResolutionKind.Node16]],
  [ts.ModuleKind.Node18, [ts.ScriptTarget.ES2022, ts.ModuleResolutionKind.Node16]],
  [ts.ModuleKind.Node20, [ts.ScriptTarget.ES2023, ts.ModuleResolutionKind.Node16]],
  [ts.ModuleKind.NodeNext, [ts.ScriptTarget.ESNext, ts.ModuleResolutionKind.NodeNext]],
  [ts.ModuleKind.Preserve, [ES5, ts.ModuleResolutionKind.Bundler]],
]);

function installedVersion(configPath: string): unknown {
  try {
    return manifestIn(dirname(createRequire(configPath).resolve("typescript/package.json")))
      .version;
  } catch {
    return undefined;
  }
}

/** The range that the nearest package.json asks for, through a pnpm catalog if need be. */
function declaredVersion(configPath: string): unknown {
  const folders = [...ancestorsOf(dirname(configPath))];
  const range = folders
    .map(manifestIn)
    .flatMap(({ devDependencies, dependencies }) => [devDependencies, dependencies])
    .map((list) => (isJsonObject(list) ? list.typescript : undefined))
    .find(Boolean);
  if (range !== "catalog:") return range;
  const catalog = folders.map((each) => ts.sys.readFile(join(each, "pnpm-workspace.yaml")));
  return /^\s+["']?typescript["']?:\s*["']?(\S+)/m.exec(catalog.find(Boolean) ?? "")?.[1];
}

function usesOlderTypeScript(configPath: string): boolean {
  const version = installedVersion(configPath) ?? declaredVersion(configPath);
  return /^[~^=v]?[1-5]\b[^|]*$/.test(String(version));
}

/** TypeScript 6 changed some defaults. A project on an older one keeps those that it knows. */
export function defaultsFor(configPath: string, options: ts.CompilerOptions): ts.CompilerOptions {
  if (!usesOlderTypeScript(configPath)) return {};
  const module =
    options.module ??
    ((options.target ?? ES5) > ES5 ? ts.ModuleKind.ES2015 : ts.ModuleKind.CommonJS);
  const [target, moduleResolution] = IMPLIED_BY_MODULE.get(module) ?? [ES5, Classic];
  return {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    libReplacement: true,
    target,
    module,
    moduleResolution,
  };
}
