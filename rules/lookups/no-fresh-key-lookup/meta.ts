import { helpersNamedIn, MUTATING_HELPERS } from "../../core/matching/mutating-helpers";
import { methodSearch, offsetsOf } from "../../core/matching/text";
import { describeRule } from "../../core/rule";

export const SEARCHES = ["get", "has", "delete"];
export const METHODS = [...SEARCHES, "getOrInsert", "getOrInsertComputed"];
export const HELPERS = [...MUTATING_HELPERS, "getOrDefault"];
/** A call, unless its first argument is plainly a string, a number or a property. */
const LOOKUP = methodSearch(
  METHODS,
  /\((?!\s*(?:"[^"\\]*"|'[^'\\]*'|\d+|[\w$]+(?:\.[\w$#]+)+)?\s*[,)])/,
);

export const meta = describeRule({
  name: "no-fresh-key-lookup",
  description: "Disallow searching a Map or Set for an object that was just created",
  preset: "recommended",
  findsBug: true,
  hasFixes: false,
  messages: {
    neverFound:
      "`{{collection}}` compares keys by identity, so it can never hold the new `{{key}}`. Use a {{instead}} with the `structural` comparer, or a primitive key.",
  },
  clues: (file) => {
    const helpers = helpersNamedIn(file);
    const isRenamed = helpers.some((match) => match[2] !== undefined);
    return isRenamed || [...helpers.map(({ index }) => index), ...offsetsOf(LOOKUP, file)];
  },
});
