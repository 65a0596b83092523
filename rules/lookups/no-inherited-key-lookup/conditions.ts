import { stripNegation } from "../../core/matching/expressions";
import { ancestorsOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { alwaysExits, statementsIn } from "../../core/matching/statements";
import { perNode } from "../../core/memory";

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
        return exitsIn(parent ?? child)
          .filter(({ range }) => range[1] <= child.range[0])
          .flatMap(({ test }) => partsOf(test, false));
    }
  });
}

const exitsIn = perNode((block: Node) =>
  statementsIn(block)
    .filter((statement) => statement.type === Syntax.IfStatement)
    .filter(({ consequent }) => alwaysExits(consequent)),
);

function partsOf(condition: Node, isTrue: boolean): Condition[] {
  const { operand, negated } = stripNegation(condition);
  const [test, holds] = [unwrap(operand), isTrue !== negated];
  if (test.type === Syntax.LogicalExpression && test.operator === (holds ? "&&" : "||"))
    return [...partsOf(test.left, holds), ...partsOf(test.right, holds)];
  return [{ test, holds }];
}
