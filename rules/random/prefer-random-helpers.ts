import { canBe, STRING } from "../core/evidence";
import { labelOf, type Node } from "../core/matching/nodes";
import { defineRule, type Report } from "../core/rule";
import { numberOf } from "./helpers/amounts";
import { boundsOf } from "./helpers/bounds";
import { characterAt } from "./helpers/characters";
import { removeDeadCode } from "./helpers/dead-code";
import {
  callsOfMathRandom,
  drawFrom,
  isBelowSpan,
  STUBS_NO_LONGER_APPLY,
  type Draw,
} from "./helpers/draws";
import { isCryptoFallback } from "./helpers/fallbacks";
import { expectsMiss } from "./helpers/misses";
import { pickAt, type Access } from "./helpers/picks";
import { roundedIndex } from "./helpers/rounded-index";
import { ifNotKnownAsArray, shuffleBy, writeShuffle, type Shuffle } from "./helpers/shuffles";
import { matchStringBuilding } from "./helpers/string-building";

export default defineRule({
  name: "prefer-random-helpers",
  description: "Prefer `randomItem`, `randomInt` and `shuffle` to arithmetic on `Math.random`",
  preset: "strict",
  findsBug: false,
  hasFixes: true,
  messages: {
    pick: "This picks an item by hand. Use randomItem({{list}}).",
    integer: "This makes a random integer by hand. Use randomInt({{bounds}}).",
    shuffle: "This loop is a Fisher–Yates shuffle. Use shuffle({{list}}).",
  },
  clues: callsOfMathRandom,
  create(context) {
    return {
      CallExpression(node) {
        const draw = drawFrom(node);
        const finding = draw && findingFor(draw);
        if (finding && !isCryptoFallback(node)) context.report(finding);
      },
    };
  },
});

function findingFor(draw: Draw): Report<"pick" | "integer" | "shuffle"> | undefined {
  const shuffle = shuffleBy(draw);
  if (shuffle?.isFair === false || isBug(draw)) return undefined;
  if (shuffle?.isReplaceable) return ofShuffle(draw, shuffle);
  if (expectsMiss(draw.node)) return undefined;
  const pick = isBelowSpan(draw) ? pickAt(draw.node, draw.span) : undefined;
  return pick ? ofPick(pick) : ofInteger(draw);
}

/** Another rule has more to say of these, and a fix from this one would hide them from it. */
function isBug(draw: Draw): boolean {
  if (!isBelowSpan(draw)) return roundedIndex(draw) !== undefined;
  const character = characterAt(draw.node, draw.span);
  return character !== undefined && matchStringBuilding(character) !== undefined;
}

function ofShuffle({ node }: Draw, shuffle: Shuffle): Report<"shuffle"> {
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

function ofPick({ node, list }: Access): Report<"pick"> {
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
          removeDeadCode(writer, [node], [list]);
        },
      },
    ],
  };
}

function ofInteger(draw: Draw): Report<"integer"> | undefined {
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
