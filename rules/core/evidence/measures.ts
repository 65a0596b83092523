import { propertyName } from "../matching/expressions";
import { Syntax, type Node } from "../matching/nodes";
import { resolveConstant } from "../matching/scopes";
import { checkedType } from "./types/checker";
import { inferType, measureOf } from "./types/inference";

/** The `length` or `size` of a built-in, which a type calls a number and which is a count. */
export function isMeasure(node: Node): boolean {
  const member = resolveConstant(node);
  if (member.type !== Syntax.MemberExpression) return false;
  const name = propertyName(member);
  return (
    (name === "length" || name === "size") &&
    [inferType, checkedType].some((typeOf) => name === measureOf(typeOf(member.object)))
  );
}
