import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isMarkup, namesInTemplate } from "../markup";
import { perFile, perVariable } from "../memory";
import {
  consumerOf,
  contains,
  isFunction,
  runnerOf,
  Syntax,
  unwrap,
  wrapped,
  type Node,
} from "./nodes";
import { visitHolders } from "./offsets";
import { offsetsOf } from "./text";

export type Variable = TSESLint.Scope.Variable;
/** The members of the enum that rules ask for. Its own module would load all of ESLint. */
export const Definition = Object.fromEntries(
  ["ClassName", "FunctionName", "ImportBinding", "Parameter", "Variable"].map((name) => [
    name,
    name,
  ]),
) as unknown as Pick<
  typeof TSESLint.Scope.DefinitionType,
  "ClassName" | "FunctionName" | "ImportBinding" | "Parameter" | "Variable"
>;

/** The file's own declaration of `name`, as seen from a node. Globals have none. */
export function findVariable(name: string, from: Node): Variable | undefined {
  let scope: TSESLint.Scope.Scope | null = fileOf(from).sourceCode.getScope(from);
  // For a program that is the global scope, and a module's names are one further in.
  if (from.type === Syntax.Program)
    scope = scope.childScopes.find(({ block }) => block === from) ?? scope;
  for (; scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable?.defs.length) return isOfMarkup(variable) ? opaque(variable) : variable;
  }
  return undefined;
}

function isOfMarkup({ defs: [definition] }: Variable): boolean {
  const parent = definition?.parent as Node | null | undefined;
  return definition !== undefined && isMarkup(parent ?? definition.node);
}

/** Svelte's parser calls what markup binds a parameter or a variable, with no function or declaration. */
const opaque = perVariable(
  (variable) =>
    Object.create(variable, {
      defs: { value: variable.defs.map(({ name, node, parent }) => ({ name, node, parent })) },
    }) as Variable,
);

export function variableOf(node: Node): Variable | undefined {
  const inner = unwrap(node);
  return inner.type === Syntax.Identifier ? findVariable(inner.name, inner) : undefined;
}

/** The name of the global that the node reads, as `Map` or `globalThis.Map`, unless it is shadowed. */
export function globalNameOf(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.Identifier) return variableOf(inner) ? undefined : inner.name;
  if (inner.type !== Syntax.MemberExpression || inner.computed) return undefined;
  const object = unwrap(inner.object);
  const isGlobalObject =
    object.type === Syntax.Identifier &&
    ["globalThis", "window", "self"].includes(object.name) &&
    !variableOf(object);
  return isGlobalObject ? inner.property.name : undefined;
}

/** Where the variable is used, apart from the declaration that gives its first value. */
export const usesOf = perVariable((variable): Node[] => {
  const uses = variable.references.filter(({ init }) => !init).map(({ identifier }) => identifier);
  const [name] = variable.identifiers;
  // Before ESLint 10, its own parser's scopes leave out the names in JSX tags.
  const tags = name ? tagNamesIn(fileOf(name)).get(variable) : undefined;
  return tags ? [...new Set([...uses, ...tags])] : uses;
});

const tagNamesIn = perFile((file) => {
  const byVariable = new Map<Variable, Node[]>();
  visitHolders(file.sourceCode.ast, offsetsOf(/<\/|\/>/g, file), (element) => {
    if (element.type !== Syntax.JSXElement) return;
    const node = element.openingElement;
    let root = node.name;
    while (root.type === Syntax.JSXMemberExpression) root = root.object;
    // A lone name in lower case is an HTML element.
    if (root.type !== Syntax.JSXIdentifier || (root === node.name && /^[a-z]/.test(root.name)))
      return;
    const variable = findVariable(root.name, root);
    const tags = (variable && byVariable.get(variable)) ?? [];
    if (variable && tags.push(root) === 1) byVariable.set(variable, tags);
  });
  return byVariable;
});

export const reassignmentsOf = perVariable((variable): Node[] => [
  // A constant's references take a search to find, and none of them can change it.
  ...(isConst(variable) ? [] : variable.references)
    .filter((reference) => !reference.init && reference.isWrite())
    .map(({ identifier }) => identifier),
  ...variable.identifiers.slice(isWrittenUnseen(variable) ? 0 : 1),
  ...(isConst(variable) ? [] : functionsInBlocks(variable)),
]);

/** The writes before `first` or after `last`. The declared name stands for those that are unseen. */
export function reassignmentsOutside(variable: Variable, first: Node, last: Node): Node[] {
  return reassignmentsOf(variable).filter(
    (write) =>
      write === variable.identifiers[0] ||
      write.range[0] < first.range[0] ||
      write.range[1] > last.range[1],
  );
}

/** A function in a block assigns its name outside too, but for strict mode, which hosts only guess. */
function functionsInBlocks({ name, scope: { block } }: Variable): Node[] {
  const names = blockFunctionsIn(fileOf(block)).get(name) ?? [];
  return names.filter(({ parent }) => runnerOf(parent?.parent as Node) === block);
}

/** The names of the functions that are declared in a block other than a function's body. */
const blockFunctionsIn = perFile((file) => {
  const byName = new Map<string, Node[]>();
  visitHolders(file.sourceCode.ast, offsetsOf(/(?<!^)\bfunction\s+[\w$]/gm, file), (node) => {
    if (node.type !== Syntax.FunctionDeclaration || !node.id) return;
    if (node.parent.type === Syntax.BlockStatement && !isFunction(node.parent.parent))
      byName.set(node.id.name, [...(byName.get(node.id.name) ?? []), node.id]);
  });
  return byName;
});

/** A namespace's `export let` is a property, which any code can assign. */
function isWrittenUnseen(variable: Variable): boolean {
  const isOfNamespace =
    variable.scope.block.type === Syntax.TSModuleDeclaration &&
    variable.defs[0]?.type === Definition.Variable &&
    !isConst(variable) &&
    isExported(variable);
  return isOfNamespace || isWrittenByTemplate(variable);
}

/** Vue's parser does not say what a template assigns. */
function isWrittenByTemplate(variable: Variable): boolean {
  const { block } = variable.scope;
  return (
    block.type === Syntax.Program &&
    variable.defs[0]?.type === Definition.Variable &&
    !isConst(variable) &&
    namesInTemplate(fileOf(block)).has(variable.name)
  );
}

function isConst({ defs: [definition] }: Variable): boolean {
  return definition?.type === Definition.Variable && definition.parent.kind === "const";
}

/** Whether the code names the variable. */
export function mentions(code: Node, variable: Variable): boolean {
  return usesOf(variable).some((use) => contains(code, use));
}

export function declaratorOf(variable: Variable): TSESTree.VariableDeclarator | undefined {
  const [definition] = variable.defs;
  return definition?.type === Definition.Variable && definition.node.id === definition.name
    ? definition.node
    : undefined;
}

/** The value that a never-reassigned variable was declared with; otherwise the node itself. */
export function resolveConstant(node: Node, depth = 0): Node {
  const variable = variableOf(node);
  if (!variable || reassignmentsOf(variable).length > 0 || depth > 8) return unwrap(node);
  const [definition] = variable.defs;
  if (definition?.type === Definition.FunctionName) return definition.node;
  const init = declaratorOf(variable)?.init;
  return init ? resolveConstant(init, depth + 1) : unwrap(node);
}

/** Whether another file can name it. An `export { name }` shows up among its uses instead. */
export function isExported(variable: Variable): boolean {
  return (
    variable.defs.some(({ node }) => {
      const { parent } = node.type === Syntax.VariableDeclarator ? node.parent : node;
      return (
        parent.type === Syntax.ExportNamedDeclaration ||
        parent.type === Syntax.ExportDefaultDeclaration
      );
    }) && variable.defs[0]?.type !== Definition.Parameter
  );
}

/** Whether the expression is assigned to, updated or deleted. */
export function isWritten(node: Node): boolean {
  const target = wrapped(node);
  const parent = consumerOf(node);
  switch (parent.type) {
    case Syntax.AssignmentExpression:
    case Syntax.AssignmentPattern:
    case Syntax.ForInStatement:
    case Syntax.ForOfStatement:
      return parent.left === target;
    case Syntax.Property:
      return parent.value === target && parent.parent.type === Syntax.ObjectPattern;
    case Syntax.UnaryExpression:
      return parent.operator === "delete";
    case Syntax.VariableDeclarator:
      // A second `var` of a name assigns the first.
      return (
        parent.id === target &&
        parent.parent.kind === "var" &&
        (variableOf(node)?.defs.length ?? 0) > 1
      );
    default:
      return [Syntax.UpdateExpression, Syntax.ArrayPattern, Syntax.RestElement].includes(
        parent.type,
      );
  }
}

/** The function or program whose every run has its own copy of the variable. */
export function homeOf(variable: Variable): Node {
  const block = variable.scope.variableScope.block as Node;
  // The scope of a field's initializer is the value; what runs it is the field.
  return isFunction(block) || block.type === Syntax.StaticBlock ? block : runnerOf(block);
}

/** Whether a function other than the variable's own assigns it, so that any call might. */
export const isWrittenByClosure = perVariable(
  (variable): boolean =>
    isWrittenUnseen(variable) ||
    reassignmentsOf(variable).some((write) => runnerOf(write) !== homeOf(variable)),
);

/** Whether a function other than the variable's own names it, so that any call might read it. */
export function isCaptured(variable: Variable): boolean {
  return usesOf(variable).some((use) => runnerOf(use) !== homeOf(variable));
}

/** Whether each run of a loop's body, a function or a block has its own variable. A `var` outlives a block. */
export function isRenewedIn(node: Node, { scope: { block } }: Variable): boolean {
  return node === block
    ? node.type !== Syntax.ForStatement
    : block.type !== Syntax.Program && contains(node, block);
}
