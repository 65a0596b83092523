import { isPath, isSameExpression, matchAssignment } from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { variableOf } from "../../core/matching/scopes";
import { expressionOf, matchBinding } from "../../core/matching/statements";

export interface Swap {
  readonly list: Node;
  readonly indexes: readonly Node[];
  readonly statements: readonly Node[];
}

/** `[a, b] = [b, a]`, or the same through a third variable, at the start of these statements. */
export function matchSwap(statements: readonly Node[]): Swap | undefined {
  const [first, second, third] = statements.slice(0, 3).map((statement) => {
    const expression = expressionOf(statement);
    return expression && matchAssignment(expression);
  });
  const right = first && unwrap(first.right);
  if (first?.left.type === Syntax.ArrayPattern && right?.type === Syntax.ArrayExpression) {
    const [[a, b, extra], [c, d]] = [first.left.elements, right.elements];
    const isSwap = a && b && c && d && !extra && right.elements.length === 2;
    return isSwap && isSameExpression(a, d) && isSameExpression(b, c)
      ? swapOf(a, b, statements.slice(0, 1))
      : undefined;
  }
  const held = matchBinding(statements[0]);
  const isSwap =
    held &&
    second &&
    third &&
    isSameExpression(held.value, second.left) &&
    isSameExpression(second.right, third.left) &&
    variableOf(third.right) === held.variable;
  return isSwap ? swapOf(second.left, third.left, statements.slice(0, 3)) : undefined;
}

function swapOf(first: Node, second: Node, statements: readonly Node[]): Swap | undefined {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a.type !== Syntax.MemberExpression || b.type !== Syntax.MemberExpression) return undefined;
  return a.computed && b.computed && isPath(a.object) && isSameExpression(a.object, b.object)
    ? { list: a.object, indexes: [a.property, b.property], statements }
    : undefined;
}
