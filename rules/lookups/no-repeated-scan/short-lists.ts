// Most searches in loops are over a handful of items, where a Set only costs time.
import { isSpread, matchMethodCall } from "../../core/matching/expressions";
import { Syntax, textOf, type Node } from "../../core/matching/nodes";
import { resolveConstant } from "../../core/matching/scopes";

const LONGEST_SHORT_LIST = 32;
/** A table or an enum, going by its name: `LEVELS`, `Color`, `Roles.ALL`. */
const CONSTANT = /^(?:[A-Z][\w$]*|[\w$.]+\.[A-Z][A-Z\d_]*)$/;

export function isShortList(list: Node | undefined): boolean {
  if (!list) return false;
  const value = resolveConstant(list);
  const entries =
    value.type === Syntax.ArrayExpression
      ? value.elements
      : value.type === Syntax.ObjectExpression
        ? value.properties
        : undefined;
  if (!entries) return CONSTANT.test(textOf(list));
  return (
    entries.length > 0 &&
    entries.length <= LONGEST_SHORT_LIST &&
    !entries.some((entry) => entry && isSpread(entry))
  );
}

/** What a `for…of`, or a call of `forEach` or its like, goes through. */
export function sourceOf(loop: Node): Node | undefined {
  return loop.type === Syntax.ForOfStatement ? loop.right : matchMethodCall(loop)?.receiver;
}
