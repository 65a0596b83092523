// The ways to append to an entry, or add to it, that `pushTo` and `increment` replace.
import { isAlways, NUMBER } from "../../core/evidence";
import {
  isLiteral,
  isSameExpression,
  matchArrayItems,
  matchAssignment,
  matchMethodCall,
} from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { branchesOf, expressionOf, siblingOf } from "../../core/matching/statements";
import { looksUp, type Lookup } from "./lookup";
import { polarityOf } from "./presence";

interface Step {
  readonly helper: "pushTo" | "increment";
  /** The item or the amount. `++` has none. */
  readonly argument: Node | undefined;
}

export interface Idiom extends Step {
  readonly first: Node;
  readonly last: Node;
}

const ADD_ONE: Step = { helper: "increment", argument: undefined };

/** The idiom on the lookup's entry that starts at a statement, or is a callback's whole body. */
export function matchIdiom(first: Node, lookup: Lookup): Idiom | undefined {
  const expression = expressionOf(first);
  const alone =
    expression && (matchStep(expression, lookup, true) ?? matchChosenSum(expression, lookup));
  if (alone) return { ...alone, first, last: first };

  const branches = branchesOf(first);
  const isTrueOnHit = branches && polarityOf(branches.test, lookup);
  const ways =
    branches?.last === first && isTrueOnHit !== undefined
      ? [branches.whenTrue, branches.whenFalse]
      : [];
  const [hit = [], miss = []] = isTrueOnHit ? ways : ways.toReversed();
  const [onHit, onMiss] = [hit, miss].map(([only, another]) =>
    another ? undefined : expressionOf(only),
  );
  const store = onMiss && matchAssignment(onMiss);
  const stored = store && looksUp(store.left, lookup) ? store.right : undefined;
  if (hit.length > 0) {
    const step = onHit && matchStep(onHit, lookup, false);
    return step && stored && isFirstStep(stored, step)
      ? { ...step, first, last: first }
      : undefined;
  }

  const start =
    stored ?? (expression && storesDefault(expression) ? defaultOf(expression, lookup) : undefined);
  const last = siblingOf(first, 1);
  const next = expressionOf(last);
  const step = next && matchStep(next, lookup, false);
  return start && step && last && isStartOf(start, step) ? { ...step, first, last } : undefined;
}

/** `entry.push(item)` or `entry += amount`. With `isDefaulted`, the entry must have a default. */
function matchStep(node: Node, lookup: Lookup, isDefaulted: boolean): Step | undefined {
  const on = (subject: Node, step?: Step): Step | undefined =>
    stepOn(subject, step, lookup, isDefaulted);
  const push = matchMethodCall(node, "push");
  // `(entry ?? []).push(item)` stores nothing.
  if (push?.args.length === 1 && (!isDefaulted || storesDefault(push.receiver)))
    return on(push.receiver, { helper: "pushTo", argument: push.args[0] });
  if (node.type === Syntax.UpdateExpression)
    return node.operator === "++" ? on(node.argument, ADD_ONE) : undefined;
  if (node.type !== Syntax.AssignmentExpression || !looksUp(node.left, lookup)) return undefined;
  if (node.operator === "+=") return on(node.left, adding(node.right));
  return node.operator === "=" ? matchSum(node.right, lookup, isDefaulted) : undefined;
}

function matchSum(node: Node, lookup: Lookup, isDefaulted: boolean): Step | undefined {
  const sum = unwrap(node);
  return sum.type === Syntax.BinaryExpression && sum.operator === "+"
    ? stepOn(sum.left, adding(sum.right), lookup, isDefaulted)
    : undefined;
}

function adding(amount: Node): Step | undefined {
  if (isLiteral(amount, 1)) return ADD_ONE;
  return isAlways(amount, NUMBER) === "yes" ? { helper: "increment", argument: amount } : undefined;
}

function stepOn(
  subject: Node,
  step: Step | undefined,
  lookup: Lookup,
  isDefaulted: boolean,
): Step | undefined {
  if (!isDefaulted) return looksUp(subject, lookup, Syntax.MemberExpression) ? step : undefined;
  const start = defaultOf(subject, lookup);
  return start && step && isStartOf(start, step) ? step : undefined;
}

/** `entry = entry ? entry + amount : amount`. */
function matchChosenSum(node: Node, lookup: Lookup): Step | undefined {
  const store = matchAssignment(node);
  const choice = store && looksUp(store.left, lookup) ? unwrap(store.right) : undefined;
  if (choice?.type !== Syntax.ConditionalExpression) return undefined;
  const isTrueOnHit = polarityOf(choice.test, lookup);
  const { consequent, alternate } = choice;
  const [hit, miss] = isTrueOnHit ? [consequent, alternate] : [alternate, consequent];
  const step = isTrueOnHit === undefined ? undefined : matchSum(hit, lookup, false);
  return step && isFirstStep(miss, step) ? step : undefined;
}

/** The `x` in `entry ?? x`, `entry ??= x`, `entry = entry ?? x` and `entry ?? (entry = x)`. */
function defaultOf(node: Node, lookup: Lookup): Node | undefined {
  const value = unwrap(node);
  if (value.type !== Syntax.LogicalExpression && value.type !== Syntax.AssignmentExpression)
    return undefined;
  if (!looksUp(value.left, lookup, Syntax.MemberExpression)) return undefined;
  if (value.operator === "=") return defaultOf(value.right, lookup);
  if (!/^(?:\?\?|\|\|)/.test(value.operator)) return undefined;
  const store = matchAssignment(value.right);
  return store && isSameExpression(store.left, value.left) ? store.right : value.right;
}

function storesDefault(node: Node): boolean {
  const value = unwrap(node);
  return (
    value.type === Syntax.AssignmentExpression ||
    (value.type === Syntax.LogicalExpression && matchAssignment(value.right) !== undefined)
  );
}

function isStartOf(value: Node, { helper }: Step): boolean {
  return helper === "pushTo" ? matchArrayItems(value)?.length === 0 : isLiteral(value, 0);
}

/** Whether the value is what the step makes of a new entry. */
function isFirstStep(value: Node, { helper, argument }: Step): boolean {
  const [only, another] = helper === "pushTo" ? (matchArrayItems(value) ?? []) : [value];
  if (!only || another) return false;
  return argument ? isSameExpression(only, argument) : isLiteral(only, 1);
}
