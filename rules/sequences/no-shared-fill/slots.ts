// What becomes of the slots of a filled array.
import {
  aliasesOf,
  isBuiltIn,
  isChangedByCallee,
  itemsReadFrom,
  mentionsOf,
  mutationOf,
  usageOfPath,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { literalOf } from "../../core/matching/constants";
import {
  isDiscarded,
  isPath,
  isSpread,
  matchCopy,
  matchStaticCall,
  methodCalledOn,
  type MethodCall,
} from "../../core/matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { usesOf, variableOf } from "../../core/matching/scopes";
import { soleResultOf } from "../../core/matching/statements";
import { isLoopedIgnoringItems } from "../helpers/counts";

/** A change to the object in a slot, or to one that it holds. */
export interface SlotWrite {
  readonly node: Node;
  readonly isNested: boolean;
}

const COPYING_METHODS = ["slice", "concat", "filter", "toReversed", "toSorted"];
const DEEPEST_PART = 3;

/** The writes to the fill's value through a slot, up to where the file first replaces a slot. */
export function slotWritesOf({ node, receiver }: MethodCall, value: Node): SlotWrite[] {
  const named = isPath(receiver) ? mentionsOf(receiver) : [];
  const later = named.filter(({ range }) => range[0] >= node.range[1]);
  const arrays = withCopies([node, ...later]);
  const replacements = arrays.flatMap((array) => {
    const change = array === node ? undefined : mutationOf(array);
    return change?.type === Syntax.MemberExpression && change.computed ? [change] : [];
  });
  const isCollection = (): boolean => isBuiltIn(value, "Array", "Map", "Set") === "yes";
  const writesTo = (object: Node, depth: number): SlotWrite[] =>
    aliasesOf(object).flatMap((alias) => {
      const [change, user] = [mutationOf(alias), consumerOf(alias)];
      // The `add` and `set` of a date or a decimal give a new one.
      const isWrite = change
        ? change.type !== Syntax.CallExpression || isDiscarded(change) || isCollection()
        : isChangedByCallee(alias);
      if (isWrite) return [{ node: alias, isNested: depth > 0 }];
      const hasPart = user.type === Syntax.MemberExpression && user.object === wrapped(alias);
      return hasPart && depth < DEEPEST_PART ? writesTo(user, depth + 1) : [];
    });
  return arrays
    .flatMap(itemsReadFrom)
    .filter((item) => replacements.every(({ range }) => range[0] > item.range[0]))
    .flatMap((item) => writesTo(item, 0));
}

/** Each mention of the arrays, and of their shallow copies, which hold the same objects. */
function withCopies(arrays: readonly Node[]): Node[] {
  const all = new Set(arrays.flatMap((array) => aliasesOf(array)));
  for (const array of all) {
    const [method, user] = [methodCalledOn(array), consumerOf(array)];
    const copy =
      method && COPYING_METHODS.includes(method.name)
        ? method.node
        : user.type === Syntax.SpreadElement
          ? user.parent
          : matchCopy(user) && user;
    for (const alias of copy ? aliasesOf(copy) : []) all.add(alias);
  }
  return [...all];
}

/** A record that a view shows, which code is meant to replace and never to change. */
export function isRecordOfView(fill: Node, value: Node): boolean {
  const record = unwrap(value);
  if (record.type !== Syntax.ObjectExpression || record.properties.length === 0) return false;
  return callsHook(consumerOf(fill), "useState")
    ? record.properties.every((part) => !isSpread(part) && literalOf(part.value) !== undefined)
    : /\.[jt]sx$/.test(fileOf(fill).path) || ancestorsOf(fill).some(rendersOnly);
}

/** A memo, or the branch that gives placeholders while data loads. */
function rendersOnly(node: Node): boolean {
  return node.type === Syntax.IfStatement || node.type === Syntax.ConditionalExpression
    ? /loading/i.test(textOf(node.test))
    : callsHook(node, "useMemo");
}

function callsHook(node: Node, name: string): boolean {
  return node.type === Syntax.CallExpression && textOf(node.callee).split(".").at(-1) === name;
}

/** Whether the slots are replaced, or an object in them taken apart, before anything can keep them. */
export function isOnlyFiller(fill: Node, isObject: boolean): boolean {
  const user = consumerOf(fill);
  if (user.type === Syntax.SpreadElement)
    return user.parent.type === Syntax.ArrayExpression && isOnlyFiller(user.parent, isObject);
  const { name = "", args = [] } = methodCalledOn(fill) ?? {};
  if (name === "forEach") return ignoresItem(args[0]);
  if (isObject && /^(?:flat|flatMap|join)$/.test(name)) return true;
  const map = /^(?:map|flatMap)$/.test(name)
    ? args[0]
    : matchStaticCall(user, "Array", "from")?.args[1];
  if (map) return isObject ? !sharesItem(map) : ignoresItem(map);
  return /^(?:keys|fill)$/.test(name) || isLoopedIgnoringItems(fill);
}

/** As `(row) => row.fill(0)` does, which changes the one row and gives it back each time. */
function sharesItem(callback: Node): boolean {
  if (!isFunction(callback)) return false;
  const [item] = callback.params;
  if (item?.type !== Syntax.Identifier) return false;
  const result = soleResultOf(callback);
  return (
    usageOfPath(item).writes.length > 0 ||
    (result !== undefined && variableOf(result) === variableOf(item))
  );
}

function ignoresItem(callback: Node | undefined): boolean {
  const item = callback && isFunction(callback) ? callback.params[0] : callback;
  const variable = item && variableOf(item);
  return variable ? usesOf(variable).length === 0 : !item;
}
