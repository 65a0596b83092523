// A counted array that is mapped, and what its callback needs.
import type { TSESTree } from "@typescript-eslint/utils";
import { isCast } from "../../core/matching/casts";
import { matchCountedArray, matchCountedSource, type Counted } from "../../core/matching/counting";
import { matchMethodCall, matchStaticCall, methodCalledOn } from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import { tagsOf } from "../../core/matching/jsdoc";
import {
  isFunction,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, resolveConstant, usesOf, variableOf } from "../../core/matching/scopes";

/** `source.map(callback)` or `Array.from(source, callback)`. */
export interface Mapping {
  readonly source: Counted;
  readonly callback: Node;
  readonly isFrom: boolean;
  readonly resultType: Node | undefined;
}

export function matchMapping(node: TSESTree.CallExpression): Mapping | undefined {
  const call = matchMethodCall(node, "map") ?? matchStaticCall(node, "Array", "from");
  if (!call) return undefined;
  const isFrom = call.name === "from";
  const [items, callback, thisArg] = isFrom ? call.args : [call.receiver, ...call.args];
  if (!items || !callback || thisArg) return undefined;
  const source = isFrom ? matchCountedSource(items) : matchCountedArray(items);
  // When this is itself the range of an outer mapping, that one is rewritten whole.
  const isMappedAgain = source !== undefined && isFrom && isSourceOfMapping(node);
  return source && !isMappedAgain
    ? { source, callback, isFrom, resultType: node.typeArguments?.params.at(-1) }
    : undefined;
}

function isSourceOfMapping(node: Node): boolean {
  const outer = methodCalledOn(node)?.node;
  const mapping = outer && matchMapping(outer);
  return mapping !== undefined && matchCallback(mapping) !== undefined;
}

interface Callback {
  /** Set if it is written in place, so that its parameters can be changed. */
  readonly inline?: FunctionNode;
  /** The parameter to keep. */
  readonly index?: Node;
  readonly usesIndex: boolean;
}

/** A callback that needs nothing but the index, which is all that `times` passes. */
export function matchCallback({ callback, source }: Mapping): Callback | undefined {
  const target = resolveConstant(callback);
  if (!isFunction(target) || seesAllArguments(target)) return undefined;
  const isIndexFirst = source.items === "indexes";
  if (target !== callback || isCast(callback)) {
    const takesNothingElse =
      target.params.length <= (isIndexFirst ? 1 : 0) && target.params.every(isPlain);
    return takesNothingElse && !isAnnotated(callback) && !mayBeUnset(callback)
      ? { usesIndex: target.params.length > 0 }
      : undefined;
  }
  // Its JSDoc speaks of the old parameters, and would type nothing anywhere else.
  if (tagsOf(target, "param", "returns", "return", "template").length > 0) return undefined;
  // A function that calls itself by name passes its own arguments.
  if (target.id && isUsed(target.id)) return undefined;
  const used = target.params.filter((parameter) => !isPlain(parameter) || isUsed(parameter));
  const [index, another] = used;
  const position = index ? target.params.indexOf(index) : 1;
  const isIndex =
    (position === 1 || (position === 0 && isIndexFirst)) && (!index || isPlain(index));
  return isIndex && !another
    ? { inline: target, index, usesIndex: index !== undefined }
    : undefined;
}

function isPlain(parameter: Node): boolean {
  return parameter.type === Syntax.Identifier && parameter.name !== "this";
}

function isUsed(name: Node): boolean {
  const variable = variableOf(name);
  return variable === undefined || usesOf(variable).length > 0 || variable.defs.length > 1;
}

/** Through `arguments`, or `eval`, a function can read what it did not name. */
function seesAllArguments(node: FunctionNode): boolean {
  return (
    /\beval\b/.test(textOf(node)) ||
    (node.type !== Syntax.ArrowFunctionExpression && /\barguments\b/.test(textOf(node)))
  );
}

/** `Array.from` takes the `undefined` of a `var` that is not yet set, and `times` does not. */
function mayBeUnset(callback: Node): boolean {
  const variable = variableOf(callback);
  return (
    variable !== undefined && declaratorOf(variable)?.parent.kind === "var" && !isInert(callback)
  );
}

/** A declared type may ask for more arguments than the function that it holds takes. */
function isAnnotated(callback: Node): boolean {
  return (
    callback !== unwrap(callback) || Boolean(variableOf(callback)?.identifiers[0]?.typeAnnotation)
  );
}
