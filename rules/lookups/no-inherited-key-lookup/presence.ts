// Tests of whether an object has an entry.
import { aliasesOf } from "../../core/evidence";
import {
  globalCalleeOf,
  isLiteral,
  isUndefined,
  stripNegation,
} from "../../core/matching/expressions";
import {
  consumerOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { variableOf } from "../../core/matching/scopes";
import { looksUp, type Lookup } from "./lookup";

/** Whether the entry is tested for being there, on the spot or under a name. */
export function isTested(entry: Node): boolean {
  return (isNamed(entry) ? aliasesOf(entry) : [entry]).some(
    (alias) => runnerOf(alias) === runnerOf(entry) && isTestedInPlace(alias),
  );
}

export function isNamed(entry: Node): boolean {
  const user = consumerOf(entry.parent?.type === Syntax.ChainExpression ? entry.parent : entry);
  return (
    user.type === Syntax.VariableDeclarator ||
    (user.type === Syntax.AssignmentExpression && variableOf(user.left) !== undefined)
  );
}

/** `Array.isArray` and `typeof x === "number"` are no such tests: nothing inherited passes them. */
export function isTestedInPlace(value: Node): boolean {
  const [whole, user] = [wrapped(value), consumerOf(value)];
  switch (user.type) {
    case Syntax.ChainExpression:
      return isTestedInPlace(user);
    case Syntax.IfStatement:
    case Syntax.WhileStatement:
    case Syntax.ConditionalExpression:
      return user.test === whole;
    case Syntax.LogicalExpression:
      return user.left === whole || isTestedInPlace(user);
    case Syntax.AssignmentExpression:
      return user.left === whole && (user.operator === "??=" || user.operator === "||=");
    case Syntax.MemberExpression:
      return user.optional && user.object === whole;
    case Syntax.UnaryExpression:
      return (
        (user.operator === "!" && !isStored(user)) ||
        (user.operator === "typeof" && isComparedWith(user, (to) => isLiteral(to, "undefined")))
      );
    case Syntax.CallExpression:
      return (
        globalCalleeOf(user) === "Boolean" || /\bis(?:Nil|Undefined)$/.test(textOf(user.callee))
      );
    default:
      return (
        isComparedWith(value, (to) => isUndefined(to) || isLiteral(to, null)) || isSumOrElse(user)
      );
  }
}

/** As in `open[key] = !open[key]`, which flips a flag. */
function isStored(value: Node): boolean {
  const user = consumerOf(value);
  return (
    user.type === Syntax.Property ||
    (user.type === Syntax.AssignmentExpression && !variableOf(user.left))
  );
}

function isComparedWith(value: Node, test: (other: Node) => boolean): boolean {
  const user = consumerOf(value);
  return (
    user.type === Syntax.BinaryExpression &&
    /^[!=]==?$/.test(user.operator) &&
    test(user.left === wrapped(value) ? user.right : user.left)
  );
}

/** `counts[key] + 1 || 1` takes NaN for a miss. */
function isSumOrElse(sum: Node): boolean {
  const user = consumerOf(sum);
  return (
    sum.type === Syntax.BinaryExpression &&
    sum.operator === "+" &&
    user.type === Syntax.LogicalExpression &&
    user.left === wrapped(sum)
  );
}

/** Whether a test of the entry is true when it is there. Nothing, for any other test. */
export function polarityOf(test: Node, lookup: Lookup): boolean | undefined {
  const { operand, negated } = stripNegation(test);
  const inner = unwrap(operand);
  if (looksUp(inner, lookup)) return !negated;
  if (inner.type !== Syntax.BinaryExpression || !looksUp(inner.left, lookup)) return undefined;
  const isMissTest =
    /^[!=]==?$/.test(inner.operator) &&
    (isUndefined(inner.right) || (inner.operator.length === 2 && isLiteral(inner.right, null)));
  return isMissTest ? inner.operator.startsWith("!") !== negated : undefined;
}
