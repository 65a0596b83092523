import type { TSESTree } from "@typescript-eslint/utils";
import { consumerOf, evaluatedIn, Syntax, type Node } from "../matching/nodes";
import { memoized } from "../memory";
import { isComponentFile, type SourceFile } from "../source-file";
import { nearestPackage } from "./runtime-module";

/** How a file can import: "equals" is TypeScript's `import x = require()`; a script cannot. */
export type ModuleFormat = "esm" | "commonjs" | "equals" | "script";

export const moduleFormatOf = memoized((file: SourceFile): ModuleFormat => {
  const { path, sourceType, isTypeScript } = file;
  const statements = topLevelStatements(file);
  if (path.endsWith(".cjs")) return "commonjs";
  if (statements.some(isEsmSyntax) || isComponentFile(path) || /\.m[jt]s$/.test(path)) return "esm";
  if (statements.some(isEqualsSyntax) || path.endsWith(".cts")) return "equals";
  if (statements.some(({ type }) => /^(?:Import|Export)/.test(type))) return "esm";

  const nodeGlobals = globalsNamed(file, ["require", "module", "exports"]);
  // A file that asks whether `module` exists also runs where it does not.
  if (nodeGlobals.some(isProbed)) return "script";
  if (nodeGlobals.length > 0 && !globalsNamed(file, ["define"]).length) return "commonjs";
  if (sourceType === "commonjs" && !isTypeScript) return "commonjs";
  if (sourceType !== "script" && (nearestPackage(path)?.isEsm || usesModuleOnlySyntax(file)))
    return "esm";
  return /^#!.*\bnode\b/.test(file.text) && !isTypeScript ? "commonjs" : "script";
});

export function isClassicScript(file: SourceFile): boolean {
  return moduleFormatOf(file) === "script";
}

/** The program's statements. Svelte's parser keeps them inside the script elements. */
export const topLevelStatements = memoized((file: SourceFile): Node[] =>
  file.sourceCode.ast.body.flatMap((node): Node[] => {
    const type: string = node.type;
    if (type === "SvelteScriptElement") return (node as TSESTree.BlockStatement).body;
    return type.startsWith("Svelte") ? [] : [node];
  }),
);

/** An import or export of a value: those of types are allowed in CommonJS TypeScript too. */
function isEsmSyntax(node: Node): boolean {
  if (node.type === Syntax.ImportDeclaration) return node.importKind !== "type";
  if (node.type === Syntax.ExportNamedDeclaration)
    return (
      node.exportKind !== "type" && node.declaration?.type !== Syntax.TSImportEqualsDeclaration
    );
  return node.type === Syntax.ExportDefaultDeclaration || node.type === Syntax.ExportAllDeclaration;
}

function isEqualsSyntax(node: Node): boolean {
  return (
    node.type === Syntax.TSExportAssignment ||
    (node.type === Syntax.TSImportEqualsDeclaration &&
      node.moduleReference.type === Syntax.TSExternalModuleReference)
  );
}

function usesModuleOnlySyntax({ text, sourceCode }: SourceFile): boolean {
  return (
    /\bawait\b|\bimport\.meta\b/.test(text) &&
    evaluatedIn(sourceCode.ast).some(
      ({ type }) => type === Syntax.AwaitExpression || type === Syntax.MetaProperty,
    )
  );
}

/** The mentions of globals with these names, whether or not the config declares them. */
export function globalsNamed({ sourceCode }: SourceFile, names: readonly string[]): Node[] {
  const scope = sourceCode.scopeManager?.globalScope;
  const declared = names
    .flatMap((name) => scope?.set.get(name) ?? [])
    .filter(({ defs }) => defs.length === 0);
  const undeclared = (scope?.through ?? []).filter(({ identifier }) =>
    names.includes(identifier.name),
  );
  return undeclared
    .concat(declared.flatMap(({ references }) => references))
    .map(({ identifier }) => identifier);
}

function isProbed(global: Node): boolean {
  const user = consumerOf(global);
  return user.type === Syntax.UnaryExpression && user.operator === "typeof";
}
