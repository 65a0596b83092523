// `list[Math.round(Math.random() * n)]`
import { literalOf } from "../../../core/matching/constants";
import type { Node } from "../../../core/matching/nodes";
import { resolveConstant } from "../../../core/matching/scopes";
import type { Proposal } from "../../../core/rewrite";
import type { Report } from "../../../core/rule";
import { beforeMinusOne, isLengthOf, looksWhole, measuredBy, numberOf } from "../amounts";
import { removeDeadCode } from "../dead-code";
import { STUBS_NO_LONGER_APPLY, type Draw } from "../draws";
import { expectsMiss } from "../misses";
import { accessAt, pickAt, readsOf } from "../picks";
import { callLabel } from "../replacements";

export function roundedIndex(draw: Draw): Report<"rounded" | "pastEnd"> | undefined {
  const { node, rounding, span, offset } = draw;
  if ((rounding !== "round" && rounding !== "ceil") || offset || !looksWhole(span))
    return undefined;
  const accesses = readsOf(node).flatMap((read) => accessAt(read) ?? []);
  const isPastEnd = accesses.some(({ list }) => isLengthOf(span, list, node));
  const count = beforeMinusOne(span);
  const isIndex =
    accesses.length > 0 ||
    (count !== undefined && measuredBy(resolveConstant(count)) !== undefined);
  // Between 0 and 1, rounding is a fair toss.
  if (!isPastEnd && (rounding === "ceil" || !isIndex || (numberOf(span) ?? 2) <= 1))
    return undefined;

  const size = isPastEnd ? span : count;
  const pick = pickAt(node, size);
  const literal = literalOf(span);
  const bounds: (Node | string)[] = size
    ? [size]
    : typeof literal === "number"
      ? [String(literal + 1)]
      : ["0", span, "{ inclusive: true }"];
  const [helper, args] = pick ? ["randomItem", [pick.list]] : ["randomInt", bounds];
  const mayMiss = expectsMiss(node);
  const proposal: Proposal = {
    changes: [
      isPastEnd ? "the index stays within the list" : "every index becomes equally likely",
      "an empty list throws",
      STUBS_NO_LONGER_APPLY,
    ],
    write(writer) {
      writer.replace(pick?.node ?? node, writer.call(helper, ...args));
      if (pick) removeDeadCode(writer, [pick.node], args);
    },
  };
  return {
    node,
    messageId: isPastEnd ? "pastEnd" : "rounded",
    data: {
      rounding,
      first: rounding === "ceil" ? "never" : "half as often as the others",
      use: mayMiss ? "`Math.floor` over the whole length" : callLabel(helper, args),
    },
    proposals: mayMiss ? undefined : [proposal],
  };
}
