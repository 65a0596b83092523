import { parenthesesAround } from "../matching/casts";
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

const FLOW_CASTS = ["AsExpression", "AsConstExpression"];

export function needsParentheses(node: Node, slot: Slot): boolean {
  const type: string = node.type;
  // The parentheses of Flow's `(value: Type)` are outside its node.
  if (node.type === Syntax.SequenceExpression || type === "TypeCastExpression") return true;
  if (slot === "value") return false;
  if (LOOSE.includes(node.type) || FLOW_CASTS.includes(type)) return true;
  if (slot === "operand") return COMPOUND.includes(node.type);
  return node.type === Syntax.LogicalExpression
    ? node.operator !== "??"
    : node.type === Syntax.TSAsExpression || node.type === Syntax.TSSatisfiesExpression;
}

/** Whether the node starts what follows a `new`, which would take a call there for its own. */
export function startsConstructor(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.type === Syntax.NewExpression)
    return parent.callee === node && parenthesesAround(node).length === 0;
  // A node in parentheses starts after its parent does.
  return parent.range[0] === node.range[0] && startsConstructor(parent);
}

/** Whether a statement that starts with this text would continue an unterminated one before it. */
export function continuesStatement(text: string): boolean {
  return /^[([`+\-*/<]/.test(text.replace(/^(?:\s|\/\*[^]*?\*\/|\/\/.*)*/, ""));
}
