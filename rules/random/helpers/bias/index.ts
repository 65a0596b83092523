// Indexes that are drawn over the wrong range, for a pick or a shuffle.
import { labelOf } from "../../../core/matching/nodes";
import type { Proposal } from "../../../core/rewrite";
import type { Report } from "../../../core/rule";
import { stubsOf, type Draw } from "../draws";
import { ifNotKnownAsArray, shuffleBy, writeShuffle, type Flaw, type Shuffle } from "../shuffles";
import { offByOne } from "./off-by-one";
import { roundedIndex } from "./rounded-index";

export function biasOf(draw: Draw): Report<Flaw | "rounded" | "pastEnd" | "offByOne"> | undefined {
  const shuffle = shuffleBy(draw);
  if (shuffle) return shuffle.flaw && ofShuffle(draw, shuffle, shuffle.flaw);
  return roundedIndex(draw) ?? offByOne(draw);
}

function ofShuffle(draw: Draw, shuffle: Shuffle, flaw: Flaw): Report<Flaw> {
  const proposal: Proposal = {
    changes: [
      "every order becomes equally likely",
      ...stubsOf(draw),
      ...ifNotKnownAsArray(shuffle.list),
    ],
    write: (writer) => {
      writeShuffle(writer, shuffle);
    },
  };
  return {
    node: draw.node,
    messageId: flaw,
    data: { list: labelOf(shuffle.list) },
    proposals: shuffle.isReplaceable ? [proposal] : undefined,
  };
}
