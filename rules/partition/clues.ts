import type { ClueFinder } from "../shared/clues";
import { methodSearch, offsetsOf, ownerAt } from "../shared/matching/text";

const FILTER = methodSearch(["filter"]);
const REDUCE = methodSearch(["reduce"]);
/** A call, with the first word of what it pushes. */
const PUSH = methodSearch(["push"], /\(\s*([A-Za-z_$][\w$]*)?/);
const EMPTY_ARRAY = /\[(?<![\w>\]]\[)\s*[\]/]/g;

/** Two filters, or else two empty arrays and what may sort items into them. */
export const splits: ClueFinder = ({ text }) => {
  const filters = offsetsOf(FILTER, text);
  const sortings = [...offsetsOf(REDUCE, text), ...sortingPushes(text)];
  return [
    ...(filters.length > 1 ? filters : []),
    ...(sortings.length > 0 && offsetsOf(EMPTY_ARRAY, text).length > 1 ? sortings : []),
  ];
};

/** A push of what the one before it pushed, or to an array that is chosen, as in `(t ? a : b)`. */
function sortingPushes(text: string): number[] {
  const pushes = PUSH(text);
  return pushes
    .filter(({ 2: item, index }, position) => {
      const previous = pushes[position - 1];
      const isRepeat = previous && (!item || !previous[2] || previous[2] === item);
      return isRepeat === true || ownerAt(text, index) === undefined;
    })
    .map(({ index }) => index);
}
