// The type that TypeScript code gives an object which it uses as a dictionary.
import type { TSESTree } from "@typescript-eslint/utils";
import { aliasedBy, annotationOn, typeWrittenFor } from "../../core/evidence";
import { parametersOf } from "../../core/matching/calls";
import { matchMethodCall } from "../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { globalNameOf } from "../../core/matching/scopes";
import { creationsOf } from "./creations";

export interface Dictionary {
  readonly key: Node;
  readonly value: Node;
}

/** `Record<K, V>`, `{ [key: K]: V }` or `{ [P in K]: V }`. */
export function matchDictionary(type: Node | undefined): Dictionary | undefined {
  const pair = (key?: Node, value?: Node): Dictionary | undefined => key && value && { key, value };
  switch (type?.type) {
    case Syntax.TSTypeReference:
      return globalNameOf(type.typeName) === "Record"
        ? pair(...(type.typeArguments?.params ?? []))
        : undefined;
    case Syntax.TSMappedType:
      return pair(type.constraint, type.typeAnnotation);
    case Syntax.TSTypeLiteral: {
      const [only, another] = type.members;
      return only?.type === Syntax.TSIndexSignature && !another
        ? pair(annotationOn(only.parameters[0] as Node), annotationOn(only))
        : undefined;
    }
    default:
      return undefined;
  }
}

/** The same, through an alias or `Partial`. */
export function dictionaryBehind(type: Node | undefined): Dictionary | undefined {
  const meaning = type && (aliasedBy(type) ?? type);
  const isPartial =
    meaning?.type === Syntax.TSTypeReference && globalNameOf(meaning.typeName) === "Partial";
  return matchDictionary(isPartial ? meaning.typeArguments?.params[0] : meaning);
}

/** The `as` around an expression, unless it is `as const`. */
export function assertedTypeOf(value: Node): TSESTree.TypeNode | undefined {
  const { parent } = value;
  const isAsserted =
    parent?.type === Syntax.TSAsExpression || parent?.type === Syntax.TSTypeAssertion;
  return isAsserted && textOf(parent.typeAnnotation) !== "const"
    ? parent.typeAnnotation
    : undefined;
}

/** The type that a new object is cast to, or that the place where it goes is declared with. */
export function declaredTypeOf(value: Node): Node | undefined {
  return assertedTypeOf(value) ?? expectedTypeOf(value);
}

function expectedTypeOf(value: Node): Node | undefined {
  const user = consumerOf(value);
  switch (user.type) {
    case Syntax.VariableDeclarator:
      return annotationOn(user.id);
    case Syntax.PropertyDefinition:
      return annotationOn(user);
    case Syntax.AssignmentPattern:
      return annotationOn(user.left);
    case Syntax.AssignmentExpression:
      return typeOfPlace(unwrap(user.left));
    case Syntax.LogicalExpression:
      return declaredTypeOf(user);
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = runnerOf(value);
      return isFunction(owner) && !owner.async ? owner.returnType?.typeAnnotation : undefined;
    }
    case Syntax.CallExpression: {
      const [reducer, seed] = matchMethodCall(user, "reduce", "reduceRight")?.args ?? [];
      const [given, another] = user.typeArguments?.params ?? [];
      if (given || seed !== wrapped(value)) return another ? undefined : given;
      const [accumulator] = reducer && isFunction(reducer) ? parametersOf(reducer) : [];
      return (accumulator && annotationOn(accumulator)) ?? declaredTypeOf(user);
    }
    default:
      return undefined;
  }
}

function typeOfPlace(place: Node): Node | undefined {
  if (place.type !== Syntax.MemberExpression || !place.computed) return typeWrittenFor(place);
  const outer = unwrap(place.object);
  const [creation] = outer.type === Syntax.Identifier ? creationsOf(outer) : [];
  // An object that is itself assigned could lead back here.
  const isDeclared =
    creation &&
    consumerOf(creation).type !== Syntax.AssignmentExpression &&
    consumerOf(creation).type !== Syntax.LogicalExpression;
  return dictionaryBehind(typeOfPlace(outer) ?? (isDeclared ? declaredTypeOf(creation) : undefined))
    ?.value;
}
