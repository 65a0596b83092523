// map.set(key, (map.get(key) ?? 0) + n)
import {
  ANYTHING,
  FALSY,
  NULLISH,
  NUMBER,
  OBJECT,
  POSITIVE_INTEGER,
  STRING,
  UNDEFINED,
  ZERO,
  type Kinds,
} from "../shared/evidence/kinds";
import { canBe, canHold, isAlways } from "../shared/evidence/values";
import type { Call } from "../shared/fixing/layout";
import type { Writer } from "../shared/fixing/writer";
import { isDiscarded, isLiteral, isSameExpression } from "../shared/matching/expressions";
import { isCast } from "../shared/matching/casts";
import { labelOf, Syntax, unwrap, type Node } from "../shared/matching/nodes";
import { mentions, reassignmentsOf } from "../shared/matching/scopes";
import {
  expressionOf,
  matchBinding,
  siblingOf,
  statementOf,
  type Binding,
} from "../shared/matching/statements";
import { matchLookup, matchRepeat, valueSetBy, type Lookup } from "./lookup";
import { endsAt, isFound, isVariable, lookupIn, matchPresenceTest, type Probe } from "./probe";
import { adviceFor, ifChangesMap, ifMapHolds, ifRebinds, MAPS, type Site } from "./site";

/** A read of the count that gives 0 for a missing key. */
type Reading = Pick<Probe, "lookup" | "missesOn">;

interface Step {
  /** Left out for `++` and `--`. */
  readonly amount?: Node;
  /** Only `count + amount` does the same to a stored string as increment does. */
  readonly form: "plain" | "swapped" | "negative";
}

export function matchCount(node: Node): Site | undefined {
  const set = matchLookup(node, "set");
  const value = set?.call.arguments[1];
  if (!set || !value || !isDiscarded(node)) return undefined;
  return (
    matchInline(set, value) ??
    (expressionOf(statementOf(node)) === node ? matchThroughVariable(set, value) : undefined)
  );
}

/** if (map.has(key)) map.set(key, map.get(key) + n); else map.set(key, n); */
export function matchCountOrStart(probe: Probe): Site | undefined {
  const { lookup, binding, hit, miss, first, last } = probe;
  const [sum, start] = [hit, miss].map(([only, extra]) =>
    extra ? undefined : valueSetBy(lookup, expressionOf(only)),
  );
  const step = sum && start && matchStepFrom(probe, sum, start);
  if (!step || (binding && !endsAt(binding, last))) return undefined;
  return countSite(probe, step, [], (writer, call) => {
    writer.replaceStatements(first, last, call);
  });
}

function matchInline(set: Lookup, value: Node): Site | undefined {
  const replace = (writer: Writer, call: Call): void => {
    writer.replace(set.call, call);
  };
  const sum = matchSum(value, (operand) => matchReading(set, operand));
  if (sum) return countSite(sum.count, sum, [], replace);
  const choice = matchChoice(set, value);
  const step = choice && matchStepFrom(choice, choice.onHit, choice.onMiss);
  return step && countSite(choice, step, [], replace);
}

/** The count passes through a variable, in the one or two statements before the `set`. */
function matchThroughVariable(set: Lookup, value: Node): Site | undefined {
  const last = statementOf(set.call);
  const [previous, earlier] = [-1, -2].map((offset) => siblingOf(last, offset));
  const binding = [previous, earlier].map(matchBinding).find((candidate) => candidate?.keyword);
  if (
    !binding ||
    mentions(set.call.callee, binding.variable) ||
    mentions(set.key, binding.variable)
  )
    return undefined;
  const isCount = (node: Node): boolean => isVariable(node, binding.variable);
  const reading = matchReading(set, binding.value);

  if (!isCount(value)) {
    // const n = map.get(key) ?? 0; map.set(key, n + 1);
    const step = reading && binding.statement === previous ? matchSum(value, isCount) : undefined;
    return reading && step && endsAt(binding, last)
      ? keepingVariable(reading, step, binding, last, [])
      : undefined;
  }
  const sum =
    binding.statement === previous
      ? matchSum(binding.value, (operand) => matchReading(set, operand))
      : undefined;
  const step =
    sum ?? (reading && binding.statement === earlier ? matchUpdate(previous, isCount) : undefined);
  const read = sum?.count ?? reading;
  const rebinding = step?.amount ? ifRebinds(step.amount, set) : [];
  return read && step && rebinding && keepingVariable(read, step, binding, last, rebinding);
}

function keepingVariable(
  reading: Reading,
  step: Step,
  binding: Binding,
  last: Node,
  changes: string[],
): Site | undefined {
  const { variable, name, statement } = binding;
  if (step.amount && mentions(step.amount, variable)) return undefined;
  const isReassigned = reassignmentsOf(variable).some(
    ({ range }) => range[0] < statement.range[0] || range[0] > last.range[1],
  );
  const keyword = binding.keyword === "let" && !isReassigned ? "const" : (binding.keyword ?? "");
  return countSite(reading, step, changes, (writer, call) => {
    const declaration = endsAt(binding, last) ? "" : `${keyword} ${writer.keep(name)} = `;
    writer.replaceStatements(statement, last, declaration, call);
  });
}

function countSite(
  { lookup, missesOn }: Reading,
  { amount, form }: Step,
  rebinding: readonly string[],
  place: (writer: Writer, call: Call) => void,
): Site | undefined {
  if (amount && canBe(amount, ANYTHING & ~NUMBER) === "yes") return undefined;
  if (form !== "plain" && canHold(lookup.map, STRING | OBJECT) !== "no") return undefined;
  // A stored 0 or null adds up the same, whether or not it counts as missing.
  const differences: Kinds = missesOn === 0 ? UNDEFINED : missesOn & FALSY & ~(NULLISH | ZERO);
  const isOne = form !== "negative" && (!amount || isLiteral(amount, 1));
  const ofAmount = amount
    ? [
        ...ifChangesMap(amount, lookup),
        ...(isAlways(amount, NUMBER) === "yes" ? [] : [`\`${labelOf(amount)}\` must be a number`]),
      ]
    : [];
  return {
    lookup,
    classNames: MAPS,
    advice: adviceFor("increment", lookup, isOne ? "" : undefined),
    changes: [...ifMapHolds(lookup, differences), ...ofAmount, ...rebinding],
    write(writer) {
      const by = (): string =>
        form === "negative"
          ? `-${amount ? writer.keep(amount, "operand") : "1"}`
          : writer.keep(amount as Node);
      place(writer, writer.call("increment", lookup.map, lookup.key, ...(isOne ? [] : [by()])));
    },
  };
}

/** `map.get(key) ?? 0`, `|| 0`, or `map.has(key) ? map.get(key) : 0`. */
function matchReading(set: Lookup, node: Node): Reading | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.LogicalExpression) {
    const lookup =
      inner.operator !== "&&" && isLiteral(inner.right, 0)
        ? matchRepeat(set, inner.left, "get")
        : undefined;
    const isRetyped = isCast(inner.left) || isCast(node);
    return lookup && !isRetyped
      ? { lookup, missesOn: inner.operator === "??" ? NULLISH : FALSY }
      : undefined;
  }
  const choice = matchChoice(set, inner);
  return choice && isFound(choice, choice.onHit) && isLiteral(choice.onMiss, 0)
    ? choice
    : undefined;
}

function matchChoice(
  set: Lookup,
  node: Node,
): (Reading & { readonly onHit: Node; readonly onMiss: Node }) | undefined {
  const choice = unwrap(node);
  if (choice.type !== Syntax.ConditionalExpression) return undefined;
  const test = matchPresenceTest(choice.test);
  const reading = test && lookupIn(test);
  if (!reading || !matchRepeat(reading.lookup, set.call, "set")) return undefined;
  const [onHit, onMiss] = test.isTrueOnHit
    ? [choice.consequent, choice.alternate]
    : [choice.alternate, choice.consequent];
  return { ...reading, onHit, onMiss };
}

/** `found + n` on a hit and `n` on a miss. Starting from 0 would turn an `n` of -0 into 0. */
function matchStepFrom(
  probe: Pick<Probe, "lookup" | "binding">,
  sum: Node,
  start: Node,
): Step | undefined {
  const step = matchSum(sum, (operand) => isFound(probe, operand));
  const isSame = step?.amount && step.form !== "negative" && isSameExpression(step.amount, start);
  return isSame && isAlways(start, POSITIVE_INTEGER) === "yes" ? step : undefined;
}

function matchSum<Count>(
  node: Node,
  matchCounted: (operand: Node) => Count | undefined | false,
): (Step & { readonly count: Count }) | undefined {
  const sum = unwrap(node);
  if (
    sum.type !== Syntax.BinaryExpression ||
    (sum.operator !== "+" && sum.operator !== "-") ||
    isCast(node)
  )
    return undefined;
  const left = matchCounted(sum.left);
  if (left)
    return { count: left, amount: sum.right, form: sum.operator === "+" ? "plain" : "negative" };
  const right = sum.operator === "+" && matchCounted(sum.right);
  return right ? { count: right, amount: sum.left, form: "swapped" } : undefined;
}

/** `n += x`, `n -= x`, `n++`, `n--`, or `n = n + x`. */
function matchUpdate(
  statement: Node | undefined,
  isCount: (node: Node) => boolean,
): Step | undefined {
  const update = expressionOf(statement);
  if (update?.type === Syntax.UpdateExpression && isCount(update.argument)) {
    // `++` makes a number of a string, which `+ 1` does not.
    return { form: update.operator === "++" ? "swapped" : "negative" };
  }
  if (update?.type !== Syntax.AssignmentExpression || !isCount(update.left)) return undefined;
  if (update.operator === "=") return matchSum(update.right, isCount);
  const form = update.operator === "+=" ? "plain" : "negative";
  return ["+=", "-="].includes(update.operator) ? { amount: update.right, form } : undefined;
}
