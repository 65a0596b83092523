// The type that this file writes for a name or a property, as a node.
import { runtimeExportOf } from "../../importing/runtime-imports";
import { iteratedInto } from "../../matching/calls";
import { keyName, propertyName } from "../../matching/expressions";
import { Syntax, textOf, type Node } from "../../matching/nodes";
import { globalNameOf, reassignmentsOf, variableOf } from "../../matching/scopes";
import { fieldOf } from "../escapes/fields";

export const DEEPEST_NAME = 8;
export const COLLECTION_NAME = /^(?:Readonly|Immutable|Frozen)?(?:Array|Map|Set)$/;

export function typeWrittenFor(value: Node, depth = 0): Node | undefined {
  if (depth > DEEPEST_NAME) return undefined;
  if (value.type === Syntax.MemberExpression) {
    const declaration = fieldOf(value)?.declaration;
    const own = declaration && annotationOn(declaration);
    return own ?? propertyTypeIn(typeWrittenFor(value.object, depth + 1), propertyName(value));
  }
  const variable = value.type === Syntax.Identifier ? variableOf(value) : undefined;
  const name = variable?.identifiers[0];
  if (!name) return undefined;
  const { parent } = name;
  // A rest parameter's type is written on the `...name`.
  if (parent.type === Syntax.RestElement) return annotationOn(parent);
  const isSteady = reassignmentsOf(variable).length === 0;
  if (parent.type !== Syntax.Property) return annotationOn(name) ?? itemTypeGiven(name, depth);
  const pattern = parent.parent;
  const init = pattern.parent.type === Syntax.VariableDeclarator ? pattern.parent.init : null;
  const owner =
    annotationOn(pattern) ??
    (init && isSteady ? typeWrittenFor(init, depth + 1) : itemTypeGiven(pattern, depth));
  return propertyTypeIn(owner, keyName(parent.key, parent.computed));
}

/** The type of the items that a loop, or the callback of `map` or the like, gives this name. */
function itemTypeGiven(name: Node, depth: number): Node | undefined {
  const items = iteratedInto(name);
  const [item, another] = itemsIn(items && typeWrittenFor(items, depth + 1)) ?? [];
  return another ? undefined : item;
}

/** The item type of an array or a Set, or a Map's two. A tuple has none. */
export function itemsIn(type: Node | undefined, depth = 0): readonly Node[] | undefined {
  if (!type || depth > DEEPEST_NAME) return undefined;
  switch (type.type) {
    case Syntax.TSArrayType:
      return [type.elementType];
    case Syntax.TSTypeAnnotation:
    case Syntax.TSTypeOperator:
      return itemsIn(type.typeAnnotation, depth);
    case Syntax.TSUnionType: {
      const [only, another] = type.types.filter(
        (part) => !/^(?:null|undefined)$/.test(textOf(part)),
      );
      return another ? undefined : itemsIn(only, depth);
    }
    case Syntax.TSTypeReference: {
      const name = runtimeExportOf(type.typeName) ?? globalNameOf(type.typeName) ?? "";
      if (name === "Readonly") return itemsIn(type.typeArguments?.params[0], depth);
      return COLLECTION_NAME.test(name)
        ? type.typeArguments?.params
        : itemsIn(aliasedBy(type), depth + 1);
    }
    default:
      return undefined;
  }
}

/** The type that a name of this file stands for, unless it takes parameters. */
export function aliasedBy(type: Node): Node | undefined {
  const declaration = declarationOf(type);
  return declaration?.type === Syntax.TSTypeAliasDeclaration && !declaration.typeParameters
    ? declaration.typeAnnotation
    : undefined;
}

function propertyTypeIn(type: Node | undefined, name: string | undefined): Node | undefined {
  if (!type || name === undefined) return undefined;
  const [literal, declaration] = [aliasedBy(type) ?? type, declarationOf(type)];
  const isInterface =
    declaration?.type === Syntax.TSInterfaceDeclaration && !declaration.typeParameters;
  const members = isInterface
    ? declaration.body.body
    : literal.type === Syntax.TSTypeLiteral
      ? literal.members
      : [];
  const property = members.find(
    (member) =>
      member.type === Syntax.TSPropertySignature && keyName(member.key, member.computed) === name,
  );
  return property && annotationOn(property);
}

function declarationOf(type: Node): Node | undefined {
  return type.type === Syntax.TSTypeReference
    ? variableOf(type.typeName)?.defs[0]?.node
    : undefined;
}

export function annotationOn(node: Node): Node | undefined {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === Syntax.TSTypeAnnotation ? annotation.typeAnnotation : undefined;
}
