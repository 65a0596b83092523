import type { ClueFinder } from "../../core/clues";
import type { FileText } from "../../core/file";
import { methodSearch, offsetsOf, ownerAt } from "../../core/matching/text";

const FILTER = methodSearch(["filter"]);
const REDUCE = methodSearch(["reduce"]);
/** A call, with the first word of what it pushes. */
const PUSH = methodSearch(["push"], /\(\s*([A-Za-z_$][\w$]*)?/);
const EMPTY_ARRAY = /\[(?<![\w>\]]\[)\s*[\]/]/g;

/** What stands before the `push` in `const half = t ? a : b; half.push(x)`, or a comment there. */
const CHOICE = /(?<=(?::[\s(]*[\w$.[\]]+[\s)!;]+|\/\/.*[\r\n]\s*|\*\/\s*)[\w$]+[\s!?.]*)/y;

/** Two filters, or else two empty arrays and what may sort items into them. */
export const splits: ClueFinder = (file) => {
  const filters = offsetsOf(FILTER, file);
  const fills = [...offsetsOf(REDUCE, file), ...splittingPushes(file)];
  return [
    ...(filters.length > 1 ? filters : []),
    ...(fills.length > 0 && offsetsOf(EMPTY_ARRAY, file).length > 1 ? fills : []),
  ];
};

/** A push of what the one before it pushed, or to an array that is chosen, as in `(t ? a : b)`. */
function splittingPushes(file: FileText): number[] {
  const { text } = file;
  const pushes = PUSH(file);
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
