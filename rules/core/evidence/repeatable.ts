import { evaluatedIn, isFunction, Syntax, unwrap, type Node } from "../matching/nodes";
import { ownEffect } from "./effects";
import { returnsOf } from "./flows/calls";
import { evaluatedWithGetters, gettersNamed } from "./flows/properties";
import { anyOf, not, PRIMITIVE, SYMBOL, type Answer } from "./kinds";
import { isAlways } from "./values";

/**
 * Does evaluating it twice in a row give the same value, with no side effect? "unknown" is left
 * for an operand that may be an object, whose `toString` or `valueOf` would run.
 */
export function isRepeatable(node: Node): Answer {
  if (evaluatedWithGetters(node).some((part) => ownEffect(part, []) === "yes")) return "no";
  const answers = evaluatedIn(unwrap(node)).map((part): Answer => {
    if (createsObject(part) || gettersNamed(part).some(returnsNewObject)) return "yes";
    const isCall = part.type === Syntax.CallExpression;
    if (!isCall) return ownEffect(part, []);
    const isSteady = ownEffect(part, []) === "no" && isAlways(part, PRIMITIVE & ~SYMBOL) === "yes";
    return isSteady ? "no" : "yes";
  });
  return not(anyOf(answers));
}

function returnsNewObject(getter: Node): boolean {
  return isFunction(getter) && returnsOf(getter).sources.map(unwrap).some(createsObject);
}

function createsObject(node: Node): boolean {
  return (
    isFunction(node) ||
    (node.type === Syntax.Literal && "regex" in node) ||
    [
      ...[
        Syntax.ArrayExpression,
        Syntax.ObjectExpression,
        Syntax.ClassExpression,
        Syntax.NewExpression,
      ],
      ...[Syntax.JSXElement, Syntax.JSXFragment, Syntax.TaggedTemplateExpression],
    ].includes(node.type)
  );
}
