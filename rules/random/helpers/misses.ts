// A pick from an empty list gives `undefined`, where the runtime's helpers throw.
import { callOf } from "../../core/matching/calls";
import {
  isLiteral,
  isUndefined,
  matchMethodCall,
  methodCalledOn,
} from "../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";
import { occurrencesOf, referencesTo } from "./bindings";
import { accessAt, readsOf } from "./picks";

/** Whether the code is ready for there to be no item at this index. */
export function expectsMiss(index: Node): boolean {
  const seen = new Set<Node>();
  return readsOf(index).some((read) => {
    const item = accessAt(read)?.node ?? matchMethodCall(consumerOf(read), "splice")?.node;
    return item !== undefined && isTested(item, seen);
  });
}

function isTested(item: Node, seen: Set<Node>): boolean {
  if (seen.has(item)) return false;
  seen.add(item);
  const [value, user] = [wrapped(item), consumerOf(item)];
  const isAnyTested = (nodes: readonly Node[]): boolean =>
    nodes.some((node) => !isWritten(node) && isTested(node, seen));
  const isTestedAs = (target: Node): boolean => {
    if (target.type === Syntax.ArrayPattern && matchMethodCall(item, "splice"))
      return target.elements.some((first) => first !== null && isTestedAs(first));
    return (
      target.type === Syntax.AssignmentPattern ||
      admitsMiss(target) ||
      isAnyTested(occurrencesOf(target))
    );
  };
  switch (user.type) {
    case Syntax.IfStatement:
    case Syntax.WhileStatement:
    case Syntax.DoWhileStatement:
    case Syntax.ForStatement:
      return user.test === value;
    case Syntax.ConditionalExpression:
      return user.test === value || isTested(user, seen);
    case Syntax.LogicalExpression:
      return user.left === value || isTested(user, seen);
    case Syntax.UnaryExpression:
      return user.operator === "!" || user.operator === "typeof";
    case Syntax.BinaryExpression:
      return [user.left, user.right].some(
        (side) =>
          isUndefined(side) ||
          isLiteral(side, null) ||
          (user.operator !== "+" && isLiteral(side, "")),
      );
    case Syntax.MemberExpression:
      if (user.object !== value) return false;
      // `splice` gives the item in an array.
      if (matchMethodCall(item, "splice"))
        return isTested(methodCalledOn(item)?.node ?? user, seen);
      return user.optional;
    case Syntax.CallExpression:
      return user.callee === value ? user.optional : PRESENCE_CHECK.test(textOf(user.callee));
    case Syntax.AwaitExpression:
    case Syntax.ChainExpression:
      return isTested(user, seen);
    case Syntax.VariableDeclarator:
      return isTestedAs(user.id);
    case Syntax.AssignmentExpression:
      return (
        user.right === value &&
        user.operator !== "+=" &&
        (isTestedAs(user.left) || isTested(user, seen))
      );
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = runnerOf(item);
      return (
        isFunction(owner) &&
        (admitsMiss(owner) || isAnyTested(referencesTo(owner).flatMap((use) => callOf(use) ?? [])))
      );
    }
    default:
      return false;
  }
}

const PRESENCE_CHECK = /(?:^|\.)(?:Boolean|is(?:Nil|Nullish|Undefined|Defined|Empty))$/;

/** Whether the type that a variable or a function's result is declared with has `undefined`. */
function admitsMiss(node: Node): boolean {
  const type = isFunction(node) ? node.returnType : "typeAnnotation" in node && node.typeAnnotation;
  return !!type && /\bundefined\b/.test(textOf(type));
}
