// Whether a key can be any word that the data holds.
import { flowInto, isAlways, returnsOf, STRING } from "../../core/evidence";
import { functionCalledBy, iteratedInto } from "../../core/matching/calls";
import { constantOf } from "../../core/matching/constants";
import {
  globalCalleeOf,
  isLiteral,
  matchArrayItems,
  matchMethodCall,
  matchStaticCall,
  propertyName,
} from "../../core/matching/expressions";
import { isFunction, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { reassignmentsOf, resolveConstant, variableOf } from "../../core/matching/scopes";
import { hasFixedKeys, isConstantData } from "./constants";
import { isOpenString } from "./key-types";
import type { Lookup } from "./lookup";
import { isGeneratedName, isRegistryName, isVocabularyName } from "./names";

/** These give a part of their receiver, or all of it. */
const PASSING_METHOD =
  /^(?:to(?:Locale)?LowerCase|trim\w*|normalize|toString|replace(?:All)?|slice|substr(?:ing)?)$/;
/** None of these gives the name of anything that an object inherits. */
const FORMATTING_METHOD =
  /^(?:to(?:Locale)?UpperCase|to\w+String|toFixed|toJSON|format\w*|charAt|pad(?:Start|End)|digest|stringify|join|resolve|extname)$/;
const SHORTEST_INHERITED_NAME = "valueOf".length;
const DEEPEST_SOURCE = 8;

/** With `heedsNames`, a key that is called an id, a date or the like is taken to be one. */
export function canBeAnyWord({ object, key }: Lookup, heedsNames: boolean): boolean {
  if (heedsNames && isRegistryName(nameOf(unwrap(object)))) return false;
  const isOpen = (node: Node, depth: number): boolean => {
    const value = unwrap(node);
    const name = heedsNames ? nameOf(value) : "";
    if (isGeneratedName(name) || isConstantData(value)) return false;
    if (depth < DEEPEST_SOURCE && !isMadeOpen(value, (part) => isOpen(part, depth + 1)))
      return false;
    const typed = isOpenString(node);
    return typed === "unknown" ? !isVocabularyName(name) : typed === "yes";
  };
  return isOpen(key, 0);
}

type Test = (node: Node) => boolean;

function isMadeOpen(value: Node, isOpen: Test): boolean {
  switch (value.type) {
    case Syntax.TemplateLiteral:
      return value.quasis.every((text) => !text.value.raw) && value.expressions.every(isOpen);
    case Syntax.BinaryExpression:
      return [value.left, value.right].every((part) => isLiteral(part, "") || isOpen(part));
    case Syntax.LogicalExpression:
      return isOpen(value.right) || (value.operator !== "&&" && isOpen(value.left));
    case Syntax.ConditionalExpression:
      return isOpen(value.consequent) || isOpen(value.alternate);
    case Syntax.AssignmentExpression:
      return value.operator !== "=" || isOpen(value.right);
    case Syntax.ChainExpression:
      return isOpen(value.expression);
    case Syntax.MemberExpression:
      // An index into a string gives one character.
      return !value.computed || isAlways(value.object, STRING) !== "yes";
    case Syntax.CallExpression: {
      const [first, second] = value.arguments;
      if (first && globalCalleeOf(value) === "String") return isOpen(first);
      const own = functionCalledBy(value);
      if (own) return returnsOf(own).sources.some(isOpen);
      const callee = unwrap(value.callee);
      if (callee.type !== Syntax.MemberExpression) return true;
      const method = propertyName(callee) ?? "";
      if (!PASSING_METHOD.test(method)) return !FORMATTING_METHOD.test(method);
      const end = second && constantOf(second);
      const isShort = typeof end === "number" && end >= 0 && end < SHORTEST_INHERITED_NAME;
      return !isShort && isOpen(callee.object);
    }
    case Syntax.Identifier:
      return isGivenOpen(value, isOpen);
    default:
      return true;
  }
}

function isGivenOpen(name: Node, isOpen: Test): boolean {
  const variable = variableOf(name);
  const [declared] = variable?.identifiers ?? [];
  if (!variable || !declared) return true;
  const { parent } = declared;
  const loop = parent.type === Syntax.VariableDeclarator ? parent.parent.parent : undefined;
  if (loop?.type === Syntax.ForInStatement && loop.left === parent.parent)
    return !hasFixedKeys(loop.right);
  const isEntryKey = parent.type === Syntax.ArrayPattern && parent.elements[0] === declared;
  const items = iteratedInto(isEntryKey ? parent : declared);
  if (items && reassignmentsOf(variable).length === 0) return hasOpenItems(items, isOpen);
  return [declared, ...reassignmentsOf(variable)]
    .map(flowInto)
    .some(
      ({ isOpen: isUnseen, mayBeUnset, sources }) =>
        isUnseen === true || (sources.length > 0 ? sources.some(isOpen) : !mayBeUnset),
    );
}

function hasOpenItems(items: Node, isOpen: Test): boolean {
  const source = resolveConstant(items);
  const listed = matchArrayItems(source);
  if (listed?.length) return listed.some(isOpen);
  const [object] = matchStaticCall(source, "Object", "keys", "entries")?.args ?? [];
  if (object) return !hasFixedKeys(object);
  const [mapper] = matchMethodCall(source, "map")?.args ?? [];
  if (mapper && isFunction(mapper)) return returnsOf(mapper).sources.some(isOpen);
  const [separator] = matchMethodCall(source, "split")?.args ?? [];
  const isOfCharacters = separator ? isLiteral(separator, "") : isAlways(items, STRING) === "yes";
  return !isOfCharacters;
}

/** What the code calls a value: its variable, its property, or the function that gives it. */
export function nameOf(value: Node): string {
  switch (value.type) {
    case Syntax.Identifier: {
      const declared = variableOf(value)?.identifiers[0];
      const items = declared && iteratedInto(declared);
      const plural =
        items && unwrap(items).type !== Syntax.CallExpression ? nameOf(unwrap(items)) : "";
      return isGeneratedName(plural) ? plural : value.name;
    }
    case Syntax.MemberExpression:
      return value.computed && typeof constantOf(value.property) === "number"
        ? nameOf(unwrap(value.object))
        : (propertyName(value) ?? "");
    case Syntax.CallExpression: {
      const callee = unwrap(value.callee);
      return callee.type === Syntax.CallExpression ? "" : nameOf(callee);
    }
    default:
      return "";
  }
}
