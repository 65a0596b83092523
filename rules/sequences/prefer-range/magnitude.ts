// How far from 0 a whole number can be. `sequence` throws past the safe integers, and starts at 0 for -0.
import { COUNT, flowInto, isAlways } from "../../core/evidence";
import { literalOf } from "../../core/matching/constants";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { reassignmentsOf, variableOf } from "../../core/matching/scopes";

/** No length or index is larger, and no counter gets this far. */
export const LARGEST_COUNT = 2 ** 32;

/** Infinity if the number may grow without limit, or be -0. */
export function magnitudeOf(expression: Node, outer: readonly Node[] = []): number {
  const node = unwrap(expression);
  const value = literalOf(node);
  if (typeof value === "number") return Object.is(value, -0) ? Infinity : Math.abs(value);
  if (outer.includes(node)) return Infinity;
  const of = (part: Node): number => magnitudeOf(part, [...outer, node]);
  if (node.type === Syntax.BinaryExpression) {
    const { left, operator, right } = node;
    if (operator !== "*") return /^[-+]$/.test(operator) ? of(left) + of(right) : LARGEST_COUNT;
    const isUnsigned = [left, right].every((factor) => isAlways(factor, COUNT) === "yes");
    return isUnsigned ? of(left) * of(right) : Infinity;
  }
  if (node.type === Syntax.AssignmentExpression && node.operator !== "=") return Infinity;
  const variable = variableOf(node);
  const changes = variable ? reassignmentsOf(variable) : [];
  if (!changes.every(isSetOrCounted)) return Infinity;
  const sources = flowInto(node).sources.filter((source) => !isCounting(source));
  const isCounter = sources.length === 0 || changes.length > 0;
  return Math.max(isCounter ? LARGEST_COUNT : 0, ...sources.map(of));
}

function isSetOrCounted({ parent }: Node): boolean {
  return (
    parent?.type !== Syntax.AssignmentExpression || parent.operator === "=" || isCounting(parent)
  );
}

/** `n++`, or `n += 10`. */
function isCounting(node: Node): boolean {
  if (node.type !== Syntax.AssignmentExpression) return node.type === Syntax.UpdateExpression;
  const amount = literalOf(node.right);
  return node.operator === "+=" && typeof amount === "number" && amount <= 1024;
}
