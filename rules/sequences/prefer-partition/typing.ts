// Whether the two arrays keep types that the code around them can live with.
import type ts from "typescript";
import {
  BOOLEAN,
  checkerOf,
  inferType,
  isAlwaysByType,
  isCheckedNarrowed,
  isOnly,
  itemTypeOf,
  NUMBER,
  OBJECT,
  possibleKinds,
  PRIMITIVE,
  STRING,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { checkedTypeAt } from "../../core/loops/typing";
import { isPath, stripNegation } from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { variableOf, type Variable } from "../../core/matching/scopes";

export const RETYPED = "the two arrays may get other types";

/** Whether the condition has a form by which TypeScript could learn more of the item. */
export function mayNarrow(condition: Node, item: Variable | undefined): boolean {
  const node = unwrap(condition);
  const isItem = (part: Node): boolean => {
    const inner = unwrap(part);
    if (inner.type === Syntax.ChainExpression) return variableOf(rootOf(inner.expression)) === item;
    if (inner.type === Syntax.UnaryExpression) return isItem(inner.argument);
    return isPath(inner) && variableOf(rootOf(inner)) === item;
  };
  switch (node.type) {
    case Syntax.UnaryExpression:
      return mayNarrow(node.argument, item);
    case Syntax.LogicalExpression:
      return mayNarrow(node.left, item) || mayNarrow(node.right, item);
    case Syntax.BinaryExpression:
      return (
        /^(?:[!=]==?|in|instanceof)$/.test(node.operator) && [node.left, node.right].some(isItem)
      );
    case Syntax.CallExpression: {
      const callee = unwrap(node.callee);
      const isOwnMethod =
        callee.type === Syntax.MemberExpression && variableOf(callee.object) === item;
      return isOwnMethod || node.arguments.some((argument) => variableOf(argument) === item);
    }
    default:
      return isItem(node);
  }
}

/** Whether the item that is pushed may have a narrower type there than it has in the source. */
export function isPushedNarrowed(pushed: Node, condition: Node): boolean {
  if (pushed !== unwrap(pushed)) return true;
  const { known, guessed } = inferType(pushed);
  if (guessed === 0 && (known === NUMBER || known === STRING)) return false;
  return isCheckedNarrowed(pushed) ?? mayNarrow(condition, variableOf(rootOf(pushed)));
}

const TYPE_TEST = /^typeof [\w$]+ [!=]==? ["']\w+["']$/;

/** Whether a union's members are dealt out to the two pushes. TypeScript then infers a type guard. */
export function splitsUnion(pushed: readonly Node[], condition: Node, source: Node): boolean {
  if (pushed.length !== 2 || pushed.some(({ type }) => type !== Syntax.Identifier)) return false;
  const { operand } = stripNegation(condition);
  if (!checkerOf(fileOf(source)))
    return isOnly(itemTypeOf(source), PRIMITIVE) && TYPE_TEST.test(textOf(operand));
  const members = membersOf(checkedItemOf(source));
  const dealt = pushed.flatMap((item) => membersOf(checkedTypeAt(item)));
  return (
    dealt.length === members.length &&
    members.every((member) => dealt.includes(member)) &&
    isAlwaysByType(operand, BOOLEAN) === "yes" &&
    !isGeneric(source)
  );
}

/** Whether a test of the item may rule out members of a union of objects. */
export function narrowsUnion(source: Node, condition: Node, item: Node | undefined): boolean {
  const variable = item && variableOf(item);
  if (!variable || !mayNarrow(condition, variable)) return false;
  const type = itemTypeOf(source);
  if ((possibleKinds(type) & OBJECT) === 0) return false;
  return checkedItemOf(source)?.isUnion() ?? (!type.member || !isOnly(type, OBJECT));
}

export function checkedItemOf(source: Node): ts.Type | undefined {
  return checkedTypeAt(source)?.getNumberIndexType();
}

/** Whether the items' type may be a union with a type parameter in it. */
export function isGeneric(source: Node): boolean {
  if (!checkerOf(fileOf(source))) return itemTypeOf(source).guessed !== 0;
  return membersOf(checkedItemOf(source)).some((member) => member.isTypeParameter());
}

function membersOf(type: ts.Type | undefined): readonly ts.Type[] {
  return type?.isUnion() ? type.types : type ? [type] : [];
}
