// The numbers that bound a draw.
import { isAlwaysByType, isRepeatable, STRING } from "../../core/evidence";
import { constantOf } from "../../core/matching/constants";
import {
  isLiteral,
  isSameExpression,
  matchArrayItems,
  propertyName,
} from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { descendantsOf, runnerOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { resolveConstant, usesOf, variableOf } from "../../core/matching/scopes";

export function numberOf(node: Node): number | undefined {
  const value = constantOf(node);
  return typeof value === "number" ? value : undefined;
}

/** The two sides of `a + b`, `a - b` or the like. */
export function operandsOf(node: Node, operator: string): readonly [Node, Node] | undefined {
  const inner = unwrap(node);
  return inner.type === Syntax.BinaryExpression && inner.operator === operator
    ? [inner.left, inner.right]
    : undefined;
}

/** The `n` in `n + 1` or `1 + n`. */
export function beforePlusOne(node: Node): Node | undefined {
  const sides = operandsOf(node, "+");
  if (sides && isLiteral(sides[1], 1)) return sides[0];
  return sides && isLiteral(sides[0], 1) ? sides[1] : undefined;
}

/** The `n` in `n - 1`. */
export function beforeMinusOne(node: Node): Node | undefined {
  const sides = operandsOf(node, "-");
  return sides && isLiteral(sides[1], 1) ? sides[0] : undefined;
}

/** The `list` in `list.length`. */
export function measuredBy(node: Node): Node | undefined {
  const inner = unwrap(node);
  return inner.type === Syntax.MemberExpression &&
    !inner.optional &&
    propertyName(inner) === "length"
    ? inner.object
    : undefined;
}

/** Whether `amount` is the length that `list` has when the code at `site` starts. */
export function isLengthOf(amount: Node | undefined, list: Node, site: Node): boolean {
  if (!amount) return false;
  const text = constantOf(list);
  const length = typeof text === "string" ? text.length : matchArrayItems(list)?.length;
  if (length !== undefined) return numberOf(amount) === length;
  const value = resolveConstant(amount);
  const measured = measuredBy(value);
  if (!measured || !isSameExpression(measured, list) || mayHaveEffect(list)) return false;
  if (value === unwrap(amount) || isAlwaysByType(list, STRING) === "yes") return true;
  return isUntouchedBetween(list, value, site);
}

/** Whether the code from the end of `first` to the start of `second` never names the list. */
export function isUntouchedBetween(list: Node, first: Node, second: Node): boolean {
  const owner = variableOf(rootOf(list));
  const mentions = owner
    ? usesOf(owner)
    : descendantsOf(runnerOf(first)).filter((node) => isSameExpression(node, list));
  return (
    runnerOf(first) === runnerOf(second) &&
    mentions.every(({ range }) => range[0] < first.range[1] || range[0] >= second.range[0])
  );
}

/** Whether nothing in how it is written suggests a fraction, or a number too large to be exact. */
export function looksWhole(node: Node): boolean {
  const value = constantOf(node);
  if (value !== undefined) return Number.isSafeInteger(value);
  const inner = resolveConstant(node);
  if (inner.type === Syntax.ConditionalExpression)
    return [inner.consequent, inner.alternate].map(unwrap).every(isNoFraction);
  return isNoFraction(inner);
}

function isNoFraction(node: Node): boolean {
  if (node.type !== Syntax.BinaryExpression) return Number.isInteger(numberOf(node) ?? 0);
  return node.operator !== "/" && [node.left, node.right].map(unwrap).every(isNoFraction);
}

/** Whether evaluating it more or less often could show. A `valueOf` is taken to do nothing. */
export function mayHaveEffect(node: Node): boolean {
  return isRepeatable(node) === "no";
}
