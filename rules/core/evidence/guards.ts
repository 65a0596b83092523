// Tests that a value has passed by the time that it is read.
import {
  isLiteral,
  isPath,
  isSameExpression,
  isUndefined,
  methodCalledOn,
} from "../matching/expressions";
import { rootOf } from "../matching/imports";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  Syntax,
  unwrap,
  type Node,
} from "../matching/nodes";
import { isWritten, reassignmentsOf, resolveConstant, variableOf } from "../matching/scopes";
import { alwaysExits, siblingOf } from "../matching/statements";
import { MUTATING_METHODS } from "./escapes/mutators";
import { NULL, NULLISH, UNDEFINED, type Kinds } from "./kinds";

/** How many statements back an early exit is sought. */
const FURTHEST_EXIT = 6;

/** Whether a test on the way to this read of a constant has ruled out `undefined`, or `null`. */
export function isTestedFor(read: Node, kind: Kinds): boolean {
  if (!isPath(read) || isWritten(read) || !isFixed(read)) return false;
  const proves = (test: Node, outcome: boolean): boolean =>
    (ruledOutBy(test, outcome, read) & kind) !== 0 && !isChangedSince(test, read);
  for (let node = read; node.parent; node = node.parent) {
    const { parent } = node;
    if (parent.type === Syntax.FunctionDeclaration) return false;
    if (isFunction(parent) && read.type !== Syntax.Identifier) return false;
    const isFork =
      parent.type === Syntax.IfStatement || parent.type === Syntax.ConditionalExpression;
    if (isFork && parent.test !== node && proves(parent.test, parent.consequent === node))
      return true;
    const isRight = parent.type === Syntax.LogicalExpression && parent.right === node;
    if (isRight && parent.operator !== "??" && proves(parent.left, parent.operator === "&&"))
      return true;
    for (let distance = 1; distance <= FURTHEST_EXIT; distance++) {
      const before = siblingOf(node, -distance);
      if (!before) break;
      const exits = before.type === Syntax.IfStatement && alwaysExits(before.consequent);
      if (exits && proves(before.test, false)) return true;
    }
  }
  return false;
}

/** Whether the code between a test and the read of a property shows a way to change that. */
function isChangedSince(test: Node, read: Node): boolean {
  if (read.type === Syntax.Identifier) return false;
  const root = rootOf(read);
  const holders = descendantsOf(read).filter((part) => part !== read && isPath(part));
  const changes = (node: Node): boolean => {
    if (node.type === Syntax.CallExpression) return isFunction(resolveConstant(node.callee));
    if (!isPath(node) || !isSameExpression(rootOf(node), root)) return false;
    const method = holders.some((holder) => isSameExpression(holder, node)) && methodCalledOn(node);
    return method
      ? node.type === Syntax.ThisExpression || MUTATING_METHODS.has(method.name)
      : isWritten(node);
  };
  const around = ancestorsOf(read).find((node) => contains(node, test)) as Node;
  return evaluatedIn(around).some(
    (node) => node.range[0] >= test.range[1] && node.range[1] <= read.range[0] && changes(node),
  );
}

/** A name that is never assigned again, or a path of such names. */
function isFixed(path: Node): boolean {
  return descendantsOf(path).every((part) => {
    const variable = part.type === Syntax.Identifier ? variableOf(part) : undefined;
    return !variable || reassignmentsOf(variable).length === 0;
  });
}

/** What the subject is not, when the test comes out that way. */
function ruledOutBy(condition: Node, outcome: boolean, subject: Node): Kinds {
  const test = unwrap(condition);
  if (test.type === Syntax.UnaryExpression && test.operator === "!")
    return ruledOutBy(test.argument, !outcome, subject);
  if (test.type === Syntax.LogicalExpression) {
    return test.operator === (outcome ? "&&" : "||")
      ? ruledOutBy(test.left, outcome, subject) | ruledOutBy(test.right, outcome, subject)
      : 0;
  }
  if (test.type !== Syntax.BinaryExpression || !/^[!=]==?$/.test(test.operator))
    return outcome && isSameExpression(test, subject) ? NULLISH : 0;
  const areEqual = outcome === test.operator.startsWith("=");
  const compare = (value: Node, other: Node): Kinds => {
    if (value.type === Syntax.UnaryExpression && value.operator === "typeof") {
      if (other.type !== Syntax.Literal || !isSameExpression(value.argument, subject)) return 0;
      if (other.value === "undefined") return areEqual ? 0 : UNDEFINED;
      return areEqual ? (other.value === "object" ? UNDEFINED : NULLISH) : 0;
    }
    const kind = isUndefined(other) ? UNDEFINED : isLiteral(other, null) ? NULL : 0;
    if (areEqual || kind === 0 || !isSameExpression(value, subject)) return 0;
    return test.operator.length === 2 ? NULLISH : kind;
  };
  return compare(test.left, test.right) | compare(test.right, test.left);
}
