import type { TSESTree } from "@typescript-eslint/utils";
import { perVariable } from "../memory";
import { isLiteral, keyName, propertyName } from "./expressions";
import { Syntax, unwrap, type Node } from "./nodes";
import { Definition, reassignmentsOf, variableOf, type Variable } from "./scopes";

/** Something taken from another module. */
export interface Imported {
  readonly module: string;
  /** The names that lead to it: none for the module itself or its default export. */
  readonly path: readonly string[];
  /** The local name that the expression starts with, unless it starts with `require(…)`. */
  readonly local?: Node;
}

/** What an expression is, if it comes from an `import` or a `require`, under any alias. */
export function importedAs(node: Node): Imported | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.MemberExpression) {
    return descend(importedAs(inner.object), propertyName(inner));
  }
  if (inner.type === Syntax.TSQualifiedName)
    return descend(importedAs(inner.left), inner.right.name);
  const variable = variableOf(inner);
  if (!variable) {
    const module = requiredModule(inner);
    return module === undefined ? undefined : { module, path: [] };
  }
  const binding = importedBinding(variable);
  return binding && { ...binding, local: inner };
}

export const importedBinding = perVariable((variable): Imported | undefined => {
  const [definition] = variable.defs;
  if (definition?.type === Definition.ImportBinding) return importedBy(definition.node);
  const alias = aliasOf(variable);
  if (!alias) return undefined;
  const imported = importedAs(alias.of);
  if (!imported || reassignmentsOf(variable).length > 0) return undefined;
  return alias.key === undefined ? imported : descend(imported, alias.key);
});

/** What a variable starts as: `const name = of`, or `const { key: name } = of`. */
function aliasOf(variable: Variable): { readonly of: Node; readonly key?: string } | undefined {
  const [definition] = variable.defs;
  if (definition?.type !== Definition.Variable) return undefined;
  const { id, init } = definition.node;
  // Only an earlier variable can be the source, which also rules out a cycle.
  const origin = init && variableOf(rootOf(init))?.identifiers[0];
  if (!init || (origin && origin.range[0] >= id.range[0])) return undefined;
  const { parent } = definition.name;
  if (id === definition.name) return { of: init };
  const isKeyed = parent.type === Syntax.Property && parent.parent === id;
  const key = isKeyed ? keyName(parent.key, parent.computed) : undefined;
  return key === undefined ? undefined : { of: init, key };
}

/** The dotted name of the global that an expression is, as `crypto.subtle`, under any alias. */
export function globalPathOf(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.MemberExpression)
    return joinPath(globalPathOf(inner.object), propertyName(inner));
  if (inner.type !== Syntax.Identifier) return undefined;
  const variable = variableOf(inner);
  if (!variable) return inner.name;
  const alias = aliasOf(variable);
  if (!alias) return undefined;
  const path = globalPathOf(alias.of);
  if (path === undefined || reassignmentsOf(variable).length > 0) return undefined;
  return alias.key === undefined ? path : joinPath(path, alias.key);
}

function joinPath(owner: string | undefined, name: string | undefined): string | undefined {
  if (owner === undefined || name === undefined) return undefined;
  return ["globalThis", "global", "window", "self"].includes(owner) ? name : `${owner}.${name}`;
}

/** The module in `require("…")`. */
export function requiredModule(node: Node): string | undefined {
  const call = unwrap(node);
  if (call.type !== Syntax.CallExpression || call.callee.type !== Syntax.Identifier)
    return undefined;
  const [name] = call.arguments;
  return call.callee.name === "require" && name?.type === Syntax.Literal && !isLiteral(name, null)
    ? String(name.value)
    : undefined;
}

/** The start of a chain of properties: `a` in `a.b.c`. */
export function rootOf(node: Node): Node {
  const inner = unwrap(node);
  return inner.type === Syntax.MemberExpression ? rootOf(inner.object) : inner;
}

function importedBy(
  node: TSESTree.ImportClause | TSESTree.TSImportEqualsDeclaration,
): Imported | undefined {
  if (node.type === Syntax.TSImportEqualsDeclaration) {
    return node.moduleReference.type === Syntax.TSExternalModuleReference
      ? { module: node.moduleReference.expression.value, path: [] }
      : undefined;
  }
  const module = { module: (node.parent as TSESTree.ImportDeclaration).source.value, path: [] };
  return node.type === Syntax.ImportSpecifier
    ? descend(module, keyName(node.imported, false))
    : module;
}

function descend(imported: Imported | undefined, name: string | undefined): Imported | undefined {
  if (!imported || name === undefined) return undefined;
  return name === "default" ? imported : { ...imported, path: [...imported.path, name] };
}
