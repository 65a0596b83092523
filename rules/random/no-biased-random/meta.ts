import { methodSearch, offsetsOf } from "../../core/matching/text";
import { CHECK_TESTS, describeRule } from "../../core/rule";
import { callsOfMathRandom } from "../helpers/clues";

const SORT = methodSearch(["sort", "toSorted"]);

export const meta = describeRule({
  name: "no-biased-random",
  description: "Disallow shuffles and random picks that favour some results",
  preset: "recommended",
  findsBug: true,
  hasFixes: true,
  messages: {
    coinSort:
      "Sorting by coin toss is no shuffle: in V8, three items keep their order 6 times as often as they take the rarest. Use {{use}}.",
    anyIndex:
      "Swapping each item with any other makes some orders at least 1.25 times as likely as others. Use shuffle({{list}}).",
    cycle:
      "The index is off by one, so no item ever stays in place: of the 6 orders of three items, 2 come up. Use shuffle({{list}}).",
    shortLoop:
      "The loop stops one item early, so at most half of the orders come up. Use shuffle({{list}}).",
    shortIndex:
      "The index is off by one: with three items, some orders come up at least twice as often as others. Use shuffle({{list}}).",
    longLoop:
      "The loop goes one past the end, so it swaps `undefined` into the list. Use shuffle({{list}}).",
    modulo: "`% {{size}}` does not divide {{range}} values evenly{{skew}}. Use {{use}}.",
    rounded:
      "`Math.round` picks the first and the last index half as often as the others. Use {{use}}.",
    pastEnd:
      "`Math.{{rounding}}` can give an index past the end, and the first item comes up {{first}}. Use {{use}}.",
    offByOne: "{{fault}}. Use {{use}}.",
  },
  options: CHECK_TESTS,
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
});
