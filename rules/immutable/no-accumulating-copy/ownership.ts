// An accumulator can change in place only while nothing else holds it.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  canBe,
  canHaveHoles,
  isBuiltIn,
  isReadInPlace,
  mutationOf,
  OBJECT,
  runsWithin,
  STRING,
} from "../../core/evidence";
import {
  isDiscarded,
  isSpread,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
  propertyName,
} from "../../core/matching/expressions";
import { consumerOf, contains, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { homeOf, variableOf, type Variable } from "../../core/matching/scopes";
import { isData, type Copy } from "./copy";

const LIVE_VIEWS = ["keys", "values", "entries"];

/** Whether the value is a new plain object, or a new array with no holes. */
export function isNew(value: Node, isObject: boolean, accumulator?: Variable): boolean {
  const node = unwrap(value);
  if (isObject)
    return (
      node.type === Syntax.ObjectExpression &&
      node.properties.every((entry) => isSpread(entry) || isData(entry))
    );
  if (node.type === Syntax.ArrayExpression) return !node.elements.includes(null);
  if (matchStaticCall(node, "Array", "from")) return true;
  const call = matchMethodCall(node, "filter", "map", "slice");
  if (!call) return false;
  // The accumulator's callbacks are judged with its other mentions.
  if (accumulator && variableOf(call.receiver) === accumulator) return true;
  return (
    isBuiltIn(call.receiver, "Array", "ReadonlyArray") === "yes" && canHaveHoles(node) === "no"
  );
}

/** Whether this mention is done with the accumulator at once, and so sees no later addition. */
export function isPassing(use: Node, variable: Variable, copies: readonly Copy[]): boolean {
  if (!runsWithin(use, homeOf(variable))) return false;
  const [method, user, change] = [methodCalledOn(use), consumerOf(use), mutationOf(use)];
  const holdsCopy = (outer: Node): boolean => copies.some(({ node }) => contains(outer, node));
  if (change) {
    const isInCopy = copies.some(({ node }) => contains(node, use));
    // An array's element may be assigned past its end, which leaves holes that a spread would fill.
    const isWhole = method
      ? isDiscarded(change)
      : change.type === Syntax.MemberExpression &&
        copies.every(({ isObject }) => isObject) &&
        !maySetPrototype(change);
    return isWhole && !isInCopy && !holdsCopy(method ? change : consumerOf(change));
  }
  if (!isReadInPlace(use) || user.type === Syntax.YieldExpression) return false;
  if (method) return !LIVE_VIEWS.includes(method.name) && !holdsCopy(method.node);
  const isTest = "test" in user || user.type === Syntax.LogicalExpression;
  return isTest || !holdsCopy(user);
}

/** The next copy would have dropped that prototype. */
function maySetPrototype(target: TSESTree.MemberExpression): boolean {
  const name = propertyName(target);
  return name === undefined
    ? canBe(target.property, STRING | OBJECT) !== "no"
    : name === "__proto__";
}
