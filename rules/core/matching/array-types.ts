// Item types, as they are written.
import { matchCopy, matchMethodCall } from "./expressions";
import { isWrapper, Syntax, textOf, type Node } from "./nodes";

/** The `T` of `T[]` or `Array<T>`. */
export function itemTypeIn(type: Node | undefined): Node | undefined {
  if (type?.type === Syntax.TSArrayType) return type.elementType;
  const isArray = type?.type === Syntax.TSTypeReference && textOf(type.typeName) === "Array";
  return isArray ? type.typeArguments?.params[0] : undefined;
}

/** The type that a new array is given for its items, however it is then copied or filled. */
export function itemTypeGivenTo(array: Node): Node | undefined {
  if (isWrapper(array)) {
    const cast = array.type === Syntax.TSAsExpression || array.type === Syntax.TSTypeAssertion;
    return cast ? itemTypeIn(array.typeAnnotation) : itemTypeGivenTo(array.expression);
  }
  const own = "typeArguments" in array ? array.typeArguments?.params.at(-1) : undefined;
  const source = matchCopy(array) ?? matchMethodCall(array, "fill")?.receiver;
  return own ?? (source && itemTypeGivenTo(source));
}
