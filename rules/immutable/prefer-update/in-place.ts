import { matchMethodCall } from "../../core/matching/expressions";
import { evaluatedIn, labelOf, Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";

/** `Object.assign`, and its like in lodash and jQuery, give back the object that they change. */
const CHANGES_IN_PLACE =
  /(?:^|\.)(?:assign(?:In)?(?:With)?|extend|merge(?:With)?|defaults(?:Deep)?|set(?:With)?|defineProperty|defineProperties|setPrototypeOf)$/;

/**
 * What must hold for the value to be a new item: the runtime takes the same item for no change, and
 * gives back the same array. Undefined if it is plainly the old one, changed in place.
 */
export function ifNewItem(value: Node, isOld: (node: Node) => boolean): string[] | undefined {
  const isWithinOld = (node: Node): boolean =>
    isOld(unwrap(node)) || (node.type === Syntax.MemberExpression && isWithinOld(node.object));
  const results = resultsOf(value);
  const isChanged = evaluatedIn(value).some((part) => isWritten(part) && isWithinOld(part));
  const calls = results.flatMap((result) => callsGiving(result, isOld));
  if (isChanged || calls.some((callee) => CHANGES_IN_PLACE.test(textOf(callee)))) return undefined;
  return calls.map(
    (callee) => `\`${labelOf(callee)}\` must make a new item, and not change the old one in place`,
  );
}

/** The expressions that may give the node its value. */
function resultsOf(node: Node): Node[] {
  const value = unwrap(node);
  switch (value.type) {
    case Syntax.ConditionalExpression:
      return [value.consequent, value.alternate].flatMap(resultsOf);
    case Syntax.LogicalExpression:
      return [value.left, value.right].flatMap(resultsOf);
    case Syntax.SequenceExpression:
      return value.expressions.slice(-1).flatMap(resultsOf);
    case Syntax.ChainExpression:
      return resultsOf(value.expression);
    default:
      return [value];
  }
}

/** The callees that are handed the old item, and so may hand it back. */
function callsGiving(result: Node, isOld: (node: Node) => boolean): Node[] {
  if (result.type !== Syntax.CallExpression) return [];
  const { callee } = result;
  const receiver = matchMethodCall(result)?.receiver;
  const isInPlace = CHANGES_IN_PLACE.test(textOf(callee));
  const inputs = isInPlace
    ? result.arguments.slice(0, 1)
    : [receiver ?? [], result.arguments].flat();
  return inputs.flatMap(resultsOf).flatMap((input) => {
    const inner = callsGiving(input, isOld);
    return isOld(input) || inner.length > 0 ? [...inner, callee] : [];
  });
}
