// What must hold of the iterable that a helper of the runtime is given.
import {
  aliasedBy,
  canBeArraySubclass,
  checkerOf,
  itemTypeOf,
  mayHoldRefs,
  OBJECT,
  possibleKinds,
  typeWrittenFor,
} from "../evidence";
import { fileOf } from "../file";
import { tagsOf } from "../matching/jsdoc";
import { matchArrayItems } from "../matching/expressions";
import { labelOf, Syntax, textOf, type Node } from "../matching/nodes";
import { variableOf } from "../matching/scopes";
import { resolveConstant } from "../matching/scopes";
import { compilerOptionsOf } from "../project/compiler-options";

/** A subclass may iterate in one way, and be indexed or filtered in another. */
export function ifSubclassOfArray(source: Node): string[] {
  return canBeArraySubclass(source) ? [`\`${labelOf(source)}\` must be no subclass of Array`] : [];
}

/** For an array that was read by its indexes, and is now iterated. */
export function ifIteratedInstead(array: Node): string[] {
  return mayHoldRefs(array) && possibleKinds(itemTypeOf(array)) & OBJECT
    ? [`\`${labelOf(array)}\` is iterated, so it must be no reactive array of refs`]
    : [];
}

/** From `A[] | B[]`, a helper cannot infer one type of item. */
export function isTypedAsUnion(source: Node): boolean {
  const checker = checkerOf(fileOf(source));
  const target = checker?.nodeFor(source);
  if (checker && target) return checker.types.getTypeAtLocation(target).isUnion();
  const named = typeWrittenFor(source);
  if (!named && isChoiceOfTypes(resolveConstant(source))) return true;
  const written = named && (aliasedBy(named) ?? named);
  const members =
    written?.type === Syntax.TSUnionType ? written.types.map(textOf) : membersInJsdoc(source);
  return members.filter((type) => !/^(?:null|undefined)$/.test(type)).length > 1;
}

/** The alternatives in a variable's `@type` or `@param`, without what they have in brackets. */
function membersInJsdoc(source: Node): string[] {
  const variable = variableOf(source);
  const declaration = variable?.defs[0]?.node;
  const tag = (declaration ? tagsOf(declaration, "type", "param") : []).find(
    ({ tag, name }) => tag === "type" || name === variable?.name,
  );
  let type = tag?.type?.replace(/^\(([^()]*)\)=?$/, "$1") ?? "";
  while (BRACKETED.test(type)) type = type.replace(BRACKETED, "");
  return type.split("|").map((member) => member.trim());
}

const BRACKETED = /<[^<>]*>|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]/;

/** `ok ? xs : ys` or `xs ?? ys`, unless one is `[]` or both are declared alike. */
function isChoiceOfTypes(value: Node): boolean {
  const choices =
    value.type === Syntax.ConditionalExpression
      ? [value.consequent, value.alternate]
      : value.type === Syntax.LogicalExpression
        ? [value.left, value.right]
        : [];
  const filled = choices.filter((choice) => matchArrayItems(choice)?.length !== 0);
  if (filled.length < 2) return filled.some(isTypedAsUnion);
  const [first, second] = filled.map((choice) => typeWrittenFor(choice));
  return !first || !second || textOf(first) !== textOf(second) || filled.some(isTypedAsUnion);
}

export function isLooseTypeScript(node: Node): boolean {
  const file = fileOf(node);
  return file.isTypeScript && compilerOptionsOf(file)?.strictNullChecks === false;
}

/** Outside strict mode `Array.apply` gives `any`, which lets the code do anything with the result. */
export function ifTypedAny(site: Node): string[] {
  const isAny = textOf(site).startsWith("Array.apply") && isLooseTypeScript(site);
  return isAny ? ["the result is no longer typed any"] : [];
}
