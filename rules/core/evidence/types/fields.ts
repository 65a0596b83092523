// The types of the fields that a class of this file declares.
import { fileOf } from "../../file";
import { isConstructor, type ClassNode } from "../../matching/members";
import { ancestorsOf, contains, isLoop, runnerOf, Syntax, type Node } from "../../matching/nodes";
import { findField, isAssignedUnnamed, type Field } from "../escapes/fields";
import { annotationOf } from "./annotations";
import {
  CUSTOM,
  declaredAs,
  instanceOf,
  orUndefined,
  outlineOf,
  unionOf,
  UNKNOWN,
  type FileType,
  type Member,
} from "./file-type";
import { solve } from "./fixpoint";
import { loosened, widenedType } from "./implied-types";
import { inferType } from "./inference";
import { assignedType } from "./variables";

export function fieldType(field: Field): FileType {
  return solve(fileOf(field.declaration), field, () => {
    const { declaration, initializer, writes } = field;
    const type = loosened(heldType(field), declaration, writes.length > (initializer ? 0 : 1));
    return field.isIntercepted ? { ...type, className: CUSTOM } : type;
  });
}

function heldType(field: Field): FileType {
  const { declaration, initializer, writes, isParameter, isPrivate, isReadonly } = field;
  const values = [...(initializer ? [inferType(initializer)] : []), ...writes.map(assignedType)];
  const assigned = isParameter || values.length === 0 ? UNKNOWN : unionOf(values);
  const declared = annotationOf(declaration);
  if (declared?.guessed === 0) return values.reduce(declaredAs, declared);
  const seen = declared ? { ...declared, ...outlineOf(assigned) } : assigned;
  const isUnset = !initializer && !isParameter && !writes.some(isMadeByConstructor);
  // Other files can set a public field: to another of its class, surely, but to any value of it.
  const isOpen =
    ((!isPrivate && !isReadonly) || isAssignedUnnamed(field)) &&
    (seen.className ?? CUSTOM) === CUSTOM;
  if (!isOpen) return orUndefined(seen, isUnset);
  const isImplied = !declared && !("optional" in declaration && declaration.optional);
  const widened = isImplied ? widenedType(initializer) : undefined;
  return widened ? values.reduce(declaredAs, widened) : { ...seen, guessed: UNKNOWN.guessed };
}

/** Whether the constructor always makes this write: not under a lone `if`, say. */
export function isMadeByConstructor(write: Node): boolean {
  const owner = runnerOf(write);
  const isSkippable = (node: Node): boolean =>
    node.type === Syntax.IfStatement
      ? !node.alternate
      : node.type === Syntax.LogicalExpression || isLoop(node);
  return (
    isConstructor(owner) &&
    !ancestorsOf(write).some((node) => contains(owner, node) && isSkippable(node))
  );
}

export function classInstanceType(node: ClassNode, isStatic = false): FileType {
  const member = (name: string): Member | undefined => {
    const field = findField({ node, isStatic }, name);
    return field && { type: fieldType(field), isReadonly: field.isReadonly };
  };
  return instanceOf(CUSTOM, { member });
}
