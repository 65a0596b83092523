import { mentionsOf } from "../../core/evidence";
import { isSameExpression } from "../../core/matching/expressions";
import { consumerOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";

export interface Lookup {
  /** `object[key]` or `key in object`. */
  readonly node: Node;
  readonly object: Node;
  readonly key: Node;
}

export function matchLookup(node: Node): Lookup | undefined {
  if (node.type === Syntax.BinaryExpression)
    return node.operator === "in" ? { node, object: node.right, key: node.left } : undefined;
  return node.type === Syntax.MemberExpression && node.computed
    ? { node, object: node.object, key: node.property }
    : undefined;
}

/** Whether the node is a lookup of the same key in the same object, and of `type` if one is given. */
export function looksUp(node: Node, { object, key }: Lookup, type?: Syntax): boolean {
  const other = matchLookup(unwrap(node));
  return (
    other !== undefined &&
    (!type || other.node.type === type) &&
    isSameExpression(other.object, object) &&
    isSameExpression(other.key, key)
  );
}

export function isFilledByKey(object: Node): boolean {
  return mentionsOf(object).some((mention) => {
    const entry = consumerOf(mention);
    return entry.type === Syntax.MemberExpression && matchLookup(entry) && isWritten(entry);
  });
}
