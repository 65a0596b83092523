import ts from "typescript";

import { applyEdits, type Edit } from "../engine/edits";

export const PLUGIN = "eslint-plugin-primkit";

/** The functions that take configs, or lists of them, and give one list. */
const COMBINER = /^(?:defineConfig|(?:tseslint|tsEslint|typescriptEslint|ts)\.config)$/;

const presetOf = (preset: string): string => `primkit.configs.${preset}`;

function importOf(isCommonJs: boolean, quote = '"', end = ";"): string {
  const module = quote + PLUGIN + quote;
  return (
    (isCommonJs ? `const primkit = require(${module})` : `import primkit from ${module}`) + end
  );
}

/** What to add to a config by hand. */
export function presetLines(preset: string, isCommonJs: boolean): string[] {
  const start = isCommonJs ? "module.exports =" : "export default";
  return [importOf(isCommonJs), `${start} [/* …your configs, */ ${presetOf(preset)}];`];
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  const assignment = ts.isExpressionStatement(statement) && statement.expression;
  return assignment &&
    ts.isBinaryExpression(assignment) &&
    assignment.left.getText() === "module.exports"
    ? assignment.right
    : undefined;
}

/** The list of configs that an expression is, if that is plain to see. */
function listOf(node: ts.Expression): ts.NodeArray<ts.Expression> | undefined {
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAsExpression(node)
  )
    return listOf(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isCallExpression(node) && COMBINER.test(node.expression.getText())) {
    const [first] = node.arguments;
    const isOneList = first && node.arguments.length === 1 && ts.isArrayLiteralExpression(first);
    return isOneList ? first.elements : node.arguments;
  }
  if (!ts.isIdentifier(node)) return undefined;
  const value = node
    .getSourceFile()
    .statements.filter(ts.isVariableStatement)
    .filter(({ declarationList }) => declarationList.flags & ts.NodeFlags.Const)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .find(({ name }) => name.getText() === node.text)?.initializer;
  return value && !ts.isIdentifier(value) ? listOf(value) : undefined;
}

const insertion = (offset: number, text: string): Edit => ({ range: [offset, offset], text });

/** The end of what follows an offset on its line, if that is only a comment. */
function pastComments(text: string, offset: number): number {
  return ts.getTrailingCommentRanges(text, offset)?.at(-1)?.end ?? offset;
}

function appending(item: string, list: ts.NodeArray<ts.Expression>, text: string): Edit[] {
  const last = list.at(-1);
  if (!last) return [insertion(list.pos, item)];
  const gap = /\r?\n[ \t]*$/.exec(text.slice(last.pos, last.getStart()))?.[0];
  if (gap === undefined) return [insertion(last.end, `, ${item}`)];
  const end = pastComments(text, list.end);
  return list.hasTrailingComma
    ? [insertion(end, `${gap}${item},`)]
    : [insertion(last.end, ","), insertion(end, gap + item)];
}

/** The module that a statement imports, in its quotes. */
function moduleOf(statement: ts.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) return statement.moduleSpecifier.getText();
  return /^(?:const|let|var|import)\s[^=]*=\s*require\((["'].*?["'])\)/.exec(
    statement.getText(),
  )?.[1];
}

/** Puts the import among those of packages, in order if they have one. */
function importing(file: ts.SourceFile, exporter: ts.Statement, list: ts.TextRange): Edit {
  const { text, statements } = file;
  const imports = statements.flatMap((statement) => {
    const module = statement.end <= list.pos ? moduleOf(statement) : undefined;
    return module === undefined ? [] : { statement, quote: module[0], name: module.slice(1, -1) };
  });
  const isCommonJs = !ts.isExportAssignment(exporter);
  const end = (imports[0]?.statement ?? exporter).getText().endsWith(";") ? ";" : "";
  const line = importOf(isCommonJs, imports[0]?.quote ?? /["']/.exec(text)?.[0], end);
  const lineBreak = /\r?\n/.exec(text)?.[0] ?? "\n";

  const outside = imports.filter(({ name }) => !name.startsWith("."));
  const previous = outside.findLast(({ name }) => name < PLUGIN || name.startsWith("node:"));
  if (previous) return insertion(pastComments(text, previous.statement.end), lineBreak + line);
  const first = statements.find((each) => !/^["']/.test(each.getText())) ?? exporter;
  // A JSDoc type belongs to the statement below it.
  const hasType = /\/\*\*\s*@(?:type|satisfies)\b/.test(text.slice(first.pos, first.getStart()));
  const gap = first === imports[0]?.statement ? lineBreak : lineBreak + lineBreak;
  return insertion(first.getStart(file, hasType), line + gap);
}

/** The text of a flat config with the preset at its end, or `undefined` if it is not a simple one. */
export function withPreset(text: string, path: string, preset: string): string | undefined {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const [exporter, ...others] = file.statements.filter(exportedBy);
  const exported = exporter && exportedBy(exporter);
  const list = exported && listOf(exported);
  const isTaken = (node: ts.Node): boolean =>
    (ts.isIdentifier(node) && node.text === "primkit") || Boolean(node.forEachChild(isTaken));
  if (!list || others.length > 0 || isTaken(file)) return undefined;
  return applyEdits(text, [
    importing(file, exporter, list),
    ...appending(presetOf(preset), list, text),
  ]);
}
