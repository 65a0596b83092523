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

export interface Shuffle {
  readonly loop: Node;
  readonly list: Node;
  /** Fisher–Yates is fair. Swapping each item with any other is not. */
  readonly isFair: boolean;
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
  const isFair = swap && fairnessOf(loop, draw, index.value, swap);
  if (!swap || isFair === undefined) return undefined;
  const init = node.type === Syntax.ForStatement ? node.init : null;
  const values =
    init?.type === Syntax.VariableDeclaration
      ? init.declarations.flatMap((one) => one.init ?? [])
      : [];
  const isReplaceable = isAllThereIs(swap, loop.body, node) && !values.some(mayHaveEffect);
  return { loop: node, list: swap.list, isFair, isReplaceable };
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
  const isFair = variableOf(beforePlusOne(draw.span) ?? loop) === counter;
  if (!isFair && !isLengthOf(draw.span, swap.list, loop)) return undefined;
  const isReplaceable = loop.type === Syntax.ExpressionStatement && isAllThereIs(swap, body, loop);
  return { loop, list: swap.list, isFair, isReplaceable };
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

/** Nothing, if the loop is neither of the two kinds, or does not go over the whole list. */
function fairnessOf(loop: CountingLoop, draw: Draw, index: Node, swap: Swap): boolean | undefined {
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
    if (!isPlain || !isLength(start) || !runsDownToZero(loop)) return undefined;
    if (update.range[0] > (swap.statements[0] as Node).range[0]) return undefined;
    if (
      !isSteppedInTest(loop) &&
      !contains(draw.span, update) &&
      statementOf(update).parent !== statementOf(draw.node).parent
    )
      return undefined;
    if (isLength(draw.span)) return false;
    const isFair =
      update.range[1] <= draw.node.range[0]
        ? isCounter(beforePlusOne(draw.span))
        : isCounter(draw.span) || (isPostfix && unwrap(draw.span) === update);
    return isFair || undefined;
  }

  const reachesEnd = operator === "<=" ? isLast(bound) : operator !== ">" && isLength(bound);
  const isWhole =
    step < 0
      ? isLast(start) &&
        (runsDownToZero(loop) || (operator === ">=" && !!bound && isLiteral(bound, 0)))
      : (isLiteral(start, 0) || isLiteral(start, 1)) &&
        (reachesEnd || (operator === "<" && isLast(bound)));
  if (!isWhole) return undefined;
  if (isPlain && isLength(draw.span)) return false;
  if (isPlain)
    return (isCounter(beforePlusOne(draw.span)) && (step < 0 || reachesEnd)) || undefined;
  // `i + draw(length - i)`, going up.
  const terms = operandsOf(index, "+") ?? [];
  const [length, taken] = operandsOf(draw.span, "-") ?? [];
  const isAhead = terms.some(isCounter) && terms.map(unwrap).includes(draw.node);
  return (isAhead && isLiteral(start, 0) && isLength(length) && isCounter(taken)) || undefined;
}
