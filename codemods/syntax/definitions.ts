// The names that a scope declares.
import type { TSESTree } from "@typescript-eslint/utils";

import { isFunction, Syntax, type Node } from "../../rules/core/matching/nodes";

export interface Definition {
  readonly type:
    | "CatchClause"
    | "ClassName"
    | "FunctionName"
    | "ImportBinding"
    | "Parameter"
    | "Variable"
    | "TSEnumMemberName"
    | "TSEnumName"
    | "TSModuleName"
    | "Type";
  readonly name: TSESTree.Identifier;
  readonly node: Node;
  readonly parent?: Node;
}

/** A function, or the type of one. */
export function isSignature(node: Node): node is Extract<Node, { params: TSESTree.Parameter[] }> {
  return isFunction(node) || "returnType" in node;
}

/** For a node that opens a scope, all but those of `var` and `infer`. */
export function definitionsIn(node: Node): Definition[] {
  if (isSignature(node)) {
    const body = "body" in node ? node.body : undefined;
    const own = body?.type === Syntax.BlockStatement ? body.body.flatMap(lexicalIn) : [];
    return [...define("Parameter", node.params, node), ...typeParametersOf(node), ...own];
  }
  switch (node.type) {
    case Syntax.Program:
    case Syntax.StaticBlock:
    case Syntax.BlockStatement:
      return node.body.flatMap(lexicalIn);
    case Syntax.SwitchStatement:
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(lexicalIn));
    case Syntax.ForStatement:
      return lexicalIn(node.init);
    case Syntax.ForInStatement:
    case Syntax.ForOfStatement:
      return lexicalIn(node.left);
    case Syntax.CatchClause:
      return define("CatchClause", [node.param], node);
    case Syntax.ClassDeclaration:
    case Syntax.ClassExpression:
      return [...define("ClassName", [node.id], node), ...typeParametersOf(node)];
    case Syntax.TSInterfaceDeclaration:
    case Syntax.TSTypeAliasDeclaration:
      return typeParametersOf(node);
    case Syntax.TSMappedType:
      return define("Type", [node.key], node);
    case Syntax.TSEnumDeclaration:
      return node.body.members.flatMap((member) => define("TSEnumMemberName", [member.id], member));
    case Syntax.TSModuleDeclaration:
      return node.body?.body.flatMap(lexicalIn) ?? [];
    default:
      return [];
  }
}

function typeParametersOf(node: {
  typeParameters?: TSESTree.TSTypeParameterDeclaration;
}): Definition[] {
  return node.typeParameters?.params.map(typeDeclaredBy) ?? [];
}

export function typeDeclaredBy(node: TSESTree.TSTypeParameter): Definition {
  return { type: "Type", name: node.name, node };
}

/** What a statement declares in the block that holds it. */
function lexicalIn(node: Node | null): Definition[] {
  switch (node?.type) {
    case Syntax.VariableDeclaration:
      return node.kind === "var" ? [] : declaredBy(node);
    case Syntax.FunctionDeclaration:
    case Syntax.TSDeclareFunction:
      return define("FunctionName", [node.id], node);
    case Syntax.TSInterfaceDeclaration:
    case Syntax.TSTypeAliasDeclaration:
      return define("Type", [node.id], node);
    case Syntax.TSEnumDeclaration:
      return define("TSEnumName", [node.id], node);
    case Syntax.TSModuleDeclaration:
      return node.kind === "global" ? [] : define("TSModuleName", [node.id], node);
    case Syntax.TSImportEqualsDeclaration:
      return define("ImportBinding", [node.id], node, node);
    case Syntax.ClassDeclaration:
      return define("ClassName", [node.id], node);
    case Syntax.ImportDeclaration:
      return node.specifiers.flatMap((one) => define("ImportBinding", [one.local], one, node));
    case Syntax.ExportDefaultDeclaration:
    case Syntax.ExportNamedDeclaration:
      return lexicalIn(node.declaration);
    // Sloppy code may declare a function with no braces around it.
    case Syntax.IfStatement:
      return [node.consequent, node.alternate].flatMap(lexicalIn);
    case Syntax.LabeledStatement:
      return lexicalIn(node.body);
    default:
      return [];
  }
}

export function declaredBy(declaration: TSESTree.VariableDeclaration): Definition[] {
  return declaration.declarations.flatMap((one) => define("Variable", [one.id], one, declaration));
}

function define(
  type: Definition["type"],
  patterns: readonly (Node | null)[],
  node: Node,
  parent?: Node,
): Definition[] {
  return patterns.flatMap(namesIn).map((name) => ({ type, name, node, parent }));
}

function namesIn(pattern: Node | null): TSESTree.Identifier[] {
  switch (pattern?.type) {
    case Syntax.Identifier:
      return [pattern];
    case Syntax.ArrayPattern:
      return pattern.elements.flatMap(namesIn);
    case Syntax.ObjectPattern:
      return pattern.properties.flatMap(namesIn);
    case Syntax.Property:
      return namesIn(pattern.value);
    case Syntax.AssignmentPattern:
      return namesIn(pattern.left);
    case Syntax.RestElement:
      return namesIn(pattern.argument);
    case Syntax.TSParameterProperty:
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}
