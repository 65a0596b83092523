import type { TSESLint } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { followsAnotherScript, namesInTemplate } from "../markup";
import { importedAs, importedBinding } from "../matching/imports";
import { mayRunBefore } from "../matching/inert";
import { typeDefinitionsIn } from "../matching/jsdoc";
import { isNameTaken } from "../matching/names";
import { Syntax, type Node } from "../matching/nodes";
import { findVariable, type Variable } from "../matching/scopes";
import { perFile, perKey } from "../memory";
import { moduleFormatOf } from "./module-format";
import { RUNTIME, runtimeModuleFor, type RuntimeModule } from "./runtime-module";
import { vendoredRuntimeOf } from "./vendored";

type Scope = TSESLint.Scope.Scope;

export const runtimeOf = perFile((file: SourceFile): RuntimeModule => {
  const { from } = file.settings;
  return (from === undefined && vendoredRuntimeOf(file)) || runtimeModuleFor(file.path, from);
});

/** The name of the runtime export that an expression is, under whatever alias. */
export function runtimeExportOf(node: Node): string | undefined {
  const imported = importedAs(node);
  return imported?.path.length === 1 && isRuntime(imported.module, fileOf(node))
    ? imported.path[0]
    : undefined;
}

/** The name of the runtime export that a call calls. */
export function runtimeCallOf(call: Node): string | undefined {
  return call.type === Syntax.CallExpression ? runtimeExportOf(call.callee) : undefined;
}

export interface LocalName {
  readonly name: string;
  readonly isImported: boolean;
}

/** The name by which code at `site` can call a runtime export: the one it has, or a free one. */
export function localNameFor(exported: string, site: Node): LocalName {
  const file = fileOf(site);
  const known = mentionsRuntime(file) ? runtimeVariablesIn(file.sourceCode.getScope(site)) : [];
  const existing = known.findLast(
    ([name, variable]) =>
      name === exported &&
      findVariable(variable.name, site) === variable &&
      // A `require` is not hoisted.
      (moduleFormatOf(file) === "esm" || !mayRunBefore(site, variable.identifiers[0] as Node)),
  );
  return existing
    ? { name: existing[1].name, isImported: true }
    : { name: freeName(exported, file), isImported: false };
}

/** A name that nothing in the file has, in any scope, so the import shadows and hides nothing. */
export function freeName(wanted: string, file: SourceFile): string {
  const alias = `primkit${wanted.charAt(0).toUpperCase()}${wanted.slice(1)}`;
  let name = followsAnotherScript(file) ? alias : wanted;
  for (let attempt = 1; isTaken(name, file); attempt++) {
    name = attempt === 1 ? alias : `${alias}${attempt}`;
  }
  return name;
}

function isRuntime(module: string, file: SourceFile): boolean {
  return module === RUNTIME || module === runtimeOf(file).specifier;
}

const takenNames = perFile(() => new Map<string, boolean>());

function isTaken(name: string, file: SourceFile): boolean {
  const taken =
    takenNames(file).get(name) ??
    (isNameTaken(name, file) ||
      namesInTemplate(file).has(name) ||
      (file.text.includes("@import") && typeDefinitionsIn(file).has(name)));
  takenNames(file).set(name, taken);
  return taken;
}

const mentionsRuntime = perFile(
  (file: SourceFile) =>
    file.text.includes(RUNTIME) || file.text.includes(runtimeOf(file).specifier),
);

const perScope = perKey(({ block }: Scope) => fileOf(block));

/** The runtime's exports that a scope and those around it have a variable for, outermost first. */
const runtimeVariablesIn = perScope((scope): (readonly [string, Variable])[] => {
  const file = fileOf(scope.block);
  const own = scope.variables.flatMap((variable) => {
    const { module = "", path = [] } = isTypeOnly(variable)
      ? {}
      : (importedBinding(variable) ?? {});
    return path.length === 1 && isRuntime(module, file)
      ? [[path[0] as string, variable] as const]
      : [];
  });
  return [...(scope.upper ? runtimeVariablesIn(scope.upper) : []), ...own];
});

function isTypeOnly({ defs: [definition] }: Variable): boolean {
  return [definition?.node, definition?.parent].some(
    (node) => node && "importKind" in node && node.importKind === "type",
  );
}
