import { isSpread, isUndefined, matchArrayItems, matchConstruction } from "./expressions";
import { Syntax, unwrap, type Node } from "./nodes";
import { variableOf } from "./scopes";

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
      // An undeclared name throws, and so does a `let` or `const` before its declaration.
      return (
        isUndefined(inner) ||
        ["NaN", "Infinity"].includes(inner.name) ||
        (variableOf(inner)?.identifiers[0]?.range[0] ?? Infinity) < inner.range[0]
      );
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
