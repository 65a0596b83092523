// Random integers that are made by scaling and rounding `Math.random()`.
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { globalCalleeOf, isLiteral, matchStaticCall } from "../../core/matching/expressions";
import { importedAs } from "../../core/matching/imports";
import { ancestorsOf, isWrapper, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { operandsOf } from "./amounts";

export interface Draw {
  readonly node: Node;
  /** "truncate" is `Math.trunc` or `parseInt`, and "bits" the same by `| 0` or `~~`. `randomInt` is "exact". */
  readonly rounding: "floor" | "ceil" | "round" | "truncate" | "bits" | "exact";
  /** What `Math.random()` is multiplied by. */
  readonly span: Node;
  /** What is added before rounding. */
  readonly offset?: Node;
  /** Whether the offset is taken away instead. */
  readonly isSubtracted?: boolean;
}

export const STUBS_NO_LONGER_APPLY = "a test that stubs Math.random no longer controls it";

/** That change, unless the draw is secure already. */
export function stubsOf({ rounding }: Draw): string[] {
  return rounding === "exact" ? [] : [STUBS_NO_LONGER_APPLY];
}

export function isMathRandom(node: Node): boolean {
  return matchStaticCall(node, "Math", "random")?.args.length === 0;
}

export function matchDraw(node: Node): Draw | undefined {
  const inner = unwrap(node);
  const exact = spanOfRandomInt(inner);
  if (exact) return { node: inner, rounding: "exact", span: exact };
  const [rounding, operand] = matchRounding(inner) ?? [];
  if (!rounding || !operand) return undefined;
  const [product, taken] = operandsOf(operand, "-") ?? [];
  const span = product && spanOf(product);
  if (span) return { node: inner, rounding, span, offset: taken, isSubtracted: true };
  const [left, right] = operandsOf(operand, "+") ?? [operand];
  const [first, second] = [spanOf(left), right && spanOf(right)];
  if (first) return second ? undefined : { node: inner, rounding, span: first, offset: right };
  return second && { node: inner, rounding, span: second, offset: left };
}

/** No draw has more nodes than this between it and its `Math.random()`. */
const DEEPEST_CALL = 4;

/** The draw that this call of `Math.random` is the source of. */
export function drawFrom(call: Node): Draw | undefined {
  if (!isMathRandom(call)) return undefined;
  const [draw] = ancestorsOf(call)
    .filter((node) => !isWrapper(node))
    .slice(0, DEEPEST_CALL)
    .flatMap((node) => matchDraw(node) ?? []);
  const isInBound = (bound: Node | undefined): boolean =>
    bound !== undefined && bound.range[0] <= call.range[0] && call.range[1] <= bound.range[1];
  return draw && !isInBound(draw.span) && !isInBound(draw.offset) ? draw : undefined;
}

/** Whether it gives each of 0 to `span - 1` equally often. */
export function isBelowSpan({ rounding, offset }: Draw): boolean {
  return !offset && rounding !== "ceil" && rounding !== "round";
}

function matchRounding(node: Node): readonly [Draw["rounding"], Node | undefined] | undefined {
  if (node.type === Syntax.BinaryExpression) {
    if (["|", ">>", ">>>", "<<"].includes(node.operator) && isLiteral(node.right, 0))
      return ["bits", node.left];
    return node.operator === "|" && isLiteral(node.left, 0) ? ["bits", node.right] : undefined;
  }
  if (node.type === Syntax.UnaryExpression) {
    const inner = unwrap(node.argument);
    const isTwice = inner.type === Syntax.UnaryExpression && inner.operator === "~";
    return node.operator === "~" && isTwice ? ["bits", inner.argument] : undefined;
  }
  if (node.type === Syntax.CallExpression && globalCalleeOf(node)?.endsWith("parseInt")) {
    const [number, radix] = node.arguments;
    return !radix || isLiteral(radix, 10) ? ["truncate", number] : undefined;
  }
  const call = matchStaticCall(node, "Math", "floor", "ceil", "round", "trunc");
  if (call?.args.length !== 1) return undefined;
  return [call.name === "trunc" ? "truncate" : (call.name as Draw["rounding"]), call.args[0]];
}

function spanOf(product: Node): Node | undefined {
  const sides = operandsOf(product, "*");
  if (sides && isMathRandom(sides[0])) return sides[1];
  return sides && isMathRandom(sides[1]) ? sides[0] : undefined;
}

function spanOfRandomInt(node: Node): Node | undefined {
  if (node.type !== Syntax.CallExpression) return undefined;
  const [first, second, options] = node.arguments;
  if (!first || options || (second && !isLiteral(first, 0))) return undefined;
  const isRandomInt =
    runtimeCallOf(node) === "randomInt" || cryptoExportOf(node.callee) === "randomInt";
  return isRandomInt ? (second ?? first) : undefined;
}

/** The name of the function of `node:crypto` that an expression is. */
export function cryptoExportOf(node: Node): string | undefined {
  const imported = importedAs(node);
  return imported && /^(?:node:)?crypto$/.test(imported.module) ? imported.path.at(-1) : undefined;
}
