// Arrays that are built only to have so many items.
import { isInvocation } from "./calls";
import {
  isLiteral,
  isPath,
  isSpread,
  isUndefined,
  keyName,
  matchMethodCall,
  matchStaticCall,
} from "./expressions";
import { importedAs } from "./imports";
import { isInert } from "./inert";
import { isFunction, Syntax, unwrap, type Node } from "./nodes";
import { globalNameOf, variableOf } from "./scopes";
import { soleResultOf } from "./statements";

export interface Counted {
  readonly count: Node;
  /** What reads the count: `Array(n)`, `{ length: n }` or lodash's `range(n)`. Each has its quirks. */
  readonly reader: "array" | "length" | "lodash";
  readonly items: "holes" | "undefined" | "filler" | "indexes";
  /** What it is filled with, which a rewrite drops. */
  readonly fillers?: readonly Node[];
  /** The imported name that it is built with. */
  readonly imported?: Node;
}

/** An array of `count` holes, undefineds, copies of one value, or indexes. */
export function matchCountedArray(node: Node): Counted | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.ArrayExpression) {
    const [only, another] = inner.elements;
    return only && another === undefined && isSpread(only)
      ? matchCountedIterable(only.argument)
      : undefined;
  }
  if (!isInvocation(inner)) return undefined;
  const [first, second] = inner.arguments;
  if (globalNameOf(inner.callee) === "Array") {
    return first && !second && !isSpread(first)
      ? { count: first, reader: "array", items: "holes" }
      : undefined;
  }
  return matchFill(inner) ?? matchFrom(inner) ?? matchLodashRange(inner);
}

/** What `Array.from` takes: the same arrays, their `keys()`, or `{ length }`. */
export function matchCountedSource(node: Node): Counted | undefined {
  const object = unwrap(node);
  if (object.type !== Syntax.ObjectExpression) return matchCountedIterable(node);
  const [only, another] = object.properties;
  const isLength =
    only?.type === Syntax.Property &&
    only.kind === "init" &&
    !only.method &&
    keyName(only.key, only.computed) === "length";
  return isLength && !another
    ? { count: only.value, reader: "length", items: "undefined" }
    : undefined;
}

/** Iterating reads a hole as `undefined`. */
export function matchCountedIterable(node: Node): Counted | undefined {
  const keys = matchMethodCall(node, "keys");
  const array = matchCountedArray(keys?.args.length === 0 ? keys.receiver : node);
  if (!array) return undefined;
  if (keys) return { ...array, items: "indexes" };
  return array.items === "holes" ? { ...array, items: "undefined" } : array;
}

function matchFill(node: Node): Counted | undefined {
  const fill = matchMethodCall(node, "fill");
  const [value, start] = fill?.args ?? [];
  // The value is dropped, so evaluating it must do nothing.
  const array =
    fill && !start && (!value || isInert(value) || isPath(value))
      ? matchCountedArray(fill.receiver)
      : undefined;
  if (!array) return undefined;
  return !value || isUndefined(value)
    ? { ...array, items: "undefined" }
    : { ...array, items: "filler", fillers: [...(array.fillers ?? []), value] };
}

function matchFrom(node: Node): Counted | undefined {
  const applied = matchStaticCall(node, "Array", "apply");
  const [receiver, spread] = applied?.args.length === 2 ? applied.args : [];
  if (receiver && spread && (isLiteral(receiver, null) || isUndefined(receiver))) {
    const source = matchCountedSource(spread);
    // `Array(5)` is not `[5]`, so only items that are no numbers come through as they are.
    return source?.items === "undefined" ? source : undefined;
  }
  const [from, map, thisArg] = matchStaticCall(node, "Array", "from")?.args ?? [];
  const source = from && !thisArg ? matchCountedSource(from) : undefined;
  if (!map) return source;
  return source && givesIndex(map) ? { ...source, items: "indexes" } : undefined;
}

/** `(_, i) => i` */
function givesIndex(node: Node): boolean {
  const callback = unwrap(node);
  if (!isFunction(callback)) return false;
  const [item, index, extra] = callback.params;
  const result = soleResultOf(callback);
  const isPlain = item?.type === Syntax.Identifier && index?.type === Syntax.Identifier && !extra;
  return isPlain && result !== undefined && variableOf(result) === variableOf(index);
}

function matchLodashRange(node: Node): Counted | undefined {
  if (node.type !== Syntax.CallExpression || node.optional || node.arguments.some(isSpread))
    return undefined;
  const [first, second, step] = node.arguments;
  const count = second ? (first && isLiteral(first, 0) ? second : undefined) : first;
  const imported = count && !step ? importedAs(node.callee) : undefined;
  const name = imported && [imported.module.replace(/\.js$/, ""), ...imported.path].join("/");
  return count && /^lodash(?:-es)?[./]range$/.test(name ?? "")
    ? { count, reader: "lodash", items: "indexes", imported: imported?.local }
    : undefined;
}
