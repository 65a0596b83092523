// With `isolatedDeclarations`, the compiler infers no type for what a file exports: it must be written.
import { isFunction, runnerOf, Syntax, textOf, type Node } from "../matching/nodes";
import { isExported, variableOf } from "../matching/scopes";
import { compilerOptionsOf } from "../project/compiler-options";
import { isKept, newTextOf, nodesMatching, type Splice } from "./splice";

const PUBLISHERS = [
  Syntax.ExportSpecifier,
  Syntax.ExportDefaultDeclaration,
  Syntax.TSExportAssignment,
  Syntax.TSQualifiedName,
  Syntax.TSTypeQuery,
];

export function ifExportLosesType(splice: Splice): string[] {
  const { file } = splice;
  if (!file.isTypeScript || !compilerOptionsOf(file)?.isolatedDeclarations) return [];
  const isDropped = ({ range }: Node): boolean => !isKept(splice, range);
  const casts = nodesMatching(splice, /\bas\b|</g).filter(
    ({ type }) => type === Syntax.TSAsExpression || type === Syntax.TSTypeAssertion,
  );
  const names = nodesMatching(splice, /[\p{ID_Continue}$]+/gu).filter(
    (name) => name.parent?.type === Syntax.VariableDeclarator && name.parent.id === name,
  );
  const annotated = Array.from(
    newTextOf(splice).matchAll(/\b(?:const|let|var)\s+([^\s:=]+)\s*:/g),
    ([, name]) => name,
  );
  const isUntyped = (name: Node): boolean => !annotated.includes(variableOf(name)?.name);
  const losesType =
    names.filter(isUntyped).some(isPublished) ||
    casts
      .filter(isDropped)
      .some(
        (cast) =>
          typesExport(cast) &&
          (cast.parent?.type !== Syntax.VariableDeclarator || isUntyped(cast.parent.id)),
      );
  return losesType ? ["an export loses the written type that `isolatedDeclarations` asks for"] : [];
}

/** Whether the declaration file has the variable that this name declares. */
function isPublished(name: Node): boolean {
  const variable = variableOf(name);
  return (
    variable !== undefined &&
    runnerOf(variable.scope.block).type === Syntax.Program &&
    !isFunction(variable.scope.block) &&
    (isExported(variable) ||
      variable.references.some(({ identifier }) => PUBLISHERS.includes(identifier.parent.type)))
  );
}

/** Whether the type of something in the declaration file is read off this code. */
function typesExport(node: Node): boolean {
  const parent = node.parent as Node;
  if (node.type === Syntax.FunctionDeclaration && node.id) return isPublished(node.id);
  switch (parent.type) {
    case Syntax.ExportDefaultDeclaration:
    case Syntax.TSExportAssignment:
      return true;
    case Syntax.VariableDeclarator:
      return !parent.id.typeAnnotation && isPublished(parent.id);
    case Syntax.PropertyDefinition:
    case Syntax.MethodDefinition:
      // A class that is not exported may still be named by a type that is.
      return (
        !("typeAnnotation" in parent && parent.typeAnnotation) &&
        parent.accessibility !== "private" &&
        parent.key.type !== Syntax.PrivateIdentifier &&
        runnerOf(parent).type === Syntax.Program
      );
    case Syntax.AssignmentPattern:
      return !parent.left.typeAnnotation && isFunction(parent.parent) && typesExport(parent.parent);
    case Syntax.ReturnStatement:
    case Syntax.ArrowFunctionExpression: {
      const owner = runnerOf(node);
      return isFunction(owner) && !owner.returnType && typesExport(owner);
    }
    case Syntax.Property:
    case Syntax.ObjectExpression:
    case Syntax.ArrayExpression:
    case Syntax.TSSatisfiesExpression:
      return typesExport(parent);
    case Syntax.TSAsExpression:
      return textOf(parent.typeAnnotation) === "const" && typesExport(parent);
    default:
      return false;
  }
}
