// Loops that swap each item of a list with a random one.
import { isBuiltIn, TYPED_ARRAYS } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { isLiteral, isSameExpression, iterationCalling } from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import {
  consumerOf,
  contains,
  isFunction,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  homeOf,
  mentions,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import {
  matchBinding,
  statementOf,
  statementsOf,
  type Binding,
} from "../../core/matching/statements";
import { beforeMinusOne, beforePlusOne, isLengthOf, mayHaveEffect, operandsOf } from "./amounts";
import { keyHolding, variableHolding } from "./bindings";
import { removeDeadCode } from "./dead-code";
import { isBelowSpan, type Draw } from "./draws";
import {
  isSelfContained,
  isSteppedInTest,
  matchCountingLoop,
  runsDownToZero,
  type CountingLoop,
} from "./loops";
import { matchSwap, type Swap } from "./swaps";

/** It swaps each item with any other, or never with itself; or its index or its loop is off by one. */
export type Flaw = "anyIndex" | "cycle" | "shortIndex" | "shortLoop" | "longLoop";

export interface Shuffle {
  readonly loop: Node;
  readonly list: Node;
  /** Missing for Fisher–Yates, which is fair. */
  readonly flaw: Flaw | undefined;
  /** Whether the loop does nothing else, so that a call can stand in for it. */
  readonly isReplaceable: boolean;
}

/** The shuffle that takes its random index from this draw. */
export function shuffleBy(draw: Draw): Shuffle | undefined {
  const index = isBelowSpan(draw) ? matchBinding(statementOf(draw.node)) : undefined;
  const owner = index?.statement.parent?.parent;
  if (!index || !owner) return undefined;
  return isFunction(owner) ? inForEach(owner, draw, index) : inLoop(owner, draw, index);
}

function inLoop(node: Node, draw: Draw, index: Binding): Shuffle | undefined {
  const loop = matchCountingLoop(node);
  const swap = loop && swapAmong(loop.body, loop.counter, index);
  const verdict = swap && verdictOn(loop, draw, index.value, swap);
  if (!swap || !verdict) return undefined;
  const init = node.type === Syntax.ForStatement ? node.init : null;
  const values =
    init?.type === Syntax.VariableDeclaration
      ? init.declarations.flatMap((one) => one.init ?? [])
      : [];
  const isReplaceable = isAllThereIs(swap, loop.body, node) && !values.some(mayHaveEffect);
  return shuffleOf(node, swap, verdict, isReplaceable);
}

function inForEach(callback: FunctionNode, draw: Draw, index: Binding): Shuffle | undefined {
  const call = iterationCalling(callback);
  const counter = callback.params[1] && variableOf(callback.params[1]);
  const body = statementsOf(callback.body);
  const swap = call?.name === "forEach" && counter ? swapAmong(body, counter, index) : undefined;
  if (
    !call ||
    !swap ||
    !isSameExpression(call.receiver, swap.list) ||
    unwrap(index.value) !== draw.node
  )
    return undefined;
  const loop = consumerOf(call.node);
  const verdict = isLengthOf(draw.span, swap.list, loop)
    ? "anyIndex"
    : byCounter(draw.span, counter);
  if (!verdict) return undefined;
  const isReplaceable = loop.type === Syntax.ExpressionStatement && isAllThereIs(swap, body, loop);
  return shuffleOf(loop, swap, verdict, isReplaceable);
}

type Verdict = Flaw | "fair";

/** Where every item must move, as when people draw each other's names, a cycle is what is meant. */
const MEANS_CYCLE = /derange|cycl|santa/i;

function shuffleOf(
  loop: Node,
  { list }: Swap,
  verdict: Verdict,
  isReplaceable: boolean,
): Shuffle | undefined {
  const owner = runnerOf(loop);
  const name = variableHolding(owner)?.name ?? keyHolding(owner) ?? "";
  if (verdict === "cycle" && MEANS_CYCLE.test(name)) return undefined;
  return { loop, list, flaw: verdict === "fair" ? undefined : verdict, isReplaceable };
}

/** An index below `i + 1` may be the counter's own, and one below `i` never is. */
function byCounter(span: Node, counter: Variable | undefined): Verdict | undefined {
  if (variableOf(span) === counter) return "cycle";
  if (variableOf(beforeMinusOne(span) ?? span) === counter) return "shortIndex";
  return variableOf(beforePlusOne(span) ?? span) === counter ? "fair" : undefined;
}

/** The swap of the items at the counter and at the index, once that has been drawn. */
function swapAmong(body: readonly Node[], counter: Variable, index: Binding): Swap | undefined {
  const later = body.slice(body.indexOf(index.statement) + 1);
  const swap = later.map((_, at) => matchSwap(later.slice(at))).find(Boolean);
  const swapped = swap?.indexes.map(variableOf) ?? [];
  return swap &&
    swapped.includes(counter) &&
    swapped.includes(index.variable) &&
    !mentions(swap.list, counter)
    ? swap
    : undefined;
}

function isAllThereIs({ list, statements }: Swap, body: readonly Node[], loop: Node): boolean {
  return (
    body.length === statements.length + 1 &&
    isSelfContained(loop) &&
    (!updatesViewOnWrite(list) || isAssignable(list)) &&
    isBuiltIn(list, ...SHUFFLABLE) !== "no"
  );
}

/** Without runes, Svelte updates a view only where it sees an assignment to a component's variable. */
function updatesViewOnWrite(list: Node): boolean {
  const { path, text } = fileOf(list);
  if (
    !path.endsWith(".svelte") ||
    (/\$(?:state|props|derived)\b[(.<]/.test(text) && !isStore(list))
  )
    return false;
  const variable = variableOf(rootOf(list));
  return !variable || !isFunction(homeOf(variable));
}

function isStore(list: Node): boolean {
  return textOf(rootOf(list)).startsWith("$");
}

function isAssignable(list: Node): boolean {
  const variable = variableOf(list);
  return !variable || /^(?:let|var)$/.test(declaratorOf(variable)?.parent.kind ?? "");
}

export const SHUFFLABLE = ["Array", "Buffer", ...TYPED_ARRAYS];

export function ifNotKnownAsArray(list: Node): string[] {
  return isBuiltIn(list, "ReadonlyArray", ...SHUFFLABLE) === "yes"
    ? []
    : [`\`${labelOf(list)}\` must be an array`];
}

export function writeShuffle(writer: Writer, { loop, list }: Shuffle): void {
  const target = updatesViewOnWrite(list) ? `${writer.keep(list)} = ` : "";
  writer.replaceStatements(loop, loop, target, writer.call("shuffle", list));
  removeDeadCode(writer, [loop], [list]);
}

/** Nothing, if the loop is none of these kinds, or does not go over the whole list. */
function verdictOn(loop: CountingLoop, draw: Draw, index: Node, swap: Swap): Verdict | undefined {
  const { node, counter, start, step, update, operator, bound } = loop;
  const isLength = (amount: Node | undefined): boolean => isLengthOf(amount, swap.list, node);
  const isLast = (amount: Node | undefined): boolean => isLength(amount && beforeMinusOne(amount));
  const isCounter = (amount: Node | undefined): boolean =>
    !!amount && variableOf(amount) === counter;
  const isPlain = unwrap(index) === draw.node;
  const isSteppedLast =
    (node.type === Syntax.ForStatement && node.update === update) ||
    update.range[0] > (swap.statements.at(-1) as Node).range[0];

  if (!isSteppedLast) {
    // The counter starts at the length, and is one less by the time of the swap.
    const isPostfix = update.type === Syntax.UpdateExpression && !update.prefix;
    // The round that would swap the first item with itself may be left out.
    const endsAtSecond =
      step < 0 &&
      operator === ">" &&
      !!bound &&
      isLiteral(bound, 1) &&
      (isPostfix || !isSteppedInTest(loop));
    if (!isPlain || !isLength(start) || !(runsDownToZero(loop) || endsAtSecond)) return undefined;
    if (update.range[0] > (swap.statements[0] as Node).range[0]) return undefined;
    if (
      !isSteppedInTest(loop) &&
      !contains(draw.span, update) &&
      statementOf(update).parent !== statementOf(draw.node).parent
    )
      return undefined;
    if (isLength(draw.span)) return "anyIndex";
    if (update.range[1] <= draw.node.range[0]) return byCounter(draw.span, counter);
    if (unwrap(draw.span) === update) return isPostfix ? "fair" : "cycle";
    return isCounter(draw.span) ? "fair" : undefined;
  }

  const reachesEnd = operator === "<=" ? isLast(bound) : operator !== ">" && isLength(bound);
  const stopsEarly =
    !!bound &&
    (step < 0 ? operator === ">" && isLiteral(bound, 1) : operator === "<" && isLast(bound));
  const isWhole =
    step < 0
      ? isLast(start) &&
        (runsDownToZero(loop) ||
          (operator === ">=" && !!bound && isLiteral(bound, 0)) ||
          stopsEarly)
      : (isLiteral(start, 0) || isLiteral(start, 1)) && (reachesEnd || stopsEarly);
  const overruns =
    step < 0 ? isLength(start) && runsDownToZero(loop) : operator === "<=" && isLength(bound);
  if (overruns && isPlain) return "longLoop";
  if (!isWhole) return undefined;
  if (isPlain && isLength(draw.span)) return "anyIndex";
  if (isPlain && isLast(draw.span)) return "shortIndex";
  if (isPlain) {
    const verdict = byCounter(draw.span, counter);
    return verdict === "fair" && stopsEarly ? "shortLoop" : verdict;
  }
  // `i + draw(length - i)`, going up, or `i + 1 + draw(length - i - 1)`.
  const added = termsOf(index).filter((term) => unwrap(term) !== draw.node);
  const [length, ...taken] = termsOf(draw.span, "-");
  const extraIn = (terms: readonly Node[]): number | undefined =>
    terms.filter(isCounter).length === 1 &&
    terms.every((term) => isCounter(term) || isLiteral(term, 1))
      ? terms.length - 1
      : undefined;
  const skipped = extraIn(added);
  if (step < 0 || !isLiteral(start, 0) || !isLength(length) || skipped !== extraIn(taken))
    return undefined;
  return skipped === 0 ? "fair" : skipped === 1 ? "cycle" : undefined;
}

/** The operands of `a + b + c`, or of the same with another operator. */
function termsOf(formula: Node, operator = "+"): Node[] {
  const [left, right] = operandsOf(formula, operator) ?? [];
  return left && right ? [...termsOf(left, operator), right] : [formula];
}
