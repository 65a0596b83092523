// `list[Math.floor(Math.random() * (list.length - 1))]`, and other indexes that are off by one.
import { isAlwaysByType, STRING } from "../../../core/evidence";
import { constantOf, literalOf } from "../../../core/matching/constants";
import {
  isLiteral,
  isSameExpression,
  matchArrayItems,
  matchMethodCall,
  methodCalledOn,
} from "../../../core/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  labelOf,
  runnerOf,
  Syntax,
  unwrap,
  wrapped,
  type Node,
} from "../../../core/matching/nodes";
import { isWritten, resolveConstant } from "../../../core/matching/scopes";
import { statementOf } from "../../../core/matching/statements";
import type { Proposal } from "../../../core/rewrite";
import type { Report } from "../../../core/rule";
import {
  beforeMinusOne,
  beforePlusOne,
  isLengthOf,
  isUntouchedBetween,
  mayHaveEffect,
  numberOf,
} from "../amounts";
import { occurrencesOf } from "../bindings";
import { removeDeadCode } from "../dead-code";
import { stubsOf, type Draw } from "../draws";
import { expectsMiss } from "../misses";
import { accessAt, readsOf, soleAccessAt } from "../picks";

export function offByOne(draw: Draw): Report<"offByOne"> | undefined {
  const { index, first } = indexFrom(draw);
  const reads = readsOf(index);
  const list = reads.map(listReadAt).find(Boolean);
  const surplus = list && surplusOf(draw, list);
  if (!list || first === undefined || surplus === undefined) return undefined;
  // From the second item to the last is a choice where the code adds the 1 itself.
  const isRoundedUp = draw.rounding === "ceil" && first === 1 && surplus === -1;
  const fault = isRoundedUp
    ? `The first item of \`${labelOf(list)}\` is never picked`
    : faultOf(first, first + surplus, labelOf(list));
  if (!fault || reads.some(isAdjusted) || (first + surplus < 0 && readsLast(list, index)))
    return undefined;

  const pick = soleAccessAt(index);
  const label = labelOf(list);
  const proposal: Proposal = {
    changes: ["every item becomes equally likely", "an empty list throws", ...stubsOf(draw)],
    write(writer) {
      const call = pick
        ? writer.call("randomItem", list)
        : writer.call("randomInt", `${writer.keep(list, "operand")}.length`);
      writer.replace(pick?.node ?? index, call);
      removeDeadCode(writer, [pick?.node ?? index], [list]);
    },
  };
  const isKept = expectsMiss(index) || mayHaveEffect(list);
  const use = pick ? `randomItem(${label})` : `randomInt(${label}.length)`;
  return {
    node: draw.node,
    messageId: "offByOne",
    data: { fault, use: isKept ? `an index from 0 to ${label}.length - 1` : use },
    proposals: isKept ? undefined : [proposal],
  };
}

/** The draw with any `+ 1` or `- 1` after it, and the least that this gives. */
function indexFrom({ node, rounding, offset, isSubtracted }: Draw): {
  index: Node;
  first: number | undefined;
} {
  const sum = consumerOf(node);
  const shift =
    beforePlusOne(sum) === wrapped(node) ? 1 : beforeMinusOne(sum) === wrapped(node) ? -1 : 0;
  const start = offset ? (numberOf(offset) ?? NaN) * (isSubtracted ? -1 : 1) : 0;
  // Truncating rounds a negative number up.
  const isPlain =
    rounding !== "round" && Number.isInteger(start) && (start >= 0 || rounding === "floor");
  return {
    index: shift === 0 ? node : sum,
    first: isPlain ? start + shift + (rounding === "ceil" ? 1 : 0) : undefined,
  };
}

function listReadAt(index: Node): Node | undefined {
  const access = accessAt(index);
  // `at(-1)` is the last item.
  if (access)
    return matchMethodCall(access.node, "at") && beforeMinusOne(index) ? undefined : access.list;
  const splice = matchMethodCall(consumerOf(index), "splice");
  const [start, count, added] = splice?.args ?? [];
  return start === wrapped(index) && count && isLiteral(count, 1) && !added
    ? splice?.receiver
    : undefined;
}

/** How many more values the draw has than the list has items, if that is one at most. */
function surplusOf({ node: draw, span }: Draw, list: Node): number | undefined {
  const node = statementOf(draw);
  const text = constantOf(list);
  const length =
    typeof text === "string" ? text.length : matchArrayItems(fixedValueOf(list))?.length;
  const size = numberOf(span);
  if (length !== undefined && size !== undefined)
    return Math.abs(size - length) <= 1 ? size - length : undefined;
  const formula = resolveConstant(span);
  if (isLengthOf(span, list, node)) return 0;
  if (formula !== unwrap(span) && !isSteady(list, formula, node)) return undefined;
  if (isLengthOf(beforeMinusOne(formula), list, node)) return -1;
  return isLengthOf(beforePlusOne(formula), list, node) ? 1 : undefined;
}

function isSteady(list: Node, measure: Node, draw: Node): boolean {
  return isAlwaysByType(list, STRING) === "yes" || isUntouchedBetween(list, measure, draw);
}

/** The value of a constant that the file only reads items and the length from. */
function fixedValueOf(list: Node): Node {
  const isOnlyRead = occurrencesOf(list).every((use) => {
    const member = consumerOf(use);
    return member.type === Syntax.MemberExpression && !methodCalledOn(use) && !isWritten(member);
  });
  return isOnlyRead ? resolveConstant(list) : list;
}

/** Given the least index, and how far the greatest lies beyond the last item's. */
function faultOf(first: number, beyond: number, list: string): string | undefined {
  if (first === 0 && beyond === -1) return `The last item of \`${list}\` is never picked`;
  if (first === 0 && beyond === 1)
    return `The index is past the end of \`${list}\` as often as it is on any item`;
  if (first === 1 && beyond === 1)
    return `The first item of \`${list}\` is never picked, and its share goes past the end`;
  if (first === -1 && beyond === -1)
    return `The last item of \`${list}\` is never picked, and its share goes to index -1`;
  return undefined;
}

/** Whether the code compares the index, moves it or writes at it, and so may mean its range. */
function isAdjusted(read: Node): boolean {
  const access = accessAt(read);
  return access ? isWritten(access.node) : consumerOf(read).type === Syntax.BinaryExpression;
}

/** Code that takes the last item by itself leaves it out of the draw on purpose. */
function readsLast(list: Node, index: Node): boolean {
  return descendantsOf(runnerOf(index)).some((node) => {
    const taken = matchMethodCall(node, "pop", "at");
    if (taken)
      return (
        isSameExpression(taken.receiver, list) &&
        !contains(node, index) &&
        (taken.name === "pop" || literalOf(taken.args[0]) === -1)
      );
    return (
      node.type === Syntax.MemberExpression &&
      node.computed &&
      isSameExpression(node.object, list) &&
      isLengthOf(beforeMinusOne(resolveConstant(node.property)), list, node)
    );
  });
}
