// How the result of a `reduce` keeps its type when another call takes its place.
import type { TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import {
  annotationOn,
  canBeByType,
  checkerOf,
  holdersTypedBy,
  isInferredRecursion,
  NULLISH,
  NUMBER,
  STRING,
  SYMBOL,
  writtenType,
  type FileType,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { typedDestinationOf, type Reduction } from "../../core/loops/reduction";
import { checkedTypeAt, isChecked } from "../../core/loops/typing";
import { isSpread, keyName, matchArrayItems } from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  labelOf,
  Syntax,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";
import { ARRAY_TYPE, itemTypeTextOf, typeArgumentsIn } from "../../core/matching/type-text";
import type { Copy } from "./copy";

export interface Typing {
  /** `<T>` after the new callee, or "". */
  readonly argument: string;
  /** ` as T` after the new call, or "". */
  readonly cast: string;
  readonly changes: readonly string[];
}

const AS_IT_IS: Typing = { argument: "", cast: "", changes: [] };
const RETYPED: Typing = { ...AS_IT_IS, changes: ["the result may get another type"] };
const VALUE_TYPE = /^Record<\s*string\s*,\s*(.*)>$|^\{\s*\[\w+:\s*string\]:\s*([^;]*?);?\s*\}$/s;
const KEY_TYPE = /^(?:(?:Partial<)?Record<|\{\s*\[\w+:)\s*(string|number)\s*[,\]]/;
const ADMITS_NULLISH = /\b(?:null|undefined|any|unknown)\b/;
/** Where `value as T` needs no parentheses. */
const LOOSE_PLACES = [
  Syntax.VariableDeclarator,
  Syntax.ReturnStatement,
  Syntax.Property,
  Syntax.ArrowFunctionExpression,
];

export function itemTypeAt(array: Node): ts.Type | undefined {
  return checkedTypeAt(array)?.getNonNullableType().getNumberIndexType();
}

export function givesItemsOf(array: Node, type: ts.Type | undefined): boolean {
  return type !== undefined && itemTypeAt(array) === type;
}

/** An argument of `push` may have no property that its type lacks. What a callback gives, or a spread, may. */
export function mayHaveExcess(item: Node): boolean {
  const literal = descendantsOf(item, (part) => part.type !== Syntax.CallExpression).some(
    ({ type }) => type === Syntax.ObjectExpression,
  );
  return literal && isChecked(fileOf(item));
}

/** Such an item, or entry, may be added in place only if it is seen to fit. */
export function ifWithoutExcess(
  { node, callback, type, written }: Reduction,
  copies: readonly Copy[],
): string[] {
  // With a return type, the compiler has checked the items already.
  if (callback.returnType || /^(?:any|unknown)$/.test(itemTypeTextOf(type) ?? type ?? ""))
    return [];
  const fits = (value: Node, collection: Node): boolean => {
    if (!mayHaveExcess(value)) return true;
    const whole = checkedTypeAt(collection);
    if (!whole) {
      const user = consumerOf(node);
      const declared = user.type === Syntax.VariableDeclarator ? annotationOn(user.id) : undefined;
      return declaresAllOf(writtenType(written ?? declared).argument?.(0), value);
    }
    const [given, wanted] = [
      checkedTypeAt(value),
      whole.getNumberIndexType() ?? whole.getStringIndexType(),
    ];
    return (
      !given ||
      !wanted ||
      checkerOf(fileOf(value))?.types.isTypeAssignableTo(given, wanted) === true
    );
  };
  const doubtful = copies.flatMap(({ original, additions }) =>
    additions.flatMap((each) => {
      const value = each.kind === "entry" ? each.node.value : each.node;
      return (each.kind === "item" || each.kind === "entry") && !fits(value, original) ? value : [];
    }),
  );
  return doubtful.map((value) => `\`${labelOf(value)}\` must have no property that its type lacks`);
}

function declaresAllOf(type: FileType | undefined, value: Node): boolean {
  if (value.type !== Syntax.ObjectExpression) return !mayHaveExcess(value);
  return value.properties.every((entry) => {
    if (isSpread(entry)) return true;
    const member = type?.member?.(keyName(entry.key, entry.computed) ?? "");
    return member !== undefined && declaresAllOf(member.type, entry.value);
  });
}

/** Whether the code calls a function that is declared to return `x is T`. */
export function callsTypeGuard(code: Node): boolean {
  const types = checkerOf(fileOf(code))?.types;
  return descendantsOf(code).some(
    (node) =>
      node.type === Syntax.CallExpression &&
      checkedTypeAt(node.callee)
        ?.getCallSignatures()
        .some((signature) => types?.getTypePredicateOfSignature(signature)),
  );
}

/** Whether what takes its type from the result may still have to take a read-only array. */
export function mustStayReadonly({ node, type }: Reduction): boolean {
  if (!/^readonly/i.test(type ?? "")) return false;
  const { mentions, isPrescribed } = holdersTypedBy(node);
  return isPrescribed || mentions.some(isWritten);
}

/** For an array whose items the callback gives with these types, as far as a checker tells. */
export function typingOf(
  reduction: Reduction,
  itemTypes: readonly (ts.Type | undefined)[],
): Typing {
  const { node, type } = reduction;
  if (!isChecked(fileOf(node))) return AS_IT_IS;
  if (isInferredRecursion(node) || mustStayReadonly(reduction)) return RETYPED;
  const isLiteral = (item: ts.Type | undefined): boolean => item?.isLiteral() === true;
  if (itemTypes.every((item) => givesItemsOf(node, item) && !isLiteral(item))) return AS_IT_IS;
  const item = itemTypeTextOf(type);
  if (item) return { ...AS_IT_IS, argument: `<${item}>` };
  return !type && ARRAY_TYPE.test(typedDestinationOf(reduction)?.type ?? "") ? AS_IT_IS : RETYPED;
}

/** The compiler holds a computed entry to a dictionary's type only if their keys are of one kind. */
export function ifCheckedLoosely(type: string | undefined, copies: readonly Copy[]): string[] {
  const [, keys] = KEY_TYPE.exec(type ?? "") ?? [];
  const mayNotFit = ({ key, value }: TSESTree.Property, dictionary: Node): boolean => {
    if (!keys) return canBeByType(value, ~NULLISH) === "no" && !ADMITS_NULLISH.test(type ?? "any");
    if (canBeByType(key, keys === "number" ? STRING | SYMBOL : SYMBOL) === "yes") return true;
    if (keys === "number" || canBeByType(key, NUMBER) !== "yes") return false;
    const [given, wanted] = [checkedTypeAt(value), checkedTypeAt(dictionary)?.getStringIndexType()];
    return !(given && wanted && checkerOf(fileOf(key))?.types.isTypeAssignableTo(given, wanted));
  };
  const isDoubtful = ({ original, additions }: Copy): boolean =>
    isChecked(fileOf(original)) &&
    additions.some(
      (each) => each.kind === "entry" && each.node.computed && mayNotFit(each.node, original),
    );
  return copies.some(isDoubtful) ? ["each entry must fit the object's type"] : [];
}

export function recordTypingOf(reduction: Reduction, values: readonly Node[]): Typing {
  const { node, type } = reduction;
  if (!isChecked(fileOf(node))) return AS_IT_IS;
  const value = VALUE_TYPE.exec(type ?? "")
    ?.slice(1)
    .find(Boolean);
  if (value) return { ...AS_IT_IS, argument: `<${value}>` };
  if (!type && fitsContext(node, values)) return AS_IT_IS;
  if (!type) return VALUE_TYPE.test(typedDestinationOf(reduction)?.type ?? "") ? AS_IT_IS : RETYPED;
  if (wrapped(node) !== node || !LOOSE_PLACES.includes(consumerOf(node).type)) return RETYPED;
  const [, held] = typeArgumentsIn(type.replace(/^Partial<(.*)>$/s, "$1"), /^Record<(.*)>$/s);
  // Alone, `[]` holds `never`, and the cast of such values is rejected.
  const hasEmpty = values.some((each) =>
    descendantsOf(each).some((part) => matchArrayItems(part)?.length === 0),
  );
  const argument = held && hasEmpty ? `<${held}>` : "";
  return { ...(held ? AS_IT_IS : RETYPED), argument, cast: ` as ${type}` };
}

/** Whether the result's place asks for a dictionary that takes these values. */
function fitsContext(result: Node, values: readonly Node[]): boolean {
  const checker = checkerOf(fileOf(result));
  const target = checker?.nodeFor(result) as ts.Expression | undefined;
  const context = target && checker?.types.getContextualType(target)?.getNonNullableType();
  const wanted = context?.getProperties().length === 0 ? context.getStringIndexType() : undefined;
  return values.every((value) => {
    const given = checkedTypeAt(value);
    return wanted && given && checker?.types.isTypeAssignableTo(given, wanted);
  });
}
