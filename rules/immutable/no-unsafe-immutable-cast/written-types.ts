// The type that this file writes for a name or a property, as a node.
import { fieldOf } from "../../core/evidence";
import { keyName, propertyName } from "../../core/matching/expressions";
import { Syntax, type Node } from "../../core/matching/nodes";
import { reassignmentsOf, variableOf } from "../../core/matching/scopes";

export const DEEPEST_NAME = 8;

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
  if (parent.type !== Syntax.Property) return annotationOn(name);
  const pattern = parent.parent;
  const init = pattern.parent.type === Syntax.VariableDeclarator ? pattern.parent.init : null;
  const isSteady = init && reassignmentsOf(variable).length === 0;
  const owner = annotationOn(pattern) ?? (isSteady ? typeWrittenFor(init, depth + 1) : undefined);
  return propertyTypeIn(owner, keyName(parent.key, parent.computed));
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

function annotationOn(node: Node): Node | undefined {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === Syntax.TSTypeAnnotation ? annotation.typeAnnotation : undefined;
}
