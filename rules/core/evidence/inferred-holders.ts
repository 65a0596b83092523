// What takes its type from a value, and so changes type if a rewrite narrows the value's.
import { fileOf } from "../file";
import { isInvocation, mentionsOfFunction } from "../matching/calls";
import { globalCalleeOf, iterationCalling, keyName, methodCalledOn } from "../matching/expressions";
import { accessesOf, membersNamed } from "../matching/members";
import {
  ancestorsOf,
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import { isWritten, resolveConstant, usesOf, variableOf } from "../matching/scopes";
import { callsOf } from "./flows/calls";
import { annotationOf, isTyped } from "./types/annotations";

export interface Holders {
  /** The value, and each expression that has its type from it, as a call that returns it has. */
  readonly values: readonly Node[];
  /** Each mention of a variable, a property or a field whose type is the value's. */
  readonly mentions: readonly Node[];
  /** Other code must fit a type that is built from it: `useState(value)`, `typeof`, an override. */
  readonly isPrescribed: boolean;
}

export function holdersTypedBy(value: Node): Holders {
  const file = fileOf(value);
  const values = new Set(isTyped(file) ? [value] : []);
  for (const each of values) {
    const reached = [resultsGiving, readsOfConstant, passedOnBy].flatMap((step) => step(each));
    for (const next of reached) values.add(next);
  }
  const mentions = [...values].flatMap(mentionsOfHolder);
  return {
    values: [...values],
    mentions,
    isPrescribed: mentions.some(isQueried) || [...values].some(prescribesType),
  };
}

/** Whether another function may have to return what this one is inferred to. */
export function isResultPrescribed(owner: FunctionNode): boolean {
  const takesItsType = (mention: Node): boolean =>
    isQueried(mention) ||
    isWritten(mention) ||
    (!isGetter(owner) && mentionsOfHolder(mention).some(isWritten));
  return hasNamesake(owner.parent) || (mentionsOfFunction(owner) ?? []).some(takesItsType);
}

export function isStoredIn(array: Node): boolean {
  const method = methodCalledOn(array)?.name ?? "";
  return (
    isWritten(array) ||
    isWritten(consumerOf(array)) ||
    /^(?:push|unshift|splice|fill|concat|includes|indexOf)$/.test(method)
  );
}

function prescribesType(value: Node): boolean {
  const { parent } = value;
  if (parent?.type === Syntax.PropertyDefinition)
    return !annotationOf(parent) && hasNamesake(parent);
  if (parent?.type === Syntax.AssignmentPattern)
    return isFunction(parent.parent) && !annotationOf(parent.left);
  const owner = inferredReturnerOf(value);
  if (!owner) return isTypeArgument(value);
  const mapping = iterationCalling(owner);
  return mapping?.name === "map"
    ? mentionsOfHolder(mapping.node).some(isStoredIn)
    : isResultPrescribed(owner);
}

/** A member of the same name may override this one, or stand in for it. */
function hasNamesake(member: Node): boolean {
  const name = "key" in member && "computed" in member && keyName(member.key, member.computed);
  return Boolean(name && membersNamed(name, member).length > 1);
}

function isQueried({ parent }: Node): boolean {
  return parent?.type === Syntax.TSTypeQuery;
}

function isGetter({ parent }: FunctionNode): boolean {
  return "kind" in parent && parent.kind === "get";
}

/** `await value` has the value's type, and `value?.size` has its `undefined`. */
function passedOnBy(value: Node): readonly Node[] {
  const { parent } = value;
  if (parent?.type === Syntax.AwaitExpression) return [parent];
  if (fileOf(value).sourceCode.getTokenAfter(value)?.value !== "?.") return [];
  const chain = ancestorsOf(value).find(({ type }) => type === Syntax.ChainExpression);
  return chain ? [chain] : [];
}

function readsOfConstant(value: Node): readonly Node[] {
  const { parent } = value;
  const isConstant = parent?.type === Syntax.VariableDeclarator && parent.parent.kind === "const";
  return isConstant ? mentionsOfHolder(value) : [];
}

/** The function that takes its return type from the value. */
function inferredReturnerOf(value: Node): FunctionNode | undefined {
  const owner = runnerOf(value);
  if (!isFunction(owner) || owner.returnType) return undefined;
  return owner.body === value || value.parent?.type === Syntax.ReturnStatement ? owner : undefined;
}

function resultsGiving(value: Node): readonly Node[] {
  const owner = inferredReturnerOf(value);
  if (!owner) return [];
  return isGetter(owner) ? (mentionsOfFunction(owner) ?? []) : callsOf(owner);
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
  if (!parent || !isInvocation(parent)) return parent?.type === Syntax.ArrayExpression;
  if (parent.typeArguments || globalCalleeOf(parent) !== undefined) return false;
  const callee = resolveConstant(parent.callee);
  return isFunction(callee) ? Boolean(callee.typeParameters) : callee.type === Syntax.Identifier;
}
