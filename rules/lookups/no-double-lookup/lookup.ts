import type { TSESTree } from "@typescript-eslint/utils";
import { isPath, isSameExpression, matchMethodCall } from "../../core/matching/expressions";
import type { Node } from "../../core/matching/nodes";

type Method = "get" | "has" | "set" | "add" | "delete";

/** A call such as `map.get(key)`. A Set is a `map` here too, and its item a `key`. */
export interface Lookup {
  readonly call: TSESTree.CallExpression;
  readonly map: Node;
  readonly key: Node;
}

export function matchLookup(node: Node | undefined, method: Method): Lookup | undefined {
  const call = node && matchMethodCall(node, method);
  const key = call?.args.length === (method === "set" ? 2 : 1) ? call.args[0] : undefined;
  return call && key && isPath(call.receiver)
    ? { call: call.node, map: call.receiver, key }
    : undefined;
}

/** A call of `method` on the same map with the same key as `first`. */
export function matchRepeat(
  first: Lookup,
  node: Node | undefined,
  method: Method,
): Lookup | undefined {
  const other = matchLookup(node, method);
  return other && isSameExpression(first.map, other.map) && isSameExpression(first.key, other.key)
    ? other
    : undefined;
}

/** The value in a `set` with the same map and key as `first`. */
export function valueSetBy(first: Lookup, node: Node | undefined): Node | undefined {
  return matchRepeat(first, node, "set")?.call.arguments[1];
}
