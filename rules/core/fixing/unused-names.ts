// The names that only the replaced code may have used.
import { fieldOf } from "../evidence";
import { isDisposable } from "../importing/remove-imports";
import { wordsOf } from "../markup";
import { matchMethodCall } from "../matching/expressions";
import { ancestorsOf, isReference, Syntax, textOf, type Node } from "../matching/nodes";
import {
  Definition,
  isExported,
  isWritten,
  usesOf,
  variableOf,
  type Variable,
} from "../matching/scopes";
import { isEdited, newTextOf, nodesMatching, type Splice } from "./splice";

export interface DroppedNames {
  /** Mentions whose declarations go with the last of them. */
  readonly released: readonly Node[];
  /** Names that nothing reads any more, and whose declarations must stay. */
  readonly unused: readonly string[];
}

/** `imports` are the mentions that the rule itself has let go. */
export function droppedNames(splice: Splice, imports: readonly Node[]): DroppedNames {
  const written = new Set(wordsOf(newTextOf(splice)));
  const released = imports.filter((name) => !isOfDisposable(name));
  const unused = new Set<string>();
  for (const name of nodesMatching(splice, /[\p{ID_Continue}$]+/gu, (word) => !written.has(word))) {
    if (isLastReadOfPrivateField(name, splice)) unused.add(textOf(name));
    const variable = isReference(name) ? variableOf(name) : undefined;
    const declaration = variable?.identifiers[0];
    if (!variable || !declaration || isEdited(splice, declaration.range)) continue;
    const isImport = variable.defs[0]?.type === Definition.ImportBinding;
    if (isDisposable(variable) || (isImport && isType(name))) released.push(name);
    else if (!released.includes(name) && !isStillRead(variable, name, splice))
      unused.add(variable.name);
  }
  return { released: [...new Set(released)], unused: [...unused] };
}

function isLastReadOfPrivateField(name: Node, splice: Splice): boolean {
  const { parent } = name;
  const isProperty = parent?.type === Syntax.MemberExpression && parent.property === name;
  const field = isProperty ? fieldOf(parent) : undefined;
  return (
    field?.isPrivate === true &&
    field.accesses.every((access) => isWritten(access) || isEdited(splice, access.range))
  );
}

function isOfDisposable(name: Node): boolean {
  const variable = variableOf(name);
  return variable !== undefined && isDisposable(variable);
}

/** The import of a value may be there for what its module does. */
function isType(name: Node): boolean {
  return ancestorsOf(name).some(({ type }) => type === Syntax.TSTypeReference);
}

/** A use like the dropped one does not count: another rewrite may drop it in the same pass. */
function isStillRead(variable: Variable, dropped: Node, splice: Splice): boolean {
  const method = methodTaking(dropped);
  return (
    isExported(variable) ||
    variable.name.startsWith("_") ||
    usesOf(variable).some(
      (use) =>
        !isEdited(splice, use.range) &&
        !isWritten(use) &&
        (method !== "fill" || methodTaking(use) !== method),
    )
  );
}

function methodTaking(name: Node): string | undefined {
  const { parent } = name;
  if (parent?.type === Syntax.MemberExpression) return methodTaking(parent);
  const call = parent && matchMethodCall(parent);
  return call?.args.includes(name) ? call.name : undefined;
}
