// What the checker makes of a helper that takes a loop's place.
import type ts from "typescript";
import {
  annotationOn,
  checkedType,
  checkerOf,
  inferType,
  isBuiltIn,
  isStoredIn,
  isTyped,
  NULLISH,
  typeWrittenFor,
} from "../evidence";
import { fileOf, type SourceFile } from "../file";
import { castRange } from "../matching/casts";
import { globalCalleeOf, isCondition, isSpread } from "../matching/expressions";
import {
  consumerOf,
  isFunction,
  labelOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../matching/nodes";
import { resolveConstant, usesOf, variableOf, type Variable } from "../matching/scopes";
import { ARRAY_TYPE, itemTypeTextOf } from "../matching/type-text";
import { perFile } from "../memory";
import { compilerOptionsOf } from "../project/compiler-options";
import { isLooseTypeScript, isTypedAsUnion } from "./sources";

/** A helper infers its item from one iterable type: not from `any`, nor from `A[] | B[]`. */
export function ifItemIsInferred(source: Node): string[] {
  const file = fileOf(source);
  if (!isTyped(file)) return [];
  const checked = checkedTypeAt(source);
  const isKnown = (checked ? checkedType(source) : inferType(source)).known & ~NULLISH;
  return isKnown && !isTypedAsUnion(source) && !mayIterateByHand(source, checked)
    ? []
    : [`\`${labelOf(source)}\` must be typed as one kind of iterable, and not as any`];
}

/** From a `next` that is written by hand, a helper also infers the value that comes with `done`. */
function mayIterateByHand(source: Node, type: ts.Type | undefined): boolean {
  if (
    isBuiltIn(source, "Array", "ReadonlyArray", "Set", "ReadonlySet", "Map", "ReadonlyMap") ===
    "yes"
  )
    return false;
  const method = type?.getProperties().find(({ name }) => name.startsWith("__@iterator"));
  const home = type ? method?.valueDeclaration?.getSourceFile() : fileOf(source);
  if (!home || ("isDeclarationFile" in home && home.isDeclarationFile)) return false;
  return home.text.includes("Symbol.iterator") && /\bdone\s*:/.test(home.text);
}

/** A method's result has the array's items. A helper's takes the type that its callback declares. */
export function ifItemIsWidened(item: Node, source: Node): string[] {
  const annotation = "typeAnnotation" in item ? annotationOn(item) : undefined;
  if (!annotation) return [];
  const [declared, given] = [checkedTypeAt(item), checkedTypeAt(source)?.getNumberIndexType()];
  const written = typeWrittenFor(source);
  const isSame =
    declared && given
      ? checkerOf(fileOf(item))?.types.isTypeAssignableTo(declared, given)
      : written && itemTypeTextOf(textOf(written)) === textOf(annotation);
  return isSame ? [] : ["the items of the result may get a wider type"];
}

/** Whether later code stores in the array or its variable, perhaps an item of another type. */
export function isAddedTo(variable: Variable, after: Node): boolean {
  return usesOf(variable).some((use) => use.range[0] >= after.range[1] && isStoredIn(use));
}

export function checkedTypeAt(node: Node): ts.Type | undefined {
  const checker = checkerOf(fileOf(node));
  const target = checker?.nodeFor(node);
  return target && checker?.types.getTypeAtLocation(target);
}

/** Whether a compiler holds the file to its types. */
export const isChecked = perFile(
  (file: SourceFile): boolean =>
    file.isTypeScript ||
    file.text.includes("@ts-check") ||
    compilerOptionsOf(file)?.checkJs === true,
);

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

const PASSING_TYPE_ON = [
  ...[Syntax.ArrayExpression, Syntax.ObjectExpression, Syntax.Property],
  ...[Syntax.ConditionalExpression, Syntax.LogicalExpression],
];

/** The compiler rejects a test of an array literal, and `as const` or a `const T` makes one read-only. */
export function suitsArrayLiteral(place: Node): boolean {
  if (!isChecked(fileOf(place))) return true;
  const [value, user] = [wrapped(place), consumerOf(place)];
  if (isCondition(value) || (user.type === Syntax.LogicalExpression && user.left === value))
    return false;
  let outer = place;
  while (!isConstAsserted(outer) && PASSING_TYPE_ON.includes(consumerOf(outer).type))
    outer = consumerOf(outer);
  if (isConstAsserted(outer)) return false;
  const call = consumerOf(outer);
  if (!("callee" in call) || globalCalleeOf(call) !== undefined) return true;
  const callee = checkedTypeAt(call.callee);
  const signatures = callee && [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
  return signatures?.every(({ typeParameters }) => !typeParameters) ?? false;
}

function isConstAsserted(node: Node): boolean {
  const [start, end] = castRange(node) ?? wrapped(node).range;
  const { text } = fileOf(node);
  const casts = text.slice(start, node.range[0]) + text.slice(node.range[1], end);
  return /\bconst\b/.test(casts);
}

/** Left to itself, the compiler widens a literal, and infers nothing for `new Set()` or `empty()`. */
export function takesTypeFromPlace(expression: Node): boolean {
  if (expression !== unwrap(expression)) return false;
  const constant = resolveConstant(expression);
  const node = constant.type === Syntax.Literal ? constant : expression;
  switch (node.type) {
    case Syntax.Literal:
    case Syntax.TemplateLiteral:
    case Syntax.UnaryExpression:
      return true;
    case Syntax.NewExpression:
      return !node.typeArguments;
    case Syntax.CallExpression:
      return (
        !node.typeArguments &&
        ((node.callee.type === Syntax.Identifier && node.arguments.length === 0) ||
          (textOf(node.callee) === "Array.of" && node.arguments.some(takesTypeFromPlace)) ||
          infersFromResult(node.callee))
      );
    case Syntax.AwaitExpression:
      return takesTypeFromPlace(node.argument);
    case Syntax.ConditionalExpression:
      return [node.consequent, node.alternate].some(takesTypeFromPlace);
    case Syntax.LogicalExpression:
      return takesTypeFromPlace(node.right);
    case Syntax.ArrayExpression:
      return node.elements.some((item) => item && takesTypeFromPlace(item));
    case Syntax.ObjectExpression:
      return node.properties.some((entry) => !isSpread(entry) && takesTypeFromPlace(entry.value));
    default:
      return false;
  }
}

/** In `parse<T>(text: string): T[]`, only the place of the result says what `T` is. */
function infersFromResult(callee: Node): boolean {
  const isUnused = (type: string, parameters: readonly string[]): boolean =>
    !parameters.some((text) => text.split(/[^\w$]/).includes(type));
  const declared = variableOf(callee)?.defs[0]?.node;
  const own = declared && isFunction(declared) ? declared : resolveConstant(callee);
  if (isFunction(own))
    return (own.typeParameters?.params ?? []).some(({ name }) =>
      isUnused(name.name, own.params.map(textOf)),
    );
  return (checkedTypeAt(callee)?.getCallSignatures() ?? []).some(({ declaration }) =>
    declaration?.typeParameters?.some(
      (type) =>
        "name" in type &&
        isUnused(
          type.name.text,
          declaration.parameters.map((each) => each.getText()),
        ),
    ),
  );
}
