import { evaluatedIn, Syntax, type Node } from "../matching/nodes";

/** Whether the expression pauses its function, which a callback cannot do for it. */
export function suspends(node: Node): boolean {
  return evaluatedIn(node).some(isPause);
}

/** The same of one node. An `await using` pauses at the end of its block. */
export function isPause(node: Node): boolean {
  return (
    node.type === Syntax.AwaitExpression ||
    node.type === Syntax.YieldExpression ||
    (node.type === Syntax.ForOfStatement && node.await) ||
    (node.type === Syntax.VariableDeclaration && node.kind === "await using")
  );
}
