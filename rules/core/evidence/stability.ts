// Whether code that runs between two readings of an expression can make them differ.
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isSameExpression, propertyName } from "../matching/expressions";
import { accessesOf, isConstructor } from "../matching/members";
import {
  descendantsOf,
  evaluatedIn,
  isFunction,
  isReference,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../matching/nodes";
import {
  Definition,
  homeOf,
  isWritten,
  isWrittenByClosure,
  reassignmentsOf,
  variableOf,
  type Variable,
} from "../matching/scopes";
import { perVariable } from "../memory";
import { hasSideEffect } from "./effects";
import {
  collectionUsesOf,
  isConfinedAt,
  runsWithin,
  usesOfVariable,
} from "./escapes/collection-uses";
import { fieldOf, isSetOnce } from "./escapes/fields";
import { isOwnerOfProperty, isPrivateLiteral } from "./escapes/visibility";
import { indexedLike } from "./flows/changes";
import { originsOf } from "./flows/origins";
import { PRIMITIVE, type Answer } from "./kinds";
import { isCheckedConstant } from "./types/checker";
import { inferType } from "./types/inference";
import { isAlways } from "./values";

/** Can evaluating `code` change the value of `expression`, itself free of side effects? */
export function canRebind(code: Node, expression: Node): Answer {
  const parts = evaluatedIn(expression).filter(
    (part) =>
      isReference(part) ||
      part.type === Syntax.MemberExpression ||
      part.type === Syntax.CallExpression,
  );
  const written = descendantsOf(code).filter(isWritten);
  if (parts.some((part) => written.some((target) => isSameExpression(target, part)))) return "yes";
  return parts.every((part) => isSteady(part, code)) || hasSideEffect(code) === "no"
    ? "no"
    : "unknown";
}

/** Can evaluating `code` add to or remove from the built-in collection? */
export function canChange(code: Node, collection: Node): Answer {
  const uses = collectionUsesOf(collection);
  const isOutOfReach =
    uses?.variable &&
    isConfinedAt(uses, code) &&
    isChangedOnlyAtHome(uses.variable) &&
    !canResumeHome(code, uses.variable) &&
    !descendantsOf(code).some((node) => isReference(node) && variableOf(node) === uses.variable);
  return isOutOfReach || hasSideEffect(code) === "no" ? "no" : "unknown";
}

const isChangedOnlyAtHome = perVariable((variable): boolean =>
  usesOfVariable(variable).changes.every(({ node }) => runsWithin(node, homeOf(variable))),
);

/** A closure runs while its maker is paused or done, but a call can resume a generator. */
function canResumeHome(code: Node, variable: Variable): boolean {
  const home = homeOf(variable);
  return isFunction(home) && home.generator && runnerOf(code) !== home;
}

function isSteady(part: Node, code: Node): boolean {
  if (part.type === Syntax.MemberExpression) return isSteadyProperty(part, code);
  if (part.type === Syntax.CallExpression) {
    const callee = unwrap(part.callee);
    // A method of a string or a number reads nothing else; the file's own functions may.
    return callee.type === Syntax.MemberExpression
      ? isAlways(callee.object, PRIMITIVE) === "yes"
      : !variableOf(callee);
  }
  const variable = variableOf(part);
  if (!variable)
    return /^(?:undefined|String|Number|Math)$/.test((part as TSESTree.Identifier).name);
  if (variable.defs[0]?.type === Definition.ImportBinding) return isCheckedConstant(part);
  if (isDerived(variable) || isAssignableFromOutside(variable)) return false;
  return (
    reassignmentsOf(variable).length === 0 ||
    (!isWrittenByClosure(variable) && !canResumeHome(part, variable))
  );
}

/** Svelte works a derived value or a prop out anew, though it is declared a constant. */
function isDerived({ defs: [definition] }: Variable): boolean {
  const init = definition?.type === Definition.Variable ? definition.node.init : undefined;
  return init?.type === Syntax.CallExpression && /^\$(?:derived|props)\b/.test(textOf(init.callee));
}

/** A `declare let` belongs to another script. */
function isAssignableFromOutside(variable: Variable): boolean {
  const [definition] = variable.defs;
  return (
    definition?.type === Definition.Variable &&
    definition.parent.kind !== "const" &&
    definition.parent.declare
  );
}

function isSteadyProperty(member: TSESTree.MemberExpression, code: Node): boolean {
  const name = propertyName(member);
  const field = fieldOf(member);
  if (field)
    return field.isReadonly || (isSetOnce(field) && (field.isPrivate || !handsOnThis(code)));
  if (name === undefined) return false;
  const variable = variableOf(member.object);
  return (
    (inferType(member.object).member?.(name)?.isReadonly === true &&
      !isAssignedAnyway(name, member)) ||
    (variable !== undefined &&
      isPrivateLiteral(variable) &&
      !accessesOf(name, member).some(isWritten)) ||
    isAlways(member.object, PRIMITIVE) === "yes" ||
    // A collection's `size` is declared read-only, and changes all the same.
    (!["size", "length"].includes(name) &&
      isCheckedConstant(member) &&
      !isAssignedAnyway(name, member))
  );
}

/** `readonly` binds only those who see the object through that type. */
function isAssignedAnyway(name: string, member: TSESTree.MemberExpression): boolean {
  return (
    accessesOf(name, member).some(
      (access) => isWritten(access) && !isConstructor(runnerOf(access)),
    ) || indexedLike(originsOf([member.object]), fileOf(member)).length > 0
  );
}

/** Whether the code passes the object itself to others, who could assign its fields. */
function handsOnThis(code: Node): boolean {
  return descendantsOf(code).some(
    (node) => node.type === Syntax.ThisExpression && !isOwnerOfProperty(node),
  );
}
