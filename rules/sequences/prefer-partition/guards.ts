// Each filter narrowed by its own test. Now the second array holds what the first test leaves.
import {
  BOOLEAN,
  checkerOf,
  isAlwaysByType,
  isOnly,
  isTyped,
  itemTypeOf,
  PRIMITIVE,
  writtenType,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { checkedTypeAt, ifItemIsInferred } from "../../core/loops/typing";
import { isCast } from "../../core/matching/casts";
import { stripNegation } from "../../core/matching/expressions";
import { isFunction, Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { resolveConstant, variableOf } from "../../core/matching/scopes";
import type { Complement } from "./complement";
import { checkedItemOf, isGeneric, mayNarrow, narrowsUnion, RETYPED } from "./typing";

export function ifFiltersKeepTypes(source: Node, complement: Complement): string[] {
  if (!isTyped(fileOf(source))) return [];
  return mayBeRetyped(source, complement) ? [RETYPED] : ifItemIsInferred(source);
}

function mayBeRetyped(source: Node, { kept, dropped, condition, isWrapper }: Complement): boolean {
  const [own, other] = [signatureOf(kept), signatureOf(dropped)];
  if (other.isGuard || widensItem(source, kept)) return true;
  const { operand } = stripNegation(condition);
  // A guard that checks more than its type says would take too much out of the second array's.
  if (isFunction(kept) && own.isGuard && unwrap(operand).type !== Syntax.BinaryExpression)
    return true;
  const { item } = isWrapper ? other : own;
  const variable = item && variableOf(item);
  if (!variable || !mayNarrow(condition, variable)) return false;
  // What is left of a type parameter stays unresolved.
  if (isGeneric(source)) return true;
  if (own.isGuard) return false;
  // Annotations decide what TypeScript infers from a test, and so does a `!` that makes it boolean.
  return (
    (isFunction(kept) && WIDEST.test(own.itemType)) ||
    (!isWrapper && (own.itemType !== other.itemType || own.resultType !== other.resultType)) ||
    (narrowsUnion(source, condition, item) &&
      isAlwaysByType(isWrapper ? operand : condition, BOOLEAN) !== "yes")
  );
}

const WIDEST = /^(?:unknown|any|object|\{\s*\})$/;

interface Signature {
  readonly item: Node | undefined;
  /** The two annotations, or "". */
  readonly itemType: string;
  readonly resultType: string;
  readonly isGuard: boolean;
  /** The `T` of `item is T`. */
  readonly guarded: Node | undefined;
}

function signatureOf(callback: Node): Signature {
  const target = resolveConstant(callback);
  const owner = isFunction(target) ? target : undefined;
  const [item, result] = [owner?.params[0], owner?.returnType?.typeAnnotation];
  const type = item && "typeAnnotation" in item ? item.typeAnnotation?.typeAnnotation : undefined;
  const guarded =
    result?.type === Syntax.TSTypePredicate ? result.typeAnnotation?.typeAnnotation : undefined;
  return {
    item,
    itemType: type ? textOf(type) : "",
    resultType: result ? textOf(result) : "",
    isGuard: isCast(callback) || guarded !== undefined,
    guarded,
  };
}

/** From a guard for what is no kind of item, `partition` infers the guard's own parameter type. */
function widensItem(source: Node, test: Node): boolean {
  const { itemType, guarded } = signatureOf(test);
  if (isFunction(test)) return guarded !== undefined && WIDEST.test(itemType);
  const [checker, item] = [checkerOf(fileOf(source)), checkedItemOf(source)];
  if (checker && item) {
    const { types } = checker;
    const [signature] = checkedTypeAt(test)?.getCallSignatures() ?? [];
    const type =
      signature && !signature.typeParameters && types.getTypePredicateOfSignature(signature)?.type;
    return type ? !types.isTypeAssignableTo(type, item) : false;
  }
  if (!guarded || !WIDEST.test(itemType)) return false;
  const type = writtenType(guarded);
  return !isOnly(type, PRIMITIVE & itemTypeOf(source).known);
}
