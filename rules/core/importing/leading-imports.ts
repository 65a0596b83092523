// The imports that open a file, before any of its own code.
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { SourceFile } from "../file";
import { requiredModule, rootOf } from "../matching/imports";
import { Syntax, textOf, unwrap, type Node } from "../matching/nodes";
import { perFile } from "../memory";
import { tsconfigOf } from "../project/tsconfigs";
import { lintSettingsOf } from "./lint-settings";
import { topLevelStatements } from "./module-format";

/** A "mapped" name looks like a package's, and is in `paths` or has a group of its own. */
export type Origin = "builtin" | "package" | "mapped" | "alias" | "parent" | "sibling" | "index";

export interface LeadingImport {
  readonly node: Node;
  readonly module: string;
  readonly origin: Origin;
  /** What it is there for. */
  readonly takes: "values" | "types" | "effects";
  readonly hasBlankLineAbove: boolean;
}

/** The module that a top-level `import` or `require` statement loads. */
export function moduleLoadedBy(statement: Node): string | undefined {
  if (statement.type === Syntax.ImportDeclaration) return statement.source.value;
  if (statement.type === Syntax.TSImportEqualsDeclaration) {
    const { moduleReference } = statement;
    return moduleReference.type === Syntax.TSExternalModuleReference
      ? moduleReference.expression.value
      : undefined;
  }
  const [declarator, another] =
    statement.type === Syntax.VariableDeclaration ? statement.declarations : [];
  return declarator?.init && !another ? requiredModule(rootOf(declarator.init)) : undefined;
}

export function isDirective(statement: Node): boolean {
  return statement.type === Syntax.ExpressionStatement && typeof statement.directive === "string";
}

export function originOf(module: string, file: SourceFile): Origin {
  if (/^\.(?:\/(?:index(?:\.\w+)?)?)?$/.test(module)) return "index";
  if (/^\.\.?(?:\/|$)/.test(module)) return module.startsWith("..") ? "parent" : "sibling";
  const hasProtocol = lintSettingsOf(file).sorter === "biome" ? /^\w+:/ : /^(?:node|bun):/;
  if (isBuiltin(module) || hasProtocol.test(module)) return "builtin";
  if (!/^@?\w/.test(module)) return "alias";
  return mappedNamesIn(file).some((name) => isUnder(name, module)) ? "mapped" : "package";
}

export const isUnder = (name: string, module: string): boolean =>
  `${module}/`.startsWith(`${name}/`);

const mappedNamesIn = perFile((file: SourceFile): string[] => [
  ...Object.keys(tsconfigOf(resolve(file.path))?.options?.paths ?? {})
    .filter((pattern) => pattern.endsWith("/*"))
    .map((pattern) => pattern.slice(0, -2)),
  ...lintSettingsOf(file).pathGroups,
]);

function purposeOf(node: Node): LeadingImport["takes"] {
  if ("importKind" in node && node.importKind !== "value") return "types";
  const isBare = node.type === Syntax.ImportDeclaration && /^import\s*["']/.test(textOf(node));
  return isBare || node.type === Syntax.ExpressionStatement ? "effects" : "values";
}

/** Also `require("dotenv").config()`, but nothing with room for a site, which needs the runtime. */
function moduleOnlyLoadedBy(statement: Node): string | undefined {
  const chained = (node: Node): string | undefined => {
    const inner = unwrap(node);
    if (inner.type === Syntax.MemberExpression)
      return inner.computed ? undefined : chained(inner.object);
    const isPlainCall =
      inner.type === Syntax.CallExpression &&
      inner.arguments.every(({ type }) => type === Syntax.Literal);
    return isPlainCall ? (requiredModule(inner) ?? chained(inner.callee)) : undefined;
  };
  if (statement.type === Syntax.ExpressionStatement) return chained(statement.expression);
  if (statement.type !== Syntax.VariableDeclaration) return moduleLoadedBy(statement);
  const [{ id, init }, another] = statement.declarations;
  return init && !another && !/[=[]/.test(textOf(id)) ? chained(init) : undefined;
}

export const leadingImportsIn = perFile((file: SourceFile): LeadingImport[] => {
  const imports: LeadingImport[] = [];
  for (const node of topLevelStatements(file).filter((each) => !isDirective(each))) {
    const module = moduleOnlyLoadedBy(node);
    const gap = file.text.slice(imports.at(-1)?.node.range[1] ?? node.range[0], node.range[0]);
    if (module === undefined || gap.includes("<script")) break;
    imports.push({
      node,
      module,
      origin: originOf(module, file),
      takes: purposeOf(node),
      hasBlankLineAbove: /\n\s*\n/.test(gap),
    });
  }
  return imports;
});
