import ts from "typescript";

import { typeScriptVersionOf } from "../../rules/core/project/typescript-version";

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

/** TypeScript 6 changed some defaults. A project on an older one keeps those that it knows. */
export function defaultsFor(configPath: string, options: ts.CompilerOptions): ts.CompilerOptions {
  if ((typeScriptVersionOf(configPath) ?? 6) >= 6) return {};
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
