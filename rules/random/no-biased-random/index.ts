/* eslint-disable eslint-plugin/no-unused-message-ids -- The modules of biased-random/ use them. */
import { labelOf } from "../../core/matching/nodes";
import { methodSearch, offsetsOf } from "../../core/matching/text";
import type { Proposal } from "../../core/rewrite";
import { defineRule, type Report } from "../../core/rule";
import {
  callsOfMathRandom,
  drawFrom,
  matchDraw,
  STUBS_NO_LONGER_APPLY,
  type Draw,
} from "../helpers/draws";
import { isCryptoFallback } from "../helpers/fallbacks";
import { roundedIndex } from "../helpers/rounded-index";
import { ifNotKnownAsArray, shuffleBy, writeShuffle } from "../helpers/shuffles";
import { coinSort } from "./coin-sort";
import { modulo } from "./modulo";

const SORT = methodSearch(["sort", "toSorted"]);

export default defineRule({
  name: "no-biased-random",
  description: "Disallow shuffles and random picks that favour some results",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    coinSort: "Sorting by coin toss makes some orders far likelier than others. Use {{use}}.",
    anyIndex:
      "Swapping each item with any other makes some orders likelier than others. Use shuffle({{list}}).",
    modulo:
      "`% {{size}}` favours low results, since {{range}} values do not divide evenly. Use {{use}}.",
    rounded:
      "`Math.round` picks the first and the last index half as often as the others. Use {{use}}.",
    pastEnd:
      "`Math.{{rounding}}` can give an index past the end, and slights the first. Use {{use}}.",
  },
  clues: (file) => {
    const { text } = file;
    if (!text.includes("andom")) return false;
    // It may be called by another name.
    if (text.includes("randomInt")) return true;
    const draws = callsOfMathRandom(file);
    const sorts = draws.length > 0 || /random(?:Float|Boolean)/.test(text);
    const hasBytes = /random(?:Bytes|FillSync)|getRandomValues/.test(text);
    return [
      ...draws,
      ...(sorts ? offsetsOf(SORT, file) : []),
      ...(hasBytes ? offsetsOf(/%/g, file) : []),
    ];
  },
  create(context) {
    return {
      CallExpression(node) {
        const exact = matchDraw(node);
        const draw = exact?.rounding === "exact" ? exact : drawFrom(node);
        const finding = draw ? (roundedIndex(draw) ?? anyIndex(draw)) : coinSort(node);
        if (finding && !isCryptoFallback(node)) context.report(finding);
      },
      BinaryExpression(node) {
        const finding = modulo(node);
        if (finding) context.report(finding);
      },
    };
  },
});

function anyIndex(draw: Draw): Report<"anyIndex"> | undefined {
  const shuffle = shuffleBy(draw);
  if (!shuffle || shuffle.isFair) return undefined;
  const proposal: Proposal = {
    changes: [
      "every order becomes equally likely",
      ...(draw.rounding === "exact" ? [] : [STUBS_NO_LONGER_APPLY]),
      ...ifNotKnownAsArray(shuffle.list),
    ],
    write: (writer) => {
      writeShuffle(writer, shuffle);
    },
  };
  return {
    node: draw.node,
    messageId: "anyIndex",
    data: { list: labelOf(shuffle.list) },
    proposals: shuffle.isReplaceable ? [proposal] : undefined,
  };
}
