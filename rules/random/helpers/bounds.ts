// The arguments of the `randomInt` that gives what a draw gives.
import { literalOf } from "../../core/matching/constants";
import { isLiteral, isSameExpression } from "../../core/matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import { beforePlusOne, looksWhole, mayHaveEffect, numberOf, operandsOf } from "./amounts";
import type { Draw } from "./draws";

export interface Bounds {
  /** The draw, with any sum that the bounds take in. */
  readonly node: Node;
  readonly args: readonly (Node | string)[];
}

const INCLUSIVE = "{ inclusive: true }";
/** Beyond this, `| 0` wraps round to negative numbers. */
const WIDEST_FOR_BITS = 2 ** 31;

export function boundsOf({ node, rounding, span, offset, isSubtracted }: Draw): Bounds | undefined {
  const size = numberOf(span) ?? 1;
  if (rounding === "round" || isSubtracted || size < 1 || !looksWhole(span)) return undefined;
  if (rounding === "bits" && size > WIDEST_FOR_BITS) return undefined;
  if (rounding === "ceil") return offset ? undefined : { node, args: ["1", span, INCLUSIVE] };
  if (offset) {
    // Truncating rounds a negative number up.
    const isFloored = rounding === "floor" || (numberOf(offset) ?? -1) >= 0;
    const args = isFloored ? shifted(span, offset) : undefined;
    return args && { node, args };
  }
  const sum = consumerOf(node);
  const isSum = sum.type === Syntax.BinaryExpression && sum.operator === "+";
  const args = isSum ? shifted(span, sum.left === wrapped(node) ? sum.right : sum.left) : undefined;
  return args ? { node: sum, args } : { node, args: [span] };
}

/** The bounds of `min` plus an integer below `span`, where the code shows the upper one. */
function shifted(span: Node, min: Node): Bounds["args"] | undefined {
  if (!looksWhole(min) || mayHaveEffect(min)) return undefined;
  if (isLiteral(min, 1)) return [min, span, INCLUSIVE];
  const [size, first] = [literalOf(span), literalOf(min)];
  if (typeof size === "number" && typeof first === "number")
    return Number.isSafeInteger(first + size) ? [min, String(first + size)] : undefined;
  const width = beforePlusOne(span);
  const [end, start] = operandsOf(width ?? span, "-") ?? [];
  if (!end || !start || !isSameExpression(start, min)) return undefined;
  const last = width ? end : beforePlusOne(end);
  return last ? [min, last, INCLUSIVE] : [min, end];
}
