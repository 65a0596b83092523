import type { TSESTree } from "@typescript-eslint/utils";
import { FALSY, NULLISH, type Kinds } from "../../core/evidence";
import {
  isPath,
  isSameExpression,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import { evaluatedIn, Syntax, unwrap, type Node } from "../../core/matching/nodes";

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

/** `map.get(key) ?? fallback`, or the same with `||`. */
export function matchDefaulted(node: Node):
  | {
      readonly lookup: Lookup;
      readonly get: Node;
      readonly missesOn: Kinds;
      readonly fallback: Node;
    }
  | undefined {
  const choice = unwrap(node);
  if (choice.type !== Syntax.LogicalExpression || choice.operator === "&&") return undefined;
  const lookup = matchLookup(choice.left, "get");
  const missesOn = choice.operator === "??" ? NULLISH : FALSY;
  return lookup && { lookup, get: choice.left, missesOn, fallback: choice.right };
}

/** Whether the map or the key could depend on a property of this name, on whatever object. */
export function mayReadProperty({ map, key }: Lookup, name: string): boolean {
  // What changes the length also changes an index.
  const matches = (read = name): boolean =>
    read === name || (name === "length" && /^\d/.test(read));
  return [map, key]
    .flatMap(evaluatedIn)
    .some(
      (part) =>
        part.type === Syntax.CallExpression ||
        (part.type === Syntax.MemberExpression && matches(propertyName(part))),
    );
}
