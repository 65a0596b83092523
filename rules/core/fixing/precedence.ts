import { Syntax, type Node } from "../matching/nodes";

/** How tightly the place where an expression is put binds it. */
export type Slot =
  /** An argument, an initializer, an arrow's body. */
  | "value"
  /** The right side of `??`. */
  | "fallback"
  /** What a unary operator, a `.` or a call applies to. */
  | "operand";

const LOOSE: readonly Syntax[] = [
  ...[Syntax.ArrowFunctionExpression, Syntax.AssignmentExpression],
  ...[Syntax.ConditionalExpression, Syntax.YieldExpression],
];
const COMPOUND: readonly Syntax[] = [
  ...[
    Syntax.BinaryExpression,
    Syntax.LogicalExpression,
    Syntax.UnaryExpression,
    Syntax.UpdateExpression,
  ],
  ...[
    Syntax.AwaitExpression,
    Syntax.TSAsExpression,
    Syntax.TSSatisfiesExpression,
    Syntax.TSTypeAssertion,
  ],
];

export function needsParentheses(node: Node, slot: Slot): boolean {
  if (node.type === Syntax.SequenceExpression) return true;
  if (slot === "value") return false;
  if (LOOSE.includes(node.type)) return true;
  if (slot === "operand") return COMPOUND.includes(node.type);
  return node.type === Syntax.LogicalExpression
    ? node.operator !== "??"
    : node.type === Syntax.TSAsExpression || node.type === Syntax.TSSatisfiesExpression;
}

/** Whether a statement that starts with this text would continue an unterminated one before it. */
export function continuesStatement(text: string): boolean {
  return /^[([`+\-*/<]/.test(text.replace(/^(?:\s|\/\*[^]*?\*\/|\/\/.*)*/, ""));
}
