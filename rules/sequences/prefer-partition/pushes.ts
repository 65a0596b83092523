// Statements that push an item to one of two arrays, by a test.
import { canMoveIntoArrow } from "../../core/evidence";
import { headFor } from "../../core/fixing/callbacks";
import type { Arrow } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import type { IsItem } from "../../core/loops/walk";
import { matchMethodCall, stripNegation } from "../../core/matching/expressions";
import { contains, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { isWritten, mentions, usesOf, variableOf, type Variable } from "../../core/matching/scopes";
import { branchesOf, expressionOf, matchBinding } from "../../core/matching/statements";

export interface Pushes {
  readonly test: Node;
  /** Where an item goes if it passes, and if it fails. */
  readonly targets: readonly [Node, Node];
  /** The item, where it is pushed. */
  readonly pushed: readonly Node[];
}

/** `if (test) a.push(item); else b.push(item);` or `(test ? a : b).push(item);`, and no more. */
export function matchEitherPush(statements: readonly Node[], isItem: IsItem): Pushes | undefined {
  const named = statements.length > 1 ? matchBinding(statements[0]) : undefined;
  if (!named) return matchPushes(statements, isItem);
  // The test, or the choice of array, may be given a name first.
  const [use, another] = usesOf(named.variable);
  if (named.keyword !== "const" || !use || another) return undefined;
  const resolve = (node: Node): Node => (node === use ? named.value : node);
  const pushes = matchPushes(statements.slice(1), isItem, resolve);
  if (!pushes || contains(named.value, pushes.test)) return pushes;
  const { operand, negated } = stripNegation(pushes.test);
  const [a, b] = pushes.targets;
  return operand === use
    ? { ...pushes, test: named.value, targets: negated ? [b, a] : [a, b] }
    : undefined;
}

function matchPushes(
  statements: readonly Node[],
  isItem: IsItem,
  resolve = (node: Node): Node => node,
): Pushes | undefined {
  const [first] = statements;
  if (!first) return undefined;
  const push = statements.length === 1 ? matchPush([first], isItem) : undefined;
  const choice = push && unwrap(resolve(push.array));
  if (push && choice?.type === Syntax.ConditionalExpression)
    return {
      test: choice.test,
      targets: [choice.consequent, choice.alternate],
      pushed: [push.item],
    };
  // In `pair[test ? 0 : 1]`, the keys stand for the arrays.
  const key =
    choice?.type === Syntax.MemberExpression && choice.computed && unwrap(choice.property);
  if (push && key && key.type === Syntax.ConditionalExpression)
    return { test: key.test, targets: [key.consequent, key.alternate], pushed: [push.item] };

  const branches = branchesOf(first);
  if (!branches || branches.last !== statements.at(-1)) return undefined;
  const [a, b] = [matchPush(branches.whenTrue, isItem), matchPush(branches.whenFalse, isItem)];
  return a && b && { test: branches.test, targets: [a.array, b.array], pushed: [a.item, b.item] };
}

function matchPush(
  statements: readonly Node[],
  isItem: IsItem,
): { array: Node; item: Node } | undefined {
  const expression = statements.length === 1 ? expressionOf(statements[0]) : undefined;
  const push = expression && matchMethodCall(expression, "push");
  const [value, another] = push?.args ?? [];
  return push && value && !another && isItem(value)
    ? { array: push.receiver, item: value }
    : undefined;
}

/** Whether the test can become a callback of the item and its index, with no sight of `others`. */
export function canStandAlone(
  test: Node,
  inputs: readonly Node[],
  others: readonly Variable[],
): boolean {
  const isSteady = (input: Node): boolean => {
    const variable = variableOf(input);
    return (
      input.type === Syntax.Identifier &&
      variable !== undefined &&
      !usesOf(variable).some((use) => isWritten(use) && contains(test, use))
    );
  };
  return (
    inputs.every(isSteady) &&
    !others.some((variable) => mentions(test, variable)) &&
    canMoveIntoArrow(test, (part) => inputs.some((input) => variableOf(input) === variableOf(part)))
  );
}

/** `(item, index) => test`, with the parameters that it needs. */
export function testArrow(
  writer: Writer,
  test: Node,
  inputs: readonly Node[],
  isNegated = false,
): Arrow {
  const head = headFor(writer, test, inputs);
  if (!isNegated) return writer.arrow(head, test);
  const { operand, negated } = stripNegation(test);
  return negated
    ? writer.arrow(head, operand)
    : { head, body: `!${writer.keep(operand, "operand")}`, bodyKind: "other" };
}
