// The compiler narrows a name through a test of another: a named condition, or a tag from the same pattern.
import { isCheckedNarrowed } from "../../core/evidence";
import { isCondition } from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  isFunction,
  isReference,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, variableOf } from "../../core/matching/scopes";

/** The compiler follows no longer chain of named conditions. */
const DEEPEST_ALIAS = 5;
const TESTS = [Syntax.BinaryExpression, Syntax.LogicalExpression, Syntax.SwitchStatement];

export function narrowsByAlias(node: Node, names: readonly Node[]): boolean {
  return (
    isReference(node) &&
    (isCondition(node) || TESTS.includes(consumerOf(node).type)) &&
    names.some((name) => speaksOf(node, name, 0) && isCheckedNarrowed(name) !== false)
  );
}

function speaksOf(alias: Node, name: Node, depth: number): boolean {
  const variable = variableOf(alias);
  if (!variable || depth > DEEPEST_ALIAS) return false;
  const pattern = patternOf(alias);
  if (variable === variableOf(name) || (pattern && pattern === patternOf(name))) return true;
  const declarator = pattern?.parent ?? declaratorOf(variable);
  const init = declarator?.type === Syntax.VariableDeclarator ? declarator.init : null;
  if (!init) return false;
  const mentioned = descendantsOf(init, (part) => !isFunction(part)).filter(isReference);
  return mentioned.some((part) => speaksOf(part, name, depth + 1));
}

function patternOf(name: Node): Node | undefined {
  const owner = variableOf(name)?.identifiers[0]?.parent;
  if (owner?.type === Syntax.Property) return owner.parent;
  return owner?.type === Syntax.ArrayPattern ? owner : undefined;
}
