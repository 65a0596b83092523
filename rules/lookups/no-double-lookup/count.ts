// map.set(key, (map.get(key) ?? 0) + n)
import {
  ANYTHING,
  canBe,
  canHold,
  declaredValues,
  FALSY,
  isAlways,
  isOnly,
  isOutOfSight,
  isUnrelatedRead,
  NULLISH,
  NUMBER,
  OBJECT,
  POSITIVE_INTEGER,
  STRING,
  UNDEFINED,
  ZERO,
  type Kinds,
} from "../../core/evidence";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { isCast } from "../../core/matching/casts";
import {
  isDiscarded,
  isLiteral,
  isPath,
  isSameExpression,
  propertyName,
} from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import { evaluatedIn, labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { isCaptured, mentions, reassignmentsOutside, usesOf } from "../../core/matching/scopes";
import {
  expressionOf,
  matchBinding,
  siblingOf,
  statementOf,
  type Binding,
} from "../../core/matching/statements";
import { matchLookup, matchRepeat, valueSetBy, type Lookup } from "./lookup";
import { endsAt, isFound, isVariable, lookupIn, matchPresenceTest, type Probe } from "./probe";
import { adviceFor, ifChangesMap, ifMapHolds, ifRebinds, MAPS, type Site } from "./site";

/** A read of the count that gives 0 for a missing key. */
interface Reading extends Pick<Probe, "lookup" | "missesOn"> {
  /** It is one `get` and nothing else, as in `increment`. */
  readonly isOneGet?: boolean;
}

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

/** The statement after `if (!map.has(key)) map.set(key, 0);` is `map.set(key, map.get(key) + n);` */
export function matchCountFromZero(probe: Probe, next: Node): Site | undefined {
  const sum = valueSetBy(probe.lookup, expressionOf(next));
  const step = sum && matchSum(sum, (operand) => isFoundCount(probe, operand));
  if (!step) return undefined;
  // The 0 was stored before the amount could throw.
  const { amount } = step;
  if (
    amount &&
    (canSeeInsertion(amount) ||
      !(isUnrelatedRead(amount) || isOutOfSight(probe.lookup.map, amount)))
  )
    return undefined;
  return countSite(probe, step, [], (writer, call) => {
    writer.replaceStatements(probe.first, next, call);
  });
}

/** A call could look the key up, or throw, and a `size` could be that of the map. */
function canSeeInsertion(amount: Node): boolean {
  const isSize = (part: Node): boolean =>
    part.type === Syntax.MemberExpression && propertyName(part) === "size";
  return !isInert(amount) && (!isPath(amount) || evaluatedIn(amount).some(isSize));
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
  const previous = siblingOf(last, -1);
  const [near, far] = [previous, siblingOf(last, -2)].map(matchBinding).map((binding) => {
    const isApart = (part: Node): boolean => !binding || !mentions(part, binding.variable);
    return binding?.keyword && [set.map, set.key].every(isApart) ? binding : undefined;
  });
  const binding = near ?? far;
  if (!binding) return undefined;
  const isCount = (node: Node): boolean => isVariable(node, binding.variable);

  if (!isCount(value)) {
    // const n = map.get(key) ?? 0; map.set(key, n + 1);
    const sum = near && matchSumOver(set, near, value, last);
    return sum && keepingVariable(sum.count, sum, near, near.statement, last, []);
  }
  const sum = near && matchSum(near.value, (operand) => matchReading(set, operand));
  // const n = map.get(key) ?? 0; const next = n + 1; map.set(key, next);
  const later =
    near && far && !sum ? matchSumOver(set, far, near.value, near.statement) : undefined;
  const step = sum ?? later ?? (near ? undefined : matchUpdate(previous, isCount));
  const read = (sum ?? later)?.count ?? matchReading(set, binding.value);
  const rebinding = step?.amount ? ifRebinds([step.amount], set) : [];
  const first = (later && far ? far : binding).statement;
  return read && step && rebinding && keepingVariable(read, step, binding, first, last, rebinding);
}

/** A sum of an amount and a variable that holds the count, or the `get`, and ends at `last`. */
function matchSumOver(
  set: Lookup,
  binding: Binding,
  node: Node,
  last: Node,
): (Step & { readonly count: Reading }) | undefined {
  const sum = matchSum(node, (operand) =>
    isVariable(operand, binding.variable)
      ? matchReading(set, binding.value)
      : matchReading(set, operand, binding),
  );
  const isUsedOnce = usesOf(binding.variable).length === 1;
  const isInAmount = sum?.amount && mentions(sum.amount, binding.variable);
  return isUsedOnce && !isInAmount && mentions(node, binding.variable) && endsAt(binding, last)
    ? sum
    : undefined;
}

function keepingVariable(
  reading: Reading,
  step: Step,
  binding: Binding,
  first: Node,
  last: Node,
  changes: string[],
): Site | undefined {
  const { variable, name, statement } = binding;
  if (step.amount && mentions(step.amount, variable)) return undefined;
  if (step.amount && isCaptured(variable) && canSeeInsertion(step.amount)) return undefined;
  const isReassigned = reassignmentsOutside(variable, statement, last).length > 0;
  const keyword = binding.keyword === "let" && !isReassigned ? "const" : (binding.keyword ?? "");
  return countSite(reading, step, changes, (writer, call) => {
    const declaration = endsAt(binding, last) ? "" : `${keyword} ${writer.keep(name)} = `;
    writer.replaceStatements(first, last, declaration, call);
  });
}

function countSite(
  { lookup, missesOn, isOneGet }: Reading,
  { amount, form }: Step,
  rebinding: readonly string[],
  place: (writer: Writer, call: Call) => void,
): Site | undefined {
  if (amount && canBe(amount, ANYTHING & ~NUMBER) === "yes") return undefined;
  if (form !== "plain" && canHold(lookup.map, STRING | OBJECT) !== "no") return undefined;
  // An amount that comes first runs between the two readings of the key.
  const rereading = amount && form === "swapped" ? ifRebinds([amount], lookup) : [];
  if (!rereading) return undefined;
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
    makesSameCalls: isOneGet,
    advice: adviceFor("increment", lookup, isOne ? "" : undefined),
    changes: [
      ...ifMapHolds(lookup, differences),
      ...ofAmount,
      ...new Set([...rebinding, ...rereading]),
    ],
    write(writer) {
      const by = (): string =>
        form === "negative"
          ? `-${amount ? writer.keep(amount, "operand") : "1"}`
          : writer.keep(amount as Node);
      place(writer, writer.call("increment", lookup.map, lookup.key, ...(isOne ? [] : [by()])));
    },
  };
}

/** `map.get(key) ?? 0`, `|| 0`, or `map.has(key) ? map.get(key) : 0`. `held` may hold the `get`. */
function matchReading(set: Lookup, node: Node, held?: Binding): Reading | undefined {
  const inner = unwrap(node);
  if (inner.type === Syntax.LogicalExpression) {
    const get = held && isVariable(inner.left, held.variable) ? held.value : inner.left;
    const lookup =
      inner.operator !== "&&" && isLiteral(inner.right, 0)
        ? matchRepeat(set, get, "get")
        : undefined;
    return lookup && ![get, inner.left, node].some((part) => isCastToCount(part, set))
      ? { lookup, missesOn: inner.operator === "??" ? NULLISH : FALSY, isOneGet: true }
      : undefined;
  }
  const choice = matchChoice(set, inner);
  return choice && isFoundCount(choice, choice.onHit) && isLiteral(choice.onMiss, 0)
    ? choice
    : undefined;
}

function isFoundCount(probe: Pick<Probe, "lookup" | "binding">, node: Node): boolean {
  const layers = probe.binding ? [node, probe.binding.value] : [node];
  return isFound(probe, node) && !layers.some((layer) => isCastToCount(layer, probe.lookup));
}

/** Whether it takes a cast to make a number of the map's values, so that increment would not fit. */
function isCastToCount(node: Node, { map }: Lookup): boolean {
  return isCast(node) && !isOnly(declaredValues(map), NUMBER | NULLISH);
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
  const step = matchSum(sum, (operand) => isFoundCount(probe, operand));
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
