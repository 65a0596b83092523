// The `get`s that a `has` has already answered: they run only on a hit, with no change in between.
import {
  canChange,
  canRebind,
  evaluatedWithGetters,
  hasOwnSideEffect,
  isAlways,
  isPause,
  mayRunGetters,
  PRIMITIVE,
} from "../../core/evidence";
import { matchAssignment } from "../../core/matching/expressions";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  isLoop,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { variableOf } from "../../core/matching/scopes";
import { alwaysExits, statementsAfter } from "../../core/matching/statements";
import { matchRepeat, type Lookup } from "./lookup";

/** How far below a guard its `get` is sought. */
export const REACH = 8;

/** The code that runs only once the condition has had this value, in the order that it runs. */
export function codeAfter(condition: Node, value: boolean): Node[] {
  const { parent } = condition;
  switch (parent?.type) {
    case Syntax.UnaryExpression:
      return parent.operator === "!" ? codeAfter(parent, !value) : [];
    case Syntax.LogicalExpression:
      if (parent.operator !== (value ? "&&" : "||")) return [];
      return [...(parent.left === condition ? [parent.right] : []), ...codeAfter(parent, value)];
    case Syntax.ConditionalExpression:
      return parent.test === condition ? [value ? parent.consequent : parent.alternate] : [];
    case Syntax.IfStatement: {
      const { consequent, alternate } = parent;
      const [taken, other] = value ? [consequent, alternate] : [alternate, consequent];
      return [
        ...(taken ? [taken] : []),
        ...(alwaysExits(other) ? statementsAfter(parent, REACH) : []),
      ];
    }
    default:
      return [];
  }
}

export function getsIn(code: readonly Node[], has: Lookup): Lookup[] {
  return code
    .flatMap(evaluatedIn)
    .flatMap(
      (node) => (node.type === Syntax.CallExpression && matchRepeat(has, node, "get")) || [],
    );
}

/** Whether the `get` finds what it would have found at the start of the code. */
export function isUndisturbed(get: Lookup, code: readonly Node[]): boolean {
  const around = ancestorsOf(get.call).filter((node) => code.some((part) => contains(part, node)));
  const hasTry = code.flatMap(evaluatedIn).some(({ type }) => type === Syntax.TryStatement);
  const end = Math.max(get.call.range[0], ...around.map((node) => endOfEarlier(node, get.call)));
  // What leaves the function never gets as far.
  const isOnTheWay = (node: Node): boolean =>
    hasTry ||
    contains(node, get.call) ||
    (node.type !== Syntax.ReturnStatement && node.type !== Syntax.ThrowStatement);
  if (around.some((node) => convertsBefore(node, get.call))) return false;
  return code
    .flatMap((part) => descendantsOf(part, (node) => !isFunction(node) && isOnTheWay(node)))
    .filter((node) => node.range[1] <= end && isOnTheWay(node))
    .every((node) => leavesAlone(node, get));
}

/** Whether the lookup finds the same after the code as before it. */
export function keepsEntry(code: readonly Node[], lookup: Lookup): boolean {
  return code.flatMap(evaluatedIn).every((node) => leavesAlone(node, lookup));
}

/** Whether the node itself has no effect, not even through a getter. */
export function doesNothing(node: Node): boolean {
  const parts = node.type === Syntax.MemberExpression ? evaluatedWithGetters(node) : [];
  return [node, ...parts.filter((part) => !contains(node, part))].every(
    (part) => hasOwnSideEffect(part) === "no",
  );
}

/** A template calls `toString` on each of its values before it goes on to the next. */
export function convertsBefore(node: Node, call: Node): boolean {
  return (
    node.type === Syntax.TemplateLiteral &&
    node.expressions.some(
      (value) => value.range[1] <= call.range[0] && isAlways(value, PRIMITIVE) !== "yes",
    )
  );
}

/** Where a node may run its later text before the `get`, the end of that text. */
function endOfEarlier(node: Node, get: Node): number {
  if (node.type === Syntax.ForOfStatement && contains(node.right, get)) return 0;
  if (node.type.endsWith("Pattern")) return Infinity;
  const isOutOfOrder =
    isLoop(node) || node.type === Syntax.SwitchStatement || node.type.startsWith("Class");
  return isOutOfOrder ? node.range[1] : 0;
}

function leavesAlone(node: Node, { map, key }: Lookup): boolean {
  if (mayRunGetters(node)) return false;
  if (doesNothing(node)) return true;
  if (node.type === Syntax.MemberExpression) return false;
  const assignment = matchAssignment(node);
  const target = assignment && variableOf(assignment.left);
  if (target)
    return ![map, key]
      .flatMap(evaluatedWithGetters)
      .some((part) => part.type === Syntax.CallExpression || variableOf(part) === target);
  return (
    !isPause(node) &&
    canChange(node, map) === "no" &&
    [map, key].every((part) => canRebind(node, part) === "no")
  );
}
