import { perText } from "../memory";

/** The runtime's functions that change the Map or Set that they are given first. */
export const MUTATING_HELPERS: readonly string[] =
  "getOrAdd getOrInsert getOrInsertComputed pushTo addTo increment tryAdd".split(" ");

/** A helper's name (group 1), and what shows that an import or an alias renames it (group 2). */
const MENTION = new RegExp(
  `(${MUTATING_HELPERS.join("|")}|getOrDefault)\\b(?=(\\s+as\\b|\\s*[:;])?)`,
  "g",
);

/** Where a text names one of them, or `getOrDefault`. Several rules' clues need it. */
export const helpersNamedIn = perText(({ text }) => Array.from(text.matchAll(MENTION)));
