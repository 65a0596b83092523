import { lineRangeOf, type Edit } from "../fixing/text";
import { importedBinding } from "../matching/imports";
import { Syntax, type Node } from "../matching/nodes";
import { isExported, usesOf, variableOf, type Variable } from "../matching/scopes";
import { fileOf, isComponentFile } from "../source-file";

/** The specifier of each import whose every use is among the `released` names. */
export function orphanedImports(released: readonly Node[]): Node[] {
  const gone = new Set(released);
  return [...new Set(released.flatMap((name) => variableOf(name) ?? []))]
    .filter((variable) => isRemovable(variable) && usesOf(variable).every((use) => gone.has(use)))
    .map(specifierOf);
}

export function removeImports(orphans: readonly Node[]): Edit[] {
  return [...new Set(orphans.map(({ parent }) => parent as Node))].flatMap((list) =>
    removeFrom(list, orphans),
  );
}

function isRemovable(variable: Variable): boolean {
  const specifier = specifierOf(variable);
  const { path, text } = fileOf(specifier);
  // A template, or a JSDoc type, can use a name out of the scope analysis's sight.
  const isUsedUnseen = isComponentFile(path)
    ? new RegExp(`(?<![\\w$])${variable.name.replaceAll("$", "\\$")}(?![\\w$])`).test(
        text.replace(/<script[^]*?<\/script>/g, ""),
      )
    : text.includes(`typeof ${variable.name}`);
  return importedBinding(variable) !== undefined && !isExported(variable) && !isUsedUnseen;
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

function removeStatement(statement: Node): Edit[] {
  const file = fileOf(statement);
  const comments = file.sourceCode.getCommentsInside(statement);
  return comments.length > 0 ? [] : [{ range: lineRangeOf(file, statement.range), text: "" }];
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
    const next = sourceCode.getTokenAfter(entry, { skip: 1 }) as { range: Edit["range"] };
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
