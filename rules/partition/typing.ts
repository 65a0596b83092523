// Whether the two arrays keep types that the code around them can live with.
import { checkedType, checkerOf, isCheckedNarrowed } from "../shared/evidence/checker";
import { isTyped } from "../shared/evidence/closures";
import { inferType } from "../shared/evidence/inference";
import { NULLISH, NUMBER, STRING } from "../shared/evidence/kinds";
import { itemTypeOf } from "../shared/evidence/values";
import { isCast } from "../shared/matching/casts";
import { isPath, methodCalledOn, stripNegation } from "../shared/matching/expressions";
import { rootOf } from "../shared/matching/imports";
import {
  consumerOf,
  isFunction,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../shared/matching/nodes";
import {
  isWritten,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../shared/matching/scopes";
import { fileOf } from "../shared/source-file";
import type { Complement } from "./complement";

export const RETYPED = "the two arrays may get other types";

/** Whether the condition has a form by which TypeScript could learn more of the item. */
function mayNarrow(condition: Node, item: Variable | undefined): boolean {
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
  return isCheckedNarrowed(pushed) ?? mayNarrow(condition, variableOf(pushed));
}

/** `partition` infers its item from one iterable type: not from `any`, nor from `A[] | B[]`. */
export function ifItemIsInferred(source: Node): string[] {
  const file = fileOf(source);
  if (!isTyped(file)) return [];
  const checker = checkerOf(file);
  const target = checker?.nodeFor(source);
  const written = variableOf(source)?.identifiers[0]?.typeAnnotation?.typeAnnotation;
  const isUnion = target
    ? checker?.types.getTypeAtLocation(target).isUnion()
    : written?.type === Syntax.TSUnionType &&
      written.types.filter((type) => !/^(?:null|undefined)$/.test(textOf(type))).length > 1;
  const isKnown = (target ? checkedType(source) : inferType(source)).known & ~NULLISH;
  return isKnown && !isUnion
    ? []
    : [`\`${labelOf(source)}\` must be typed as one kind of iterable, and not as any`];
}

/** Whether later code stores in the array or its variable, perhaps an item of another type. */
export function isAddedTo(variable: Variable, after: Node): boolean {
  return usesOf(variable).some(
    (use) =>
      use.range[0] >= after.range[1] &&
      (isWritten(use) ||
        isWritten(consumerOf(use)) ||
        /^(?:push|unshift|splice|fill|concat|includes|indexOf)$/.test(
          methodCalledOn(use)?.name ?? "",
        )),
  );
}

/** Each filter narrowed by its own test. Now the second array holds what the first test leaves. */
export function ifFiltersKeepTypes(
  source: Node,
  { kept, dropped, condition }: Complement,
): string[] {
  if (!isTyped(fileOf(source))) return [];
  const owner = (callback: Node): FunctionNode | undefined => {
    const target = resolveConstant(callback);
    return isFunction(target) ? target : undefined;
  };
  const isGuard = (callback: Node): boolean =>
    isCast(callback) || owner(callback)?.returnType?.typeAnnotation.type === Syntax.TSTypePredicate;
  const { operand } = stripNegation(condition);
  const itemOfTest = [kept, dropped]
    .flatMap((callback) => owner(callback)?.params[0] ?? [])
    .map((parameter) => variableOf(parameter));
  const narrows = itemOfTest.some((item) => item && mayNarrow(condition, item));
  const isRetyped =
    isGuard(dropped) ||
    (isFunction(kept) && isGuard(kept) && unwrap(operand).type !== Syntax.BinaryExpression) ||
    // What is left of a type parameter stays unresolved.
    (narrows && isGeneric(source));
  return isRetyped ? [RETYPED] : ifItemIsInferred(source);
}

/** Whether the items' type may be a union with a type parameter in it. */
function isGeneric(source: Node): boolean {
  const checker = checkerOf(fileOf(source));
  const target = checker?.nodeFor(source);
  if (!checker || !target) return itemTypeOf(source).guessed !== 0;
  const item = checker.types.getTypeAtLocation(target).getNumberIndexType();
  const parts = item?.isUnion() ? item.types : [item];
  return parts.some((part) => part?.isTypeParameter());
}
