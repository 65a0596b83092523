// Which loops one value of a variable lasts through, and what comes only after them.
import { iterationCalling } from "../matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  type Node,
} from "../matching/nodes";
import { homeOf, isRenewedIn, type Variable } from "../matching/scopes";

/** The loop, or the call of `forEach` or its like, that one value of the variable lasts through. */
export function outermostLoopOf(node: Node, variable: Variable): Node | undefined {
  const { scope } = variable;
  return ancestorsOf(node)
    .filter((outer) => contains(scope.block, outer) && !isRenewedIn(outer, variable))
    .map((outer) =>
      isLoop(outer) ? outer : isFunction(outer) ? iterationCalling(outer)?.node : undefined,
    )
    .findLast((loop) => loop !== undefined);
}

/** Whether the mention can run only once the loops that stop at `end` are over. */
export function follows(use: Node, end: number, variable: Variable): boolean {
  const home = homeOf(variable);
  const isReturned = consumerOf(use).type === Syntax.ReturnStatement && runnerOf(use) === home;
  const runsAfterReturn = (outer: Node): boolean =>
    outer.type === Syntax.TryStatement &&
    outer.finalizer !== null &&
    contains(home, outer) &&
    outer.finalizer.range[0] < end;
  if (isReturned && !ancestorsOf(use).some(runsAfterReturn)) return true;
  const isHoisted = (outer: Node): boolean =>
    outer.type === Syntax.FunctionDeclaration && !contains(outer, home);
  return use.range[0] >= end && !ancestorsOf(use).some(isHoisted);
}
