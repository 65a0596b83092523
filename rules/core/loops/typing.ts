// What the checker makes of a helper that takes a loop's place.
import type ts from "typescript";
import { checkedType, checkerOf, inferType, isTyped, NULLISH } from "../evidence";
import { fileOf, type SourceFile } from "../file";
import { methodCalledOn } from "../matching/expressions";
import { consumerOf, labelOf, Syntax, type Node } from "../matching/nodes";
import { isWritten, usesOf, type Variable } from "../matching/scopes";
import { compilerOptionsOf } from "../project/compiler-options";
import { isLooseTypeScript, isTypedAsUnion } from "./sources";

/** A helper infers its item from one iterable type: not from `any`, nor from `A[] | B[]`. */
export function ifItemIsInferred(source: Node): string[] {
  const file = fileOf(source);
  if (!isTyped(file)) return [];
  const checked = checkedTypeAt(source);
  const isKnown = (checked ? checkedType(source) : inferType(source)).known & ~NULLISH;
  return isKnown && !isTypedAsUnion(source)
    ? []
    : [`\`${labelOf(source)}\` must be typed as one kind of iterable, and not as any`];
}

/** Whether later code stores in the array or its variable, perhaps an item of another type. */
export function isAddedTo(variable: Variable, after: Node): boolean {
  return usesOf(variable).some((use) => use.range[0] >= after.range[1] && isStoredIn(use));
}

export function isStoredIn(array: Node): boolean {
  const method = methodCalledOn(array)?.name ?? "";
  return (
    isWritten(array) ||
    isWritten(consumerOf(array)) ||
    /^(?:push|unshift|splice|fill|concat|includes|indexOf)$/.test(method)
  );
}

export function checkedTypeAt(node: Node): ts.Type | undefined {
  const checker = checkerOf(fileOf(node));
  const target = checker?.nodeFor(node);
  return target && checker?.types.getTypeAtLocation(target);
}

/** Whether a compiler holds the file to its types. */
export function isChecked(file: SourceFile): boolean {
  return (
    file.isTypeScript ||
    file.text.includes("@ts-check") ||
    compilerOptionsOf(file)?.checkJs === true
  );
}

/** An array that a fold fills keeps the type that it is declared with, or else takes that of the items. */
export function ifArrayKeepsType(
  { variable, type }: { readonly variable: Variable; readonly type: string | undefined },
  fold: Node,
): string[] {
  if (!isChecked(fileOf(fold))) return [];
  const isKept =
    type === undefined
      ? fold.type !== Syntax.CallExpression &&
        !isAddedTo(variable, fold) &&
        !isLooseTypeScript(fold)
      : ARRAY_TYPE.test(type);
  return isKept ? [] : ["the array may get another type"];
}

/** A type, as it is written, that any array of the right items fits. */
export const ARRAY_TYPE = /(?:\[\]|^(?:Readonly)?Array<.*>)$/s;

const ITEM_TYPE = /^(?:readonly\s+)?(?:\((.*)\)|(.*))\[\]$|^(?:Readonly)?Array<(.*)>$/s;

/** The `T` of a type that is written `T[]` or `Array<T>`. */
export function itemTypeTextOf(type: string | undefined): string | undefined {
  return ITEM_TYPE.exec(type ?? "")
    ?.slice(1)
    .find(Boolean);
}
