// The compiler narrows a name where it did not narrow a call.
import {
  aliasedBy,
  annotationOn,
  canBeByType,
  isCheckedNarrowed,
  NULLISH,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isChecked } from "../../core/loops/typing";
import { isCondition } from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { consumerOf, Syntax, textOf, wrapped, type Node } from "../../core/matching/nodes";
import { declaratorOf, reassignmentsOf, variableOf } from "../../core/matching/scopes";
import type { Lookup } from "./lookup";

/** Whether one constant in the place of these `get`s may fail to type-check. */
export function upsetsNarrowing(gets: readonly Lookup[]): boolean {
  return gets.some(
    ({ call, map }, index) =>
      isChecked(fileOf(call)) &&
      (feedsOwnMap(call, map) ||
        (index < gets.length - 1 && (isCondition(wrapped(call)) || isDiscriminated(call)))),
  );
}

/** A later test or assignment may then be one that the narrowed type rules out. */
function isDiscriminated(value: Node): boolean {
  const user = consumerOf(value);
  switch (user.type) {
    case Syntax.MemberExpression:
    case Syntax.ChainExpression:
      return isDiscriminated(user);
    case Syntax.BinaryExpression:
      return /^(?:[!=]=|instanceof)/.test(user.operator);
    default:
      return user.type === Syntax.SwitchStatement;
  }
}

/** In `node = node.children.get(key)`, a constant's type would depend on how it narrows `node`. */
export function feedsOwnMap(call: Node, map: Node): boolean {
  const variable = variableOf(rootOf(map));
  const name = variable?.identifiers[0];
  const isMovedOn = (target: Node): boolean => consumerOf(target).range[1] >= call.range[1];
  if (!variable || !name || !reassignmentsOf(variable).some(isMovedOn)) return false;
  const annotation = annotationOn(name);
  if (annotation)
    return (
      name.optional ||
      textOf(aliasedBy(annotation) ?? annotation).includes("|") ||
      isCheckedNarrowed(rootOf(map)) === true
    );
  const init = declaratorOf(variable)?.init;
  return init === null || (init !== undefined && canBeByType(init, NULLISH) === "yes");
}
