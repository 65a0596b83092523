import { TSESTree } from "@typescript-eslint/types";
import { fileOf } from "../file";

export import Syntax = TSESTree.AST_NODE_TYPES;
export import Tokens = TSESTree.AST_TOKEN_TYPES;
export type Node = TSESTree.Node;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

/** What a node has under one of its visitor keys. */
export type Child = Node | (Node | null)[] | null | undefined;

type Wrapper =
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

/** Syntax that only the type checker sees. */
export function isWrapper(node: Node): node is Wrapper {
  return (
    node.type === Syntax.TSAsExpression ||
    node.type === Syntax.TSNonNullExpression ||
    node.type === Syntax.TSSatisfiesExpression ||
    node.type === Syntax.TSTypeAssertion
  );
}

/** The expression inside any `!`, `as` and `satisfies`. */
export function unwrap(node: Node): Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

/** The expression with every `!`, `as` and `satisfies` around it. */
export function wrapped(node: Node): Node {
  return node.parent && isWrapper(node.parent) ? wrapped(node.parent) : node;
}

/** The node that uses an expression's value. */
export function consumerOf(node: Node): Node {
  return wrapped(node).parent ?? node;
}

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === Syntax.ArrowFunctionExpression ||
    node.type === Syntax.FunctionExpression ||
    node.type === Syntax.FunctionDeclaration
  );
}

export function isLoop(node: Node): boolean {
  return (
    node.type === Syntax.ForStatement ||
    node.type === Syntax.ForOfStatement ||
    node.type === Syntax.ForInStatement ||
    node.type === Syntax.WhileStatement ||
    node.type === Syntax.DoWhileStatement
  );
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** From the parent outwards. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

/** The function, class field, static block or program whose run evaluates the node. */
export function runnerOf(node: Node): Node {
  const { parent } = node;
  if (!parent) return node;
  const runs =
    isFunction(parent) ||
    parent.type === Syntax.StaticBlock ||
    (parent.type === Syntax.PropertyDefinition && parent.value === node);
  return runs ? parent : runnerOf(parent);
}

/** Visits the node and what it holds, in source order. It stays out of those for which `enter` is false. */
export function walk(root: Node, enter: (node: Node) => boolean): void {
  const { visitorKeys } = fileOf(root).sourceCode;
  const visit = (node: Node | null | undefined): void => {
    if (!node || !enter(node)) return;
    const keys = visitorKeys[node.type] ?? [];
    // By index, as in offsets.ts.
    for (let index = 0; index < keys.length; index++) {
      const child = node[keys[index] as keyof Node] as unknown as Child;
      if (Array.isArray(child)) child.forEach(visit);
      else visit(child);
    }
  };
  visit(root);
}

/** The nodes that such a walk visits. */
export function descendantsOf(root: Node, enter?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    found.push(node);
    return !enter || enter(node);
  });
  return found;
}

/** What evaluating the node evaluates: the functions that it creates, but not their bodies. */
export function evaluatedIn(root: Node): Node[] {
  return descendantsOf(root, (node) => !isFunction(node));
}

export function textOf(node: Node): string {
  return fileOf(node).text.slice(...node.range);
}

/** The node's text on one line, cut short enough for a message. */
export function labelOf(node: Node): string {
  const text = textOf(unwrap(node)).replace(/\s+/g, " ");
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** Whether it names a variable, and not a property, a statement or another module's export. */
export function isReference(node: Node): node is TSESTree.Identifier {
  if (node.type !== Syntax.Identifier) return false;
  const { parent } = node;
  switch (parent.type) {
    case Syntax.ImportSpecifier:
      return parent.local.range[0] === node.range[0];
    case Syntax.ExportSpecifier:
      return parent.local.range[0] === node.range[0] && !parent.parent.source;
    case Syntax.Property:
      return parent.key !== node || parent.computed || parent.shorthand;
    case Syntax.ExportAllDeclaration:
    case Syntax.MetaProperty:
      return false;
    case Syntax.TSQualifiedName:
      return parent.right !== node;
    default:
      return (
        (parent as { computed?: boolean }).computed === true ||
        NAME_KEYS.every((key) => parent[key as keyof Node] !== (node as unknown))
      );
  }
}

const NAME_KEYS = ["key", "property", "label", "qualifier"];
