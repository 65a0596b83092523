// A number that is used as an index.
import { isAlwaysByType, STRING } from "../../core/evidence";
import { isInOptionalChain, isLiteral, matchMethodCall } from "../../core/matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import { isWritten, reassignmentsOf, usesOf, variableOf } from "../../core/matching/scopes";
import { siblingOf, statementOf } from "../../core/matching/statements";
import { beforePlusOne, isLengthOf, isUntouchedBetween } from "./amounts";
import { CUTS } from "./cuts";
import { soleUseOf } from "./sole-use";
import { withAssertions } from "./string-calls";

export interface Access {
  /** `list[index]`, `list.at(index)` or `list.charAt(index)`. */
  readonly node: Node;
  readonly list: Node;
}

export function accessAt(index: Node): Access | undefined {
  const [value, node] = [wrapped(index), consumerOf(index)];
  if (node.type === Syntax.MemberExpression)
    return node.property === value ? { node, list: node.object } : undefined;
  const call = matchMethodCall(node, "at", "charAt", "charCodeAt");
  return call?.args[0] === value ? { node, list: call.receiver } : undefined;
}

/** The expression itself, or else the reads of the variable that it is stored in. */
export function readsOf(value: Node): readonly Node[] {
  const holder = consumerOf(value);
  const target =
    holder.type === Syntax.VariableDeclarator
      ? holder.id
      : holder.type === Syntax.AssignmentExpression && holder.operator === "=" && holder.left;
  const variable = target && variableOf(target);
  if (!variable) return [value];
  // A later write brings another value.
  const next = reassignmentsOf(variable).find(({ range }) => range[0] > value.range[1]);
  return usesOf(variable).filter(
    ({ range }) => range[0] > value.range[1] && range[0] < (next?.range[0] ?? Infinity),
  );
}

/** The item that is read at an index drawn below `span`, if that is the list's whole length. */
export function pickAt(index: Node, span: Node | undefined): Access | undefined {
  const access = soleAccessAt(index);
  return access && isLengthOf(span, access.list, index) ? access : undefined;
}

/** The item that is read at an index, if the index has no other use and a call can replace both. */
export function soleAccessAt(index: Node): Access | undefined {
  const access = accessAt(soleUseOf(index)?.node ?? index) ?? cutAt(index);
  if (!access || isWritten(access.node) || matchMethodCall(access.node, "charCodeAt"))
    return undefined;
  if (!isUntouchedBetween(access.list, index, access.node)) return undefined;
  const user = consumerOf(access.node);
  // A function that is picked and called at once gets the list as `this`.
  const isCalled = user.type === Syntax.CallExpression && user.callee === wrapped(access.node);
  return !isCalled && !isInOptionalChain(access.node)
    ? { ...access, node: withAssertions(access.node) }
    : undefined;
}

/** `text.substr(index, 1)`, or `text.substring(i, i + 1)` where `i` names the index for that alone. */
function cutAt(index: Node): Access | undefined {
  const [first = index, second, another] = readsOf(index);
  const cut = matchMethodCall(consumerOf(first), ...CUTS);
  const end = cut?.args[0] === wrapped(first) ? cut.args[1] : undefined;
  if (!cut || !end || another || isAlwaysByType(cut.receiver, STRING) !== "yes") return undefined;
  const isOne =
    cut.name === "substr" ? !second && isLiteral(end, 1) : second && beforePlusOne(end) === second;
  const isDrawnEachTime =
    first === index ||
    (consumerOf(index).type === Syntax.VariableDeclarator &&
      siblingOf(statementOf(index), 1) === statementOf(cut.node));
  return isOne && isDrawnEachTime ? { node: cut.node, list: cut.receiver } : undefined;
}
