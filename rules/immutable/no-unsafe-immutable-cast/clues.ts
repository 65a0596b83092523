import type { ClueFinder } from "../../core/clues";
import { afterTypeArguments } from "../../core/matching/text";

/** An `as`, or a `<` that does not follow a name or a bracket, with the type's first name. */
const CAST =
  /(?:\bas\b|<(?![/=<])(?<=(?:[^\w$\s)\]<]|\b(?:return|of|yield|await|default)|^)\s*<))\s*([\w$.]*)\s*/gm;
const ALIAS =
  /\b(?:type|(?:Immutable|Frozen)\w+\s+as)\s+([\w$]+)|[<,]\s*(?:const\s+)?([\w$]+)\s+extends\b/g;
const MAY_BE_COLLECTION =
  /^$|(?:Array|Map|Set)$|^(?:[rR]eadonly|NonNullable|typeof|any|unknown|never)$/;
const READ_ONLY = /[rR]eadonly|Immutable|Frozen|\bfreeze\b|\{\s*const\s*\}/;

/** The casts whose type may be a collection, or `any`. */
export const collectionCasts: ClueFinder = ({ text, isTypeScript }) => {
  if (text.includes("asImmutableArray")) return true;
  // Of a JSDoc cast, only the file can say that either side is read-only.
  if (!isTypeScript)
    return text.includes("@type") && READ_ONLY.test(text) && [text.indexOf("@type")];

  const aliases = new Set(Array.from(text.matchAll(ALIAS), (match) => match[1] ?? match[2]));
  return Array.from(text.matchAll(CAST))
    .filter(({ 0: whole, 1: name = "", index }) => {
      const end = index + whole.length;
      if (MAY_BE_COLLECTION.test(name) || aliases.has(name)) return true;
      const next = text[end] === "<" ? afterTypeArguments(text, end + 1) : text.charAt(end);
      return /^[[|./]?$/.test(next);
    })
    .map(({ index }) => index);
};
