// Which names stand for a variable, and whether as a type or as a value.
import type { TSESTree } from "@typescript-eslint/utils";

import { isReference, type Node, Syntax } from "../../rules/core/matching/nodes";
import type { Definition } from "./definitions";

const VALUE_ONLY = new Set<Definition["type"]>([
  "CatchClause",
  "FunctionName",
  "Parameter",
  "Variable",
]);

/** The whole of the `a.b.c` that starts with a name. */
function pathFrom(name: Node): Node {
  const { parent } = name;
  const goesOn =
    parent?.type === Syntax.TSQualifiedName ||
    (parent?.type === Syntax.MemberExpression && parent.object === name);
  return goesOn ? pathFrom(parent) : name;
}

export function isMention(name: Node): boolean {
  if (!isReference(name)) return false;
  const user = pathFrom(name).parent?.type;
  return (
    user !== Syntax.TSImportType &&
    user !== Syntax.TSIndexSignature &&
    user !== Syntax.TSModuleDeclaration
  );
}

/** A type and a value may share a name, and neither hides the other. */
export function canMean(name: TSESTree.Identifier, definitions: readonly Definition[]): boolean {
  const isType = definitions.some(({ type }) => !VALUE_ONLY.has(type));
  const isValue = definitions.some(({ type }) => type !== "Type");
  const path = pathFrom(name);
  const user = path.parent as Node;
  switch (user.type) {
    case Syntax.TSClassImplements:
    case Syntax.TSInterfaceHeritage:
    case Syntax.TSTypeReference:
      return isType;
    case Syntax.ExportSpecifier:
      return isType || user.parent.exportKind !== "type";
    case Syntax.ExportDefaultDeclaration:
    case Syntax.TSExportAssignment:
      return isValue || path === name;
    default:
      return isValue;
  }
}
