// Small random integers that come from a secure source.
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import {
  isSpread,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
} from "../../core/matching/expressions";
import { globalPathOf } from "../../core/matching/imports";
import { consumerOf, isFunction, Syntax, wrapped, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  Definition,
  globalNameOf,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { cryptoExportOf } from "./draws";

/** Wider items leave a bias too small to matter. */
const RANGES: ReadonlyMap<string | undefined, number> = new Map([
  ["Uint8Array", 256],
  ["Uint16Array", 65536],
]);

export interface RandomArray {
  /** How many values an item can have. */
  readonly range: number;
  readonly length: Node | undefined;
}

/** An array of random bytes or 16-bit words, or a plain copy of one. */
export function matchRandomArray(node: Node): RandomArray | undefined {
  const copied = matchCopy(node);
  if (copied) return matchRandomArray(copied);
  const value = resolveConstant(node);
  const variable = variableOf(node);
  if (value.type === Syntax.NewExpression)
    return variable && fillsOf(variable).length > 0 ? matchNewArray(value) : undefined;
  if (value.type !== Syntax.CallExpression) return undefined;
  const [first] = value.arguments;
  if (!first || isSpread(first)) return undefined;
  if (isFill(value)) return matchNewArray(resolveConstant(first));
  const name = runtimeCallOf(value) ?? cryptoExportOf(value.callee);
  return name === "randomBytes" ? { range: 256, length: first } : undefined;
}

/** The statements that fill a variable's array with random values. */
export function fillsOf(variable: Variable): Node[] {
  return usesOf(variable)
    .map(consumerOf)
    .filter(isFill)
    .map(consumerOf)
    .filter(
      ({ type, parent }) =>
        type === Syntax.ExpressionStatement &&
        (parent.type === Syntax.BlockStatement || parent.type === Syntax.Program),
    );
}

/** The array that the expression is an item of. It may be read, looped over or passed to a callback. */
export function sourceOfItem(node: Node): Node | undefined {
  const value = resolveConstant(node);
  if (value.type === Syntax.MemberExpression) return value.computed ? value.object : undefined;
  const read = matchMethodCall(value, "at", "readUInt8", "readUint8");
  if (read) return read.receiver;
  const variable = variableOf(value);
  const [definition] = variable?.defs ?? [];
  if (!variable || reassignmentsOf(variable).length > 0) return undefined;
  if (definition?.type === Definition.Parameter)
    return itemsGivenTo(definition.node, definition.name);
  if (definition?.type !== Definition.Variable) return undefined;
  const loop = definition.parent.parent;
  if (loop.type === Syntax.ForOfStatement && declaratorOf(variable)) return loop.right;
  const { id, init } = definition.node;
  return id.type === Syntax.ArrayPattern && definition.name.parent === id
    ? (init ?? undefined)
    : undefined;
}

function itemsGivenTo(callback: Node, parameter: Node): Node | undefined {
  if (!isFunction(callback)) return undefined;
  const position = (callback.params as Node[]).indexOf(parameter);
  const [call, given] = [consumerOf(callback), wrapped(callback)];
  const from = matchStaticCall(call, "Array", "from");
  if (from) return from.args[1] === given && position === 0 ? from.args[0] : undefined;
  const method = matchMethodCall(call, "map", "forEach", "reduce");
  return method?.args[0] === given && position === (method.name === "reduce" ? 1 : 0)
    ? method.receiver
    : undefined;
}

function isFill(node: Node): boolean {
  if (node.type !== Syntax.CallExpression || node.arguments.length !== 1) return false;
  return (
    globalPathOf(node.callee) === "crypto.getRandomValues" ||
    ["getRandomValues", "randomFillSync"].includes(cryptoExportOf(node.callee) ?? "")
  );
}

function matchNewArray(node: Node): RandomArray | undefined {
  if (node.type !== Syntax.NewExpression) return undefined;
  const range = RANGES.get(globalNameOf(node.callee));
  const [length, another] = node.arguments;
  return range === undefined ? undefined : { range, length: another ? undefined : length };
}
