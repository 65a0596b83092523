// The compiler narrows a name where it did not narrow a call.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  aliasedBy,
  annotationOn,
  canBeByType,
  checkerOf,
  isCheckedNarrowed,
  NULLISH,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { checkedTypeAt, isChecked } from "../../core/loops/typing";
import { isCondition } from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import {
  consumerOf,
  descendantsOf,
  Syntax,
  textOf,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  Definition,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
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

/** A call asserts, or never returns, only through a name whose type is written out. */
export function mayNeedAnnotation(variable: Variable, annotation: Node): boolean {
  const calls = usesOf(variable).flatMap((use) => statementCallThrough(use) ?? []);
  if (calls.length === 0) return false;
  const file = fileOf(annotation);
  const checker = checkerOf(file);
  if (!checker) {
    const isImported = (name: Node): boolean =>
      variableOf(name)?.defs[0]?.type === Definition.ImportBinding;
    return /\b(?:asserts|never)\b/.test(file.text) || descendantsOf(annotation).some(isImported);
  }
  const { types } = checker;
  return calls.some(({ callee }) =>
    checkedTypeAt(callee)
      ?.getCallSignatures()
      .some((signature) => /\): (?:asserts |never$)/.test(types.signatureToString(signature))),
  );
}

function statementCallThrough(node: Node): TSESTree.CallExpression | undefined {
  const { parent } = node;
  if (parent?.type === Syntax.MemberExpression && parent.object === node)
    return statementCallThrough(parent);
  const isCalled = parent?.type === Syntax.CallExpression && parent.callee === node;
  return isCalled && parent.parent.type === Syntax.ExpressionStatement ? parent : undefined;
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
