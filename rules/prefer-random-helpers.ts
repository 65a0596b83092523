import { roundedIndex } from "./biased-random/rounded-index";
import { numberOf } from "./random/amounts";
import { boundsOf } from "./random/bounds";
import { characterAt } from "./random/characters";
import {
  drawFrom,
  isBelowSpan,
  callsOfMathRandom,
  STUBS_NO_LONGER_APPLY,
  type Draw,
} from "./random/draws";
import { removeLeftovers } from "./random/leftovers";
import { accessAt, expectsNothing, pickAt, readsOf, type Access } from "./random/picks";
import { ifNotKnownAsArray, shuffleBy, writeShuffle, type Shuffle } from "./random/shuffles";
import { spellingWith } from "./random/spelling";
import { defineRule } from "./shared/define-rule";
import { STRING } from "./shared/evidence/kinds";
import { canBe } from "./shared/evidence/values";
import { labelOf, type Node } from "./shared/matching/nodes";
import type { Finding } from "./shared/reporting";

export default defineRule({
  name: "prefer-random-helpers",
  meta: {
    type: "suggestion",
    docs: {
      description: "Prefer `randomItem`, `randomInt` and `shuffle` to arithmetic on `Math.random`",
      preset: "strict",
    },
    fixable: "code",
    messages: {
      pick: "This picks an item by hand. Use randomItem({{list}}).",
      integer: "This makes a random integer by hand. Use randomInt({{bounds}}).",
      shuffle: "This loop is a Fisher–Yates shuffle. Use shuffle({{list}}).",
    },
  },
  clues: callsOfMathRandom,
  create(context) {
    return {
      CallExpression(node) {
        const draw = drawFrom(node);
        const finding = draw && findingFor(draw);
        if (finding) context.report(finding);
      },
    };
  },
});

function findingFor(draw: Draw): Finding<"pick" | "integer" | "shuffle"> | undefined {
  const shuffle = shuffleBy(draw);
  if (shuffle?.isFair === false || isBug(draw)) return undefined;
  if (shuffle?.isReplaceable) return ofShuffle(draw, shuffle);
  const accesses = readsOf(draw.node).flatMap((read) => accessAt(read) ?? []);
  if (accesses.some(({ node }) => expectsNothing(node))) return undefined;
  const pick = isBelowSpan(draw) ? pickAt(draw.node, draw.span) : undefined;
  return pick ? ofPick(pick) : ofInteger(draw);
}

/** Another rule has more to say of these, and a fix from this one would hide them from it. */
function isBug(draw: Draw): boolean {
  if (!isBelowSpan(draw)) return roundedIndex(draw) !== undefined;
  const character = characterAt(draw.node, draw.span);
  return character !== undefined && spellingWith(character) !== undefined;
}

function ofShuffle({ node }: Draw, shuffle: Shuffle): Finding<"shuffle"> {
  return {
    node,
    messageId: "shuffle",
    data: { list: labelOf(shuffle.list) },
    proposals: [
      {
        changes: [STUBS_NO_LONGER_APPLY, ...ifNotKnownAsArray(shuffle.list)],
        write: (writer) => {
          writeShuffle(writer, shuffle);
        },
      },
    ],
  };
}

function ofPick({ node, list }: Access): Finding<"pick"> {
  const label = labelOf(list);
  return {
    node,
    messageId: "pick",
    data: { list: label },
    proposals: [
      {
        changes: [
          STUBS_NO_LONGER_APPLY,
          `an empty \`${label}\` throws`,
          ...(canBe(list, STRING) === "yes" ? ["a string is read by code point"] : []),
        ],
        write(writer) {
          writer.replace(node, writer.call("randomItem", list));
          removeLeftovers(writer, [node], [list]);
        },
      },
    ],
  };
}

function ofInteger(draw: Draw): Finding<"integer"> | undefined {
  const bounds = boundsOf(draw);
  if (!bounds) return undefined;
  const { node, args } = bounds;
  const isOpen = (arg: Node | string): boolean =>
    typeof arg !== "string" && numberOf(arg) === undefined;
  return {
    node,
    messageId: "integer",
    data: { bounds: args.map((arg) => (typeof arg === "string" ? arg : labelOf(arg))).join(", ") },
    proposals: [
      {
        changes: [
          STUBS_NO_LONGER_APPLY,
          ...(args.some(isOpen) ? ["a fractional bound or an empty range throws"] : []),
        ],
        write(writer) {
          writer.replace(node, writer.call("randomInt", ...args));
        },
      },
    ],
  };
}
