// The types that TypeScript gives to names with no annotation. They bind as declared ones do.
import { fileOf } from "../../file";
import { importedBinding } from "../../matching/imports";
import { Syntax, textOf, type FunctionNode, type Node } from "../../matching/nodes";
import { findVariable, resolveConstant, variableOf } from "../../matching/scopes";
import { fieldOf } from "../escapes/fields";
import { NUMBER, OBJECT, STRING } from "../kinds";
import { annotationOf, declaresTypes, writtenType } from "./annotations";
import { isOnly, ofKinds, type FileType } from "./file-type";
import { inferType } from "./inference";

/** A name that starts as `3` is a number for good, and one that starts as `"a"` a string. */
export function widenedType(initializer: Node | null | undefined): FileType | undefined {
  if (initializer?.type !== Syntax.Literal || !fileOf(initializer).isTypeScript) return undefined;
  if (typeof initializer.value === "number") return ofKinds(NUMBER);
  return typeof initializer.value === "string" ? ofKinds(STRING) : undefined;
}

/** In plain JavaScript the checker goes by the first value, but any other may be assigned later. */
export function loosened(type: FileType, declaration: Node, isAssignedAgain: boolean): FileType {
  return isAssignedAgain && !declaresTypes(fileOf(declaration)) ? { ...type, isLoose: true } : type;
}

/** A variable that starts as `root` keeps that object's type, wherever a loop takes it. */
export function startingType(initializer: Node | null): FileType | undefined {
  if (!initializer || !fileOf(initializer).isTypeScript || !hasStatedType(initializer))
    return undefined;
  const type = inferType(initializer);
  return isOnly(type, OBJECT) && (type.member ?? type.argument) ? type : undefined;
}

/** Of other expressions the file may know more than their type says, and so less than can follow. */
function hasStatedType(node: Node): boolean {
  const field = fieldOf(node);
  const declaration = field?.declaration ?? variableOf(node)?.identifiers[0];
  if (declaration && annotationOf(declaration)) return true;
  return (
    node.type !== Syntax.TSAsExpression &&
    resolveConstant(field?.initializer ?? node).type === Syntax.NewExpression
  );
}

/** A parameter takes its type from its default, unless the function's place gives it another. */
export function typeFromDefault(owner: FunctionNode, fallback: Node): FileType | undefined {
  const { parent } = owner;
  const standsAlone =
    owner.type === Syntax.FunctionDeclaration ||
    parent.type === Syntax.MethodDefinition ||
    (parent.type === Syntax.VariableDeclarator && !parent.id.typeAnnotation);
  return standsAlone ? widenedType(fallback) : undefined;
}

/** The `Props` in `const List: React.FC<Props> = (props) => …`. */
export function propsTypeOf({ parent }: FunctionNode): FileType | undefined {
  const type =
    parent.type === Syntax.VariableDeclarator
      ? parent.id.typeAnnotation?.typeAnnotation
      : undefined;
  if (type?.type !== Syntax.TSTypeReference) return undefined;
  const [name = "", ...path] = textOf(type.typeName).split(".");
  const variable = findVariable(name, type);
  const imported = variable && importedBinding(variable);
  const isReact = variable ? imported?.module === "react" : name === "React";
  return isReact &&
    /^(?:FC|FunctionComponent)$/.test([...(imported?.path ?? []), ...path].join("."))
    ? writtenType(type.typeArguments?.params[0])
    : undefined;
}
