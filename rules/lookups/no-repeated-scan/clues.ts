import type { ClueFinder } from "../../core/clues";
import { methodSearch, offsetsOf, ownerAt } from "../../core/matching/text";

const SEARCHES = methodSearch(["includes", "indexOf", "some", "find", "findIndex"]);
const HAS = methodSearch(["has"]);
const PUSH = methodSearch(["push"]);
const SORT = methodSearch(["sort", "toSorted"]);
const FILTER = methodSearch(["filter"]);
const REDUCE = methodSearch(["reduce"]);
/** In characters, with room for comments: from `sort` to a search, and from `filter` or `reduce` to one that starts its callback. */
const LONGEST_COMPARATOR = 3000;
const LONGEST_HEAD = 600;

/**
 * A search of what a call or a spread has just made, of a name that is also pushed to, or one that
 * stands in the arguments of a `sort`, a `filter` or a `reduce`.
 */
export const repeatedSearches: ClueFinder = (file) => {
  const { text } = file;
  const searches = SEARCHES(file);
  const rebuiltSets = text.includes("Set")
    ? offsetsOf(HAS, file).filter((offset) => !ownerAt(text, offset))
    : [];
  if (searches.length === 0) return rebuiltSets;
  const pushed = new Set(offsetsOf(PUSH, file).map((offset) => ownerAt(text, offset)));
  const [sorts, filters, reduces] = [
    offsetsOf(SORT, file),
    offsetsOf(FILTER, file),
    offsetsOf(REDUCE, file),
  ];
  const suspects = searches.filter(({ 1: method = "", index }) => {
    const owner = ownerAt(text, index);
    if (!owner || pushed.has(undefined) || pushed.has(owner)) return true;
    const isWithin =
      (reach: number) =>
      (start: number): boolean =>
        start < index && index - start < reach;
    return (
      sorts.some(isWithin(LONGEST_COMPARATOR)) ||
      reduces.some(isWithin(LONGEST_HEAD)) ||
      (/index/i.test(method) && filters.some(isWithin(LONGEST_HEAD)))
    );
  });
  return [...rebuiltSets, ...suspects.map(({ index }) => index)];
};
