import { stripNegation } from "../../core/matching/expressions";
import { ancestorsOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { alwaysExits, siblingsOf } from "../../core/matching/statements";

interface Condition {
  readonly test: Node;
  readonly holds: boolean;
}

/** What must have been true, or false, for the node to run. */
export function conditionsAt(node: Node): Condition[] {
  return [node, ...ancestorsOf(node)].flatMap((child) => {
    const { parent } = child;
    switch (parent?.type) {
      case Syntax.IfStatement:
      case Syntax.ConditionalExpression:
        return child === parent.test ? [] : partsOf(parent.test, child === parent.consequent);
      case Syntax.LogicalExpression:
        return child === parent.right ? partsOf(parent.left, parent.operator === "&&") : [];
      default:
        return siblingsOf(child).flatMap((other) =>
          other.range[1] <= child.range[0] &&
          other.type === Syntax.IfStatement &&
          alwaysExits(other.consequent)
            ? partsOf(other.test, false)
            : [],
        );
    }
  });
}

function partsOf(condition: Node, isTrue: boolean): Condition[] {
  const { operand, negated } = stripNegation(condition);
  const [test, holds] = [unwrap(operand), isTrue !== negated];
  if (test.type === Syntax.LogicalExpression && test.operator === (holds ? "&&" : "||"))
    return [...partsOf(test.left, holds), ...partsOf(test.right, holds)];
  return [{ test, holds }];
}
