import type { ClueFinder } from "../../core/clues";
import { methodSearch, offsetsOf } from "../../core/matching/text";

const REDUCE = methodSearch(["reduce"]);
const CONCAT = methodSearch(["concat"]);
const GAP = /(?:[\s(]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*[\r\n])*/.source;
/** `all = [...all`, `all = { ...all` or `all = all.concat`, found from the `=`, which is rarer than a word. */
const REASSIGNED = new RegExp(
  `=(?![=>])(?=${GAP}(?:[[{]${GAP}\\.\\.\\.${GAP}([^\\s,)/]+)|([^\\s.[()/;,=]+)${GAP}\\)*[.[]${GAP}["'\`]?concat\\b))`,
  "g",
);
const STARTS_WITH_SPREAD = new RegExp(`[[{]${GAP}\\.\\.\\.`);
/** How far before its `=` a name is looked for. */
const LONGEST_TARGET = 200;

/** A `reduce` in a file that copies, and a name that is assigned a copy of itself. */
export const copies: ClueFinder = (file) => {
  const { text } = file;
  const concatenates = CONCAT(file).length > 0;
  if (!concatenates && !(text.includes("...") && STARTS_WITH_SPREAD.test(text))) return false;
  const reassigned = Array.from(text.matchAll(REASSIGNED)).filter(
    ({ 1: spread, 2: receiver, index }) => {
      const before = text.slice(Math.max(index - LONGEST_TARGET, 0), index).replace(/[\s)]*$/, "");
      return before.endsWith(spread ?? receiver ?? "") || before.endsWith("*/");
    },
  );
  return [...offsetsOf(REDUCE, file), ...reassigned.map(({ index }) => index)];
};
