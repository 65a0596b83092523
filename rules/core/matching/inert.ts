import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isSpread, isUndefined, matchArrayItems, matchConstruction } from "./expressions";
import { isConstructor } from "./members";
import { ancestorsOf, contains, evaluatedIn, Syntax, unwrap, type Node } from "./nodes";
import { Definition, findVariable, isExported, usesOf, variableOf } from "./scopes";

/** Whether evaluating it early, or when it is not needed, can make no difference: not even a throw. */
export function isInert(node: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case Syntax.Literal:
    case Syntax.ArrowFunctionExpression:
    case Syntax.FunctionExpression:
      return true;
    case Syntax.ThisExpression:
      return !mayPrecedeSuper(inner);
    case Syntax.Identifier:
      return isUndefined(inner) || ["NaN", "Infinity"].includes(inner.name) || isInitialized(inner);
    case Syntax.NewExpression:
      return matchConstruction(inner, "Map", "Set", "WeakMap", "WeakSet")?.length === 0;
    case Syntax.TemplateLiteral:
      return inner.expressions.length === 0;
    case Syntax.UnaryExpression:
      // `+1n` throws.
      return (
        inner.argument.type === Syntax.Literal &&
        !(inner.operator === "+" && "bigint" in inner.argument)
      );
    case Syntax.ArrayExpression:
      return matchArrayItems(inner)?.every(isInert) ?? false;
    case Syntax.ObjectExpression:
      return inner.properties.every(
        (entry) => !isSpread(entry) && !entry.computed && isInert(entry.value),
      );
    default:
      return false;
  }
}

/** In a subclass's constructor, `this` throws until `super()` has returned. */
function mayPrecedeSuper(self: Node): boolean {
  const owner = ancestorsOf(self).find(({ type }) => type === Syntax.FunctionExpression);
  return (
    owner?.type === Syntax.FunctionExpression &&
    isConstructor(owner) &&
    evaluatedIn(owner.body).some(
      (node) =>
        node.type === Syntax.CallExpression &&
        node.callee.type === Syntax.Super &&
        node.range[1] > self.range[0],
    )
  );
}

/** An undeclared name throws, and so does a `let` or `const` before its declaration has run. */
function isInitialized(name: Node): boolean {
  const [definition] = variableOf(name)?.defs ?? [];
  if (!definition || definition.name.range[0] >= name.range[0]) return false;
  // In an import cycle, the module that declares it may not have run yet.
  if (definition.type === Definition.ImportBinding) return false;
  const { node: declaration } = definition;
  // What is only declared, as a bundler's constant is, may not exist.
  const statement = definition.parent ?? declaration;
  if ("declare" in statement && statement.declare) return false;
  if (definition.type === Definition.Parameter)
    return !definition.node.params.some(
      (own) => contains(own, name) && contains(own, definition.name),
    );
  if (definition.type !== Definition.Variable && definition.type !== Definition.ClassName)
    return true;
  // A jump to a later `case` passes the declaration by, and a loop's source comes before it.
  const home = statement.parent;
  const isSkipped =
    home.type === Syntax.SwitchCase
      ? !contains(home, name)
      : "right" in home && contains(home.right, name);
  return !isSkipped && !mayRunBefore(name, declaration);
}

/** Whether the code starts before the declaration ends, or is in a hoisted function that may. */
export function mayRunBefore(code: Node, declaration: Node): boolean {
  const places = new Set([code]);
  for (const place of places) {
    const hoisted = ancestorsOf(place).findLast(
      (node) => node.type === Syntax.FunctionDeclaration && !contains(node, declaration),
    ) as TSESTree.FunctionDeclaration | undefined;
    if (!hoisted) {
      if (place.range[0] < declaration.range[1]) return true;
      continue;
    }
    const variable = hoisted.id ? findVariable(hoisted.id.name, hoisted.parent) : undefined;
    // In an import cycle, another module can call it first.
    const isReachable = !variable || isExported(variable);
    if (isReachable && /\b(?:from|import)\s*["']\./.test(fileOf(code).text)) return true;
    for (const use of variable ? usesOf(variable) : []) places.add(use);
  }
  return false;
}
