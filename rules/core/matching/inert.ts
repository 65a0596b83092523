import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isSpread, isUndefined, matchArrayItems, matchConstruction } from "./expressions";
import { ancestorsOf, contains, Syntax, unwrap, type Node } from "./nodes";
import { Definition, findVariable, isExported, usesOf, variableOf } from "./scopes";

/** Whether evaluating it early, or when it is not needed, can make no difference: not even a throw. */
export function isInert(node: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case Syntax.Literal:
    case Syntax.ArrowFunctionExpression:
    case Syntax.FunctionExpression:
    case Syntax.ThisExpression:
      return true;
    case Syntax.Identifier:
      return isUndefined(inner) || ["NaN", "Infinity"].includes(inner.name) || isInitialized(inner);
    case Syntax.NewExpression:
      return matchConstruction(inner, "Map", "Set", "WeakMap", "WeakSet")?.length === 0;
    case Syntax.TemplateLiteral:
      return inner.expressions.length === 0;
    case Syntax.UnaryExpression:
      return inner.argument.type === Syntax.Literal;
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

/** An undeclared name throws, and so does a `let` or `const` before its declaration has run. */
function isInitialized(name: Node): boolean {
  const [definition] = variableOf(name)?.defs ?? [];
  if (!definition || definition.name.range[0] >= name.range[0]) return false;
  // In an import cycle, the module that declares it may not have run yet.
  if (definition.type === Definition.ImportBinding) return false;
  if (definition.type !== Definition.Variable && definition.type !== Definition.ClassName)
    return true;
  const { node: declaration } = definition;
  const hoisted = ancestorsOf(name).findLast(
    (node) => node.type === Syntax.FunctionDeclaration && !contains(node, declaration),
  );
  return !hoisted || !mayRunBefore(hoisted, declaration);
}

/** Whether a hoisted function is named above the declaration, or can be called in an import cycle. */
function mayRunBefore(hoisted: Node, declaration: Node): boolean {
  const { id, parent } = hoisted as TSESTree.FunctionDeclaration;
  const variable = id ? findVariable(id.name, parent) : undefined;
  if (variable && usesOf(variable).some(({ range }) => range[0] < declaration.range[1]))
    return true;
  return (
    (!variable || isExported(variable)) && /\b(?:from|import)\s*["']\./.test(fileOf(hoisted).text)
  );
}
