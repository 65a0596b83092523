// Whether code that runs between two readings of an expression can make them differ.
import type { TSESTree } from "@typescript-eslint/utils";
import { isReference, isSameExpression, propertyName } from "../matching/expressions";
import { accessesOf } from "../matching/members";
import {
  consumerOf,
  descendantsOf,
  evaluatedIn,
  isFunction,
  runnerOf,
  Syntax,
  unwrap,
  wrapped,
  type Node,
} from "../matching/nodes";
import {
  Definition,
  homeOf,
  isWritten,
  isWrittenByClosure,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../matching/scopes";
import { memoized } from "../memory";
import { isCheckedConstant } from "./checker";
import { collectionUsesOf, isConfinedAt, runsWithin, type CollectionUses } from "./collection-uses";
import { hasSideEffect } from "./effects";
import { fieldOf, isSetOnce } from "./fields";
import { inferType } from "./inference";
import { PRIMITIVE, type Answer } from "./kinds";
import { isShared } from "./sharing";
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
    uses &&
    isConfinedAt(uses, code) &&
    isChangedOnlyAtHome(uses) &&
    !descendantsOf(code).some((node) => isReference(node) && variableOf(node) === uses.variable);
  return isOutOfReach || hasSideEffect(code) === "no" ? "no" : "unknown";
}

const isChangedOnlyAtHome = memoized(
  ({ variable, changes }: CollectionUses): boolean =>
    variable !== undefined && changes.every(({ node }) => runsWithin(node, homeOf(variable))),
);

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
  const home = homeOf(variable);
  // A closure runs while its maker is paused or done, but a call can resume a generator.
  const isResumable = isFunction(home) && home.generator && runnerOf(part) !== home;
  return reassignmentsOf(variable).length === 0 || (!isWrittenByClosure(variable) && !isResumable);
}

function isSteadyProperty(member: TSESTree.MemberExpression, code: Node): boolean {
  const name = propertyName(member);
  const field = fieldOf(member);
  if (field)
    return field.isReadonly || (isSetOnce(field) && (field.isPrivate || !handsOnThis(code)));
  if (name === undefined) return false;
  const variable = variableOf(member.object);
  return (
    inferType(member.object).member?.(name)?.isReadonly === true ||
    (variable !== undefined &&
      isPrivateLiteral(variable) &&
      !accessesOf(name, member).some(isWritten)) ||
    isAlways(member.object, PRIMITIVE) === "yes" ||
    // A collection's `size` is declared read-only, and changes all the same.
    (!["size", "length"].includes(name) && isCheckedConstant(member))
  );
}

/** Whether the code passes the object itself to others, who could assign its fields. */
function handsOnThis(code: Node): boolean {
  return descendantsOf(code).some(
    (node) => node.type === Syntax.ThisExpression && !isOwnerOfProperty(node),
  );
}

/** An object literal that is only ever used through its named properties. */
export const isPrivateLiteral = memoized((variable: Variable): boolean => {
  const value = resolveConstant(variable.identifiers[0] as Node);
  return (
    value.type === Syntax.ObjectExpression &&
    value.properties.every(
      (entry) => entry.type === Syntax.Property && entry.value.type !== Syntax.FunctionExpression,
    ) &&
    !isShared(variable) &&
    usesOf(variable).every(isOwnerOfProperty)
  );
});

function isOwnerOfProperty(node: Node): boolean {
  const member = consumerOf(node);
  return (
    member.type === Syntax.MemberExpression &&
    member.object === wrapped(node) &&
    propertyName(member) !== undefined
  );
}
