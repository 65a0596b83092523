// The names that a JavaScript scope declares.
import type { TSESTree } from "@typescript-eslint/utils";

import { Syntax, type Node } from "../../rules/core/matching/nodes";

export interface Definition {
  readonly type:
    "CatchClause" | "ClassName" | "FunctionName" | "ImportBinding" | "Parameter" | "Variable";
  readonly name: TSESTree.Identifier;
  readonly node: Node;
  readonly parent?: Node;
}

/** For a node that opens a scope, all but those of `var`. */
export function definitionsIn(node: Node): Definition[] {
  switch (node.type) {
    case Syntax.ArrowFunctionExpression:
    case Syntax.FunctionDeclaration:
    case Syntax.FunctionExpression: {
      const { params, body } = node;
      const own = body.type === Syntax.BlockStatement ? body.body.flatMap(lexicalIn) : [];
      return [...define("Parameter", params, node), ...own];
    }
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
      return define("ClassName", [node.id], node);
    default:
      return [];
  }
}

/** What a statement declares in the block that holds it. */
function lexicalIn(node: Node | null): Definition[] {
  switch (node?.type) {
    case Syntax.VariableDeclaration:
      return node.kind === "var" ? [] : declaredBy(node);
    case Syntax.FunctionDeclaration:
      return define("FunctionName", [node.id], node);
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
    default:
      return [];
  }
}
