import { matchMethodCall } from "./expressions";
import { isFunction, Syntax, textOf, unwrap, type Node } from "./nodes";
import { globalNameOf, resolveConstant, variableOf } from "./scopes";

const MAKING_METHODS = ["keys", "values", "entries"];
const LAZY_METHODS = ["map", "filter", "flatMap", "take", "drop"];
const ITERATOR_TYPE = /^:\s*(?:(?:Iterable|Array|Map|Set)?Iterator(?:Object)?|Generator)\s*</;

/** Whether it is written as an iterator, whose `map` and `filter` are lazy and give no array. */
export function isIterator(node: Node): boolean {
  const declared = variableOf(node)?.identifiers[0]?.typeAnnotation;
  if (declared) return ITERATOR_TYPE.test(textOf(declared));
  const value = resolveConstant(node);
  if (value.type !== Syntax.CallExpression) return false;
  const callee = resolveConstant(value.callee);
  if (isFunction(callee)) return callee.generator;
  if (textOf(unwrap(value.callee)).endsWith("[Symbol.iterator]")) return true;
  const call = matchMethodCall(value);
  if (!call) return false;
  if (LAZY_METHODS.includes(call.name))
    // Only an earlier value can be the source, which also rules out a cycle.
    return resolveConstant(call.receiver).range[1] < value.range[1] && isIterator(call.receiver);
  return (
    call.name === "matchAll" ||
    globalNameOf(call.receiver) === "Iterator" ||
    (MAKING_METHODS.includes(call.name) && call.args.length === 0)
  );
}
