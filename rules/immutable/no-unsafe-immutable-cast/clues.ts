import type { ClueFinder } from "../../core/clues";
import { afterTypeArguments } from "../../core/matching/text";

/** An `as` that a type may follow. */
const AS = /\bas\b(?!\s*[:=,;)?])/g;
/** The same, or a `<` that does not follow a name or a bracket. */
const CAST = new RegExp(
  `${AS.source}|${/<(?![/=<])(?<=(?:[^\w$\s)\]<]|\b(?:return|of|yield|await|default)|^)\s*<)/.source}`,
  "gm",
);
const FIRST_NAME = /\s*([\w$.]*)\s*/y;
const ALIAS =
  /\b(?:type|(?:Immutable|Frozen)\w+\s+as)\s+([\w$]+)|[<,]\s*(?:const\s+)?([\w$]+)\s+extends\b/g;
const MAY_BE_COLLECTION =
  /^$|(?:Array|Map|Set)$|^(?:[rR]eadonly|NonNullable|typeof|any|unknown|never)$/;
const READ_ONLY = /[rR]eadonly|Immutable|Frozen|\bfreeze\b|\{\s*const\s*\}/;

/** The casts whose type may be a collection, or `any`. */
export const collectionCasts: ClueFinder = ({ path, text, isTypeScript }) => {
  if (text.includes("asImmutableArray")) return true;
  // Of a JSDoc cast, only the file can say that either side is read-only.
  if (!isTypeScript)
    return text.includes("@type") && READ_ONLY.test(text) && [text.indexOf("@type")];

  let aliases: Set<string | undefined> | undefined;
  const mayBeCollection = (offset: number): boolean => {
    FIRST_NAME.lastIndex = offset;
    const [whole = "", name = ""] = FIRST_NAME.exec(text) ?? [];
    if (MAY_BE_COLLECTION.test(name)) return true;
    aliases ??= new Set(Array.from(text.matchAll(ALIAS), (match) => match[1] ?? match[2]));
    if (aliases.has(name)) return true;
    const end = offset + whole.length;
    // A union is a collection only if one of its parts is.
    if (text[end] === "|") return text[end + 1] !== "|" && mayBeCollection(end + 1);
    const next = text[end] === "<" ? afterTypeArguments(text, end + 1) : text.charAt(end);
    return /^[[|./]?$/.test(next);
  };
  // Beside JSX there is no `<T>value`.
  return Array.from(text.matchAll(path.endsWith(".tsx") ? AS : CAST))
    .filter(({ 0: mark, index }) => mayBeCollection(index + mark.length))
    .map(({ index }) => index);
};
