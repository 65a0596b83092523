// What takes its type from a value, and so changes type if a rewrite narrows the value's.
import { fileOf } from "../file";
import { globalCalleeOf, keyName } from "../matching/expressions";
import { accessesOf } from "../matching/members";
import { isFunction, runnerOf, Syntax, type Node } from "../matching/nodes";
import { resolveConstant, usesOf, variableOf } from "../matching/scopes";
import { callsOf } from "./flows/calls";
import { annotationOf, isTyped } from "./types/annotations";

export interface Holders {
  /** Each mention of a variable, a property or a field whose type is the value's. */
  readonly mentions: readonly Node[];
  /** A variable's type is built from it, as for `[value]` or `useState(value)`. */
  readonly isTypeArgument: boolean;
}

export function holdersTypedBy(value: Node): Holders {
  const file = fileOf(value);
  const values = new Set(isTyped(file) ? [value] : []);
  for (const each of values)
    for (const next of [...callsReturning(each), ...readsOfConstant(each)]) values.add(next);
  return {
    mentions: [...values].flatMap(mentionsOfHolder),
    isTypeArgument: [...values].some(isTypeArgument),
  };
}

function readsOfConstant(value: Node): readonly Node[] {
  const { parent } = value;
  const isConstant = parent?.type === Syntax.VariableDeclarator && parent.parent.kind === "const";
  return isConstant ? mentionsOfHolder(value) : [];
}

function callsReturning(value: Node): readonly Node[] {
  const owner = runnerOf(value);
  if (!isFunction(owner) || owner.returnType) return [];
  return owner.body === value || value.parent?.type === Syntax.ReturnStatement
    ? callsOf(owner)
    : [];
}

function mentionsOfHolder(value: Node): readonly Node[] {
  const { parent } = value;
  switch (parent?.type) {
    case Syntax.VariableDeclarator:
    case Syntax.AssignmentPattern: {
      const name = "id" in parent ? parent.id : parent.left;
      const variable = annotationOf(name) ? undefined : variableOf(name);
      return variable ? usesOf(variable) : [];
    }
    case Syntax.Property:
    case Syntax.PropertyDefinition: {
      const name = annotationOf(parent) ? undefined : keyName(parent.key, parent.computed);
      return name === undefined ? [] : accessesOf(name, parent);
    }
    default:
      return [];
  }
}

function isTypeArgument({ parent }: Node): boolean {
  const holder = parent?.parent;
  if (holder?.type !== Syntax.VariableDeclarator || annotationOf(holder.id)) return false;
  if (parent?.type !== Syntax.CallExpression && parent?.type !== Syntax.NewExpression)
    return parent?.type === Syntax.ArrayExpression;
  if (parent.typeArguments || globalCalleeOf(parent) !== undefined) return false;
  const callee = resolveConstant(parent.callee);
  return isFunction(callee) ? Boolean(callee.typeParameters) : callee.type === Syntax.Identifier;
}
