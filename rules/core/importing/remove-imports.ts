import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { commentsAbove, commentsIn, isLineDirective } from "../fixing/comments";
import { removalOf } from "../fixing/statement-ranges";
import { lineRangeOf, type Edit } from "../fixing/text";
import { namesInTemplate } from "../markup";
import { globalPathOf, importedBinding, rootOf } from "../matching/imports";
import { isInert } from "../matching/inert";
import { descendantsOf, isFunction, isReference, Syntax, type Node } from "../matching/nodes";
import { Definition, isExported, usesOf, variableOf, type Variable } from "../matching/scopes";
import { isClassicScript } from "./module-format";

/** The edits that remove these entries from their imports, and these local declarations. */
export function removeImports(orphans: readonly Node[]): Edit[] {
  return [...new Set(orphans.map(({ parent }) => parent as Node))].flatMap((list) =>
    removeFrom(list, orphans),
  );
}

/**
 * The entries of imports whose every use is `gone`. An alias that goes, such as
 * `const { v4 } = uuid`, takes its own mention of an import with it.
 */
export function orphansOf(gone: ReadonlySet<Node>): Node[] {
  const variables = [...new Set([...gone].flatMap((name) => variableOf(name) ?? []))].filter(
    (variable) => isRemovable(variable) && usesOf(variable).every((use) => gone.has(use)),
  );
  const orphans = variables.map(specifierOf);
  const sources = variables.flatMap(({ defs: [definition] }) => {
    if (definition?.type !== Definition.Variable) return [];
    const { id, init } = definition.node;
    return init && entriesOf(id).every((entry) => orphans.includes(entry)) ? [rootOf(init)] : [];
  });
  const more = new Set([...gone, ...sources]);
  return more.size > gone.size ? orphansOf(more) : orphans;
}

function isRemovable(variable: Variable): boolean {
  if (variable.identifiers.length !== 1) return false;
  const specifier = specifierOf(variable);
  const file = fileOf(specifier);
  const { name } = variable;
  // A template, or a JSDoc type, can use a name out of the scope analysis's sight.
  const isUsedUnseen = namesInTemplate(file).has(name) || file.text.includes(`typeof ${name}`);
  const origin = importedBinding(variable) ?? globalPathOf(variable.identifiers[0] as Node);
  return (origin !== undefined || isDisposable(variable)) && !isExported(variable) && !isUsedUnseen;
}

/** A local constant or type that nothing else goes with: no effect, no comment and no other name. */
export function isDisposable(variable: Variable): boolean {
  const [name, another] = variable.identifiers;
  const declaration = name?.parent;
  if (!declaration || another) return false;
  const isVariable = declaration.type === Syntax.VariableDeclarator;
  const isPlain = isVariable
    ? declaration.id === name && (!declaration.init || isInert(declaration.init))
    : declaration.type === Syntax.TSTypeAliasDeclaration ||
      declaration.type === Syntax.TSInterfaceDeclaration;
  if (!isPlain) return false;
  const statement = isVariable ? declaration.parent : declaration;
  const file = fileOf(statement);
  const place: string = (statement.parent as Node).type;
  return (
    (place === "BlockStatement" ||
      (["Program", "SvelteScriptElement"].includes(place) && !isClassicScript(file))) &&
    commentsIn(file, removalOf(statement).range).length === 0 &&
    !descendantsOf(declaration).some(
      (part) => isFunction(part) || (part !== name && isReference(part) && variableOf(part)),
    )
  );
}

/** The entry in a list that brings the variable in: a specifier, a property or a declarator. */
function specifierOf(variable: Variable): Node {
  return (variable.identifiers[0] as Node).parent as Node;
}

function entriesOf(list: Node): readonly Node[] {
  if (list.type === Syntax.ImportDeclaration) return list.specifiers;
  if (list.type === Syntax.ObjectPattern) return list.properties;
  return list.type === Syntax.VariableDeclaration ? list.declarations : [];
}

function removeFrom(list: Node, orphans: readonly Node[]): Edit[] {
  const entries = entriesOf(list);
  if (entries.length === 0)
    return orphans.filter(({ parent }) => parent === list).flatMap(removeStatement);
  const kept = entries.filter((entry) => !orphans.includes(entry));
  if (kept.length > 0)
    return entries
      .filter((entry) => orphans.includes(entry))
      .flatMap((entry) => removeEntry(entry, kept));
  return list.type === Syntax.ObjectPattern
    ? removeFrom(list.parent.parent as Node, [list.parent])
    : removeStatement(list);
}

/** A directive above an import, or after it, goes with it. */
function removeStatement(statement: Node): Edit[] {
  const file = fileOf(statement);
  if (file.sourceCode.getCommentsInside(statement).length > 0) return [];
  const variable = "declarations" in statement && variableOf(statement.declarations[0].id);
  if (variable ? isDisposable(variable) : /^TS(?:Type|Interface)/.test(statement.type))
    return [removalOf(statement)];
  const above = commentsAbove(statement);
  const first = above[above.findLastIndex((comment) => !isLineDirective(comment)) + 1];
  const last = file.sourceCode
    .getCommentsAfter(statement)
    .find(
      (comment) => comment.loc.start.line === statement.loc.end.line && isLineDirective(comment),
    );
  const range = [(first ?? statement).range[0], (last ?? statement).range[1]] as const;
  return [{ range: lineRangeOf(file, range), text: "" }];
}

function removeEntry(entry: Node, kept: readonly Node[]): Edit[] {
  const { sourceCode } = fileOf(entry);
  const lastKept = kept.at(-1) as Node;
  const isLastInBraces =
    entry.type === Syntax.ImportSpecifier && lastKept.type !== Syntax.ImportSpecifier;
  const entries = entriesOf(entry.parent as Node);
  const index = entries.indexOf(entry);
  const [before, after] = [entries[index - 1], entries[index + 1]];
  let range: Edit["range"];
  if (entry.range[0] < lastKept.range[0]) {
    // Up to what follows its comma, which may be a brace.
    const comma = sourceCode.getTokenAfter(entry) as TSESTree.Token;
    const next = sourceCode.getTokenAfter(comma) as TSESTree.Token;
    range = [entry.range[0], next.range[0]];
  } else {
    const brace =
      isLastInBraces && !after
        ? sourceCode.getTokenAfter(entry, ({ value }) => value === "}")
        : null;
    range = [(before as Node).range[1], (brace ?? entry).range[1]];
  }
  return /\/[/*]/.test(sourceCode.text.slice(...range)) ? [] : [{ range, text: "" }];
}
