import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../file";
import { isMarkup, isScriptOfPage } from "../markup";
import { usesGlobal } from "../matching/names";
import { evaluatedIn, Syntax, unwrap, type Node } from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import { globalNameOf } from "../matching/scopes";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";
import { nearestPackage } from "./runtime-module";
import { isLoadedAsScript } from "./served";

/** How a file can import: "equals" is TypeScript's `import x = require()`; a script cannot. */
export type ModuleFormat = "esm" | "commonjs" | "equals" | "script";

const NODE_GLOBALS = ["require", "module", "exports"];

export const moduleFormatOf = perFile((file: SourceFile): ModuleFormat => {
  const { path, sourceType, isTypeScript } = file;
  const statements = topLevelStatements(file);
  if (isScriptOfPage(file)) return "script";
  if (path.endsWith(".cjs")) return "commonjs";
  if (statements.some(isEsmSyntax) || /\.(?:m[jt]s|svelte|astro)$/.test(path)) return "esm";
  if (path.endsWith(".vue")) return usesCommonJsExports(file) ? "commonjs" : "esm";
  if (path.endsWith(".cts")) return "equals";
  const isInEsmPackage = nearestPackage(path)?.isEsm === true;
  if (statements.some(isEqualsSyntax)) return isInEsmPackage ? "esm" : "equals";
  if (statements.some(({ type }) => /^(?:Import|Export)/.test(type))) return "esm";

  // A file that asks whether `module` exists also runs where it does not.
  if (probesForNode(file) || statements.some(declaresGlobalType)) return "script";
  const isCommonJs =
    NODE_GLOBALS.some((name) => usesGlobal(name, file)) && !usesGlobal("define", file);
  if (isCommonJs && !isInEsmPackage) return "commonjs";
  const acceptsImport = sourceType === undefined || sourceType === "module";
  if (acceptsImport && usesModuleOnlySyntax(file)) return "esm";
  const isNodeProgram = /^#!.*\bnode\b/.test(file.text);
  if (!isNodeProgram && isLoadedAsScript(file)) return "script";
  if (isInEsmPackage) return acceptsImport ? "esm" : "script";
  return (sourceType === "commonjs" || isNodeProgram) && !isTypeScript ? "commonjs" : "script";
});

export function isClassicScript(file: SourceFile): boolean {
  return moduleFormatOf(file) === "script";
}

/** The program's statements. Svelte's parser keeps them inside the script elements. */
export const topLevelStatements = perFile((file: SourceFile): Node[] =>
  file.sourceCode.ast.body.flatMap((node): Node[] => {
    const type: string = node.type;
    if (type === "SvelteScriptElement") return (node as TSESTree.BlockStatement).body;
    return isMarkup(node) ? [] : [node];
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

/** A bundler rejects an import beside `module.exports`. */
function usesCommonJsExports(file: SourceFile): boolean {
  return file.text.includes("module.exports") && usesGlobal("module", file);
}

/** Outside a module, other files see a namespace, and an interface adds to the global one. */
function declaresGlobalType(node: Node): boolean {
  return (
    node.type === Syntax.TSModuleDeclaration ||
    (node.type === Syntax.TSInterfaceDeclaration && /^(?:Window|Array|String)$/.test(node.id.name))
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

function probesForNode(file: SourceFile): boolean {
  const { sourceCode } = file;
  return offsetsOf(/typeof[\s(]*(?:require|module|exports|\/)/g, file).some((offset) => {
    const node = nodeAt(sourceCode.ast, offset);
    const isProbe = node.type === Syntax.UnaryExpression && node.operator === "typeof";
    const name =
      isProbe && unwrap(node.argument).type === Syntax.Identifier && globalNameOf(node.argument);
    return NODE_GLOBALS.includes(name || "");
  });
}
