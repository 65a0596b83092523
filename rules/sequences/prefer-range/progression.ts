// Callbacks that only shift or stretch their index, as `(_, i) => start + i * step` does.
import { isRepeatable } from "../../core/evidence";
import { isCast } from "../../core/matching/casts";
import {
  descendantsOf,
  Syntax,
  textOf,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { mentions, variableOf } from "../../core/matching/scopes";
import { soleResultOf } from "../../core/matching/statements";

/** Item k is `start + k * step`. With neither, it is k. */
export interface Progression {
  readonly start?: Node;
  readonly step?: Node;
  /** The steps are subtracted. */
  readonly descends?: boolean;
}

export function matchProgression(callback: FunctionNode, index: Node): Progression | undefined {
  const [result, variable] = [soleResultOf(callback), variableOf(index)];
  if (!result || !variable || isCast(result) || hasOwnType(callback)) return undefined;
  const isIndex = (node: Node): boolean =>
    node.type === Syntax.Identifier && variableOf(node) === variable;
  const isFixed = (node: Node): boolean =>
    !mentions(node, variable) && !readsOwnThis(node, callback) && isRepeatable(node) !== "no";
  const matchSteps = (node: Node): Progression | undefined => {
    if (isIndex(node)) return {};
    if (node.type !== Syntax.BinaryExpression || node.operator !== "*") return undefined;
    const [counter, step] = isIndex(node.left) ? [node.left, node.right] : [node.right, node.left];
    return isIndex(counter) && isFixed(step) ? { step } : undefined;
  };

  if (isIndex(result)) return {};
  // A bare `i * 2` reads better as it is than as a step.
  if (result.type !== Syntax.BinaryExpression || !["+", "-"].includes(result.operator))
    return undefined;
  const { left, right } = result;
  const descends = result.operator === "-";
  const [start, counted] = descends || isFixed(left) ? [left, right] : [right, left];
  const steps = isFixed(start) ? matchSteps(counted) : undefined;
  return steps && { ...steps, start, descends };
}

function hasOwnType({ returnType }: FunctionNode): boolean {
  return Boolean(returnType) && textOf(returnType?.typeAnnotation as Node) !== "number";
}

function readsOwnThis(node: Node, callback: FunctionNode): boolean {
  return (
    callback.type !== Syntax.ArrowFunctionExpression &&
    descendantsOf(node).some(({ type }) => type === Syntax.ThisExpression)
  );
}
