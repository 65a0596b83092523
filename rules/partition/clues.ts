import type { ClueFinder } from "../shared/clues";
import { methodSearch, offsetsOf, ownerAt } from "../shared/matching/text";

const FILTER = methodSearch(["filter"]);
const REDUCE = methodSearch(["reduce"]);
/** A call, with the first word of what it pushes. */
const PUSH = methodSearch(["push"], /\(\s*([A-Za-z_$][\w$]*)?/);
const EMPTY_ARRAY = /\[(?<![\w>\]]\[)\s*[\]/]/g;

/** What stands before the `push` in `const half = t ? a : b; half.push(x)`, or a comment there. */
const CHOICE = /(?<=(?::[\s(]*[\w$.[\]]+[\s)!;]+|\/\/.*[\r\n]\s*|\*\/\s*)[\w$]+[\s!?.]*)/y;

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
      return isRepeat === true || ownerAt(text, index) === undefined || followsChoice(text, index);
    })
    .map(({ index }) => index);
}

function followsChoice(text: string, push: number): boolean {
  CHOICE.lastIndex = push;
  return CHOICE.test(text);
}
