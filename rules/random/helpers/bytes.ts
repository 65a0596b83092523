// Small random integers that come from a secure source.
import type { TSESTree } from "@typescript-eslint/utils";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { callOf } from "../../core/matching/calls";
import {
  isSpread,
  matchConstruction,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
} from "../../core/matching/expressions";
import { globalPathOf } from "../../core/matching/imports";
import {
  consumerOf,
  isFunction,
  Syntax,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  Definition,
  globalNameOf,
  isExported,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { lastNameOf, occurrencesOf, resultsOf, valuesGivenTo, variableHolding } from "./bindings";
import { cryptoExportOf } from "./draws";

export const BYTE = 256;

/** Wider items leave a bias too small to matter. */
const RANGES: ReadonlyMap<string | undefined, number> = new Map([
  ["Uint8Array", BYTE],
  ["Uint16Array", 65536],
]);

export interface RandomArray {
  /** How many values an item can have. */
  readonly range: number;
  readonly length: Node | undefined;
}

/** How many copies, variables and functions are looked through. */
const DEEPEST = 6;

/** An array of random bytes or 16-bit words, wherever it has been copied to or kept. */
export function matchRandomArray(node: Node, depth = 0): RandomArray | undefined {
  if (depth > DEEPEST) return undefined;
  const value = unwrap(node);
  const inner = (part: Node): RandomArray | undefined => matchRandomArray(part, depth + 1);
  // The length of what is cut, or is made elsewhere, is not to be had here.
  const anyOf = (parts: readonly Node[]): RandomArray | undefined => {
    const range = parts.map(inner).find(Boolean)?.range;
    return range === undefined ? undefined : { range, length: undefined };
  };
  if (value.type === Syntax.AwaitExpression) return anyOf([value.argument]);
  if (value.type === Syntax.ConditionalExpression)
    return anyOf([value.consequent, value.alternate]);
  if (value.type === Syntax.Identifier || value.type === Syntax.MemberExpression) {
    const constant = resolveConstant(value);
    const isFilled = occurrencesOf(value).some((use) => isFill(consumerOf(use)));
    const poured = anyOf(occurrencesOf(value).flatMap(pouredInto));
    if (constant !== value)
      return (isFilled ? matchNewArray(constant) : undefined) ?? inner(constant) ?? poured;
    if (isCalledBackWithBytes(value)) return { range: BYTE, length: undefined };
    const given = argumentsFor(value);
    if (given.length > 0) return given.every(inner) ? anyOf(given) : undefined;
    const values = valuesGivenTo(value);
    const range = isFilled ? values.map(matchNewArray).find(Boolean)?.range : undefined;
    return range === undefined ? (anyOf(values) ?? poured) : { range, length: undefined };
  }
  const copied = matchCopy(value) ?? byteCopyOf(value);
  if (copied) {
    const original = inner(copied);
    return original && (matchCopy(value) ? original : { ...original, range: BYTE });
  }
  if (value.type !== Syntax.CallExpression) return undefined;
  const borrowed = matchMethodCall(value, "call");
  const part =
    borrowed && lastNameOf(borrowed.receiver) === "slice"
      ? borrowed.args[0]
      : matchMethodCall(value, "slice", "subarray", "values")?.receiver;
  if (part) return anyOf([part]);
  const [first] = value.arguments;
  if (first && isSpread(first)) return undefined;
  if (first && isFill(value)) return matchNewArray(resolveConstant(first));
  if (first && isRandomBytes(value)) return { range: BYTE, length: first };
  const callee = resolveConstant(value.callee);
  return isFunction(callee) ? anyOf(resultsOf(callee)) : undefined;
}

/** The `bytes` of `list.set(bytes)`, `list.push(...bytes)` and `bytes.copy(list)`. */
function pouredInto(list: Node): Node[] {
  const copy = matchMethodCall(consumerOf(list), "copy");
  if (copy) return [copy.receiver];
  const member = consumerOf(list);
  const [given] = callOf(member)?.arguments ?? [];
  if (given?.type === Syntax.SpreadElement)
    return lastNameOf(member) === "push" ? [given.argument] : [];
  return given && lastNameOf(member) === "set" ? [given] : [];
}

/** The `bytes` of `randomBytes(n, (error, bytes) => …)`. */
function isCalledBackWithBytes(name: Node): boolean {
  const [definition] = variableOf(name)?.defs ?? [];
  if (definition?.type !== Definition.Parameter) return false;
  const call = consumerOf(definition.node);
  return (
    definition.node.params[1] === definition.name &&
    call.type === Syntax.CallExpression &&
    isRandomBytes(call)
  );
}

/** What the file passes for a parameter, if no other file can call its function. */
function argumentsFor(name: Node): Node[] {
  const [definition] = variableOf(name)?.defs ?? [];
  const owner = definition?.type === Definition.Parameter ? definition.node : undefined;
  const holder = owner && variableHolding(owner);
  if (!owner || !holder || isExported(holder)) return [];
  const position = (owner.params as Node[]).indexOf(definition?.name as Node);
  // A use that is no call stands for an argument that is out of sight.
  return usesOf(holder).map((use) => callOf(use)?.arguments[position] ?? use);
}

/** What `new Uint8Array(bytes)`, `Uint8Array.from(bytes)` or `Buffer.from(bytes)` copies. */
function byteCopyOf(node: Node): Node | undefined {
  const [first, second] =
    matchConstruction(node, "Uint8Array") ??
    (matchStaticCall(node, "Uint8Array", "from") ?? matchStaticCall(node, "Buffer", "from"))
      ?.args ??
    [];
  return second ? undefined : first;
}

function isRandomBytes(call: TSESTree.CallExpression): boolean {
  const callee = resolveConstant(call.callee);
  const [promised] =
    callee.type === Syntax.CallExpression && lastNameOf(callee.callee) === "promisify"
      ? callee.arguments
      : [];
  return (runtimeCallOf(call) ?? cryptoExportOf(promised ?? call.callee)) === "randomBytes";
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
  if (!variable) return undefined;
  if (reassignmentsOf(variable).length > 0) {
    // `let byte; … byte = bytes[i];`
    const [only, another] = valuesGivenTo(value).map(unwrap);
    const isItem =
      only?.type === Syntax.MemberExpression && !another && reassignmentsOf(variable).length === 1;
    return isItem && !declaratorOf(variable)?.init ? sourceOfItem(only) : undefined;
  }
  if (definition?.type === Definition.Parameter)
    return itemsGivenTo(definition.node, definition.name);
  if (definition?.type !== Definition.Variable) return undefined;
  const loop = definition.parent.parent;
  if (loop.type === Syntax.ForOfStatement && declaratorOf(variable)) return loop.right;
  const { id, init } = definition.node;
  if (loop.type === Syntax.ForOfStatement)
    return id.type === Syntax.ArrayPattern && id.elements[1] === definition.name
      ? matchMethodCall(loop.right, "entries")?.receiver
      : undefined;
  return id.type === Syntax.ArrayPattern && definition.name.parent === id
    ? (init ?? undefined)
    : undefined;
}

function itemsGivenTo(callback: Node, parameter: Node): Node | undefined {
  if (!isFunction(callback)) return undefined;
  const position = (callback.params as Node[]).indexOf(parameter);
  const [call, given] = [consumerOf(callback), wrapped(callback)];
  const from =
    matchStaticCall(call, "Array", "from") ?? matchStaticCall(call, "Uint8Array", "from");
  if (from) return from.args[1] === given && position === 0 ? from.args[0] : undefined;
  const method = matchMethodCall(call, "map", "flatMap", "forEach", "reduce");
  return method?.args[0] === given && position === (method.name === "reduce" ? 1 : 0)
    ? method.receiver
    : undefined;
}

function isFill(node: Node): boolean {
  if (node.type !== Syntax.CallExpression || node.arguments.length !== 1) return false;
  return (
    // Its owner is often `window.crypto || window.msCrypto`.
    lastNameOf(node.callee) === "getRandomValues" ||
    globalPathOf(node.callee) === "crypto.getRandomValues" ||
    ["getRandomValues", "randomFillSync"].includes(cryptoExportOf(node.callee) ?? "")
  );
}

function matchNewArray(node: Node): RandomArray | undefined {
  const allocated = matchStaticCall(node, "Buffer", "alloc", "allocUnsafe");
  if (allocated) return { range: BYTE, length: allocated.args[0] };
  if (node.type !== Syntax.NewExpression) return undefined;
  const range = RANGES.get(globalNameOf(node.callee));
  const [length, another] = node.arguments;
  return range === undefined ? undefined : { range, length: another ? undefined : length };
}
