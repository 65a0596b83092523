import type { ClueFinder } from "../../core/clues";
import { helpersNamedIn } from "../../core/matching/mutating-helpers";
import { afterTypeArguments } from "../../core/matching/text";

/** An `as` that a type may follow. */
const AS = /\bas\b(?!\s*[:=,;)?]|-[a-z])/g;
/** The same, or a `<` that does not follow a name or a bracket. */
const CAST = new RegExp(
  `${AS.source}|${/<(?![-/=<]|\s*[\w$]+\s+extends\s)(?<=(?:[^\w$\s)\]<]|\b(?:return|of|yield|await|default)|^)\s*<)/.source}`,
  "gm",
);
/** A cast to `any` or the like of a literal, or whose result is not changed or cast again on the spot. */
const IDLE =
  /(?<=\} )as (?:any|unknown|never)(?![\w$]|\s*[[|/])|as (?:any|unknown|never)(?:\s*[;}\]]|\)\??\.[\w$]+\??\.[\w$])/y;
/** The same at the end of an argument or an item. Only a few functions change what they are given. */
const PASSED = /as (?:any|unknown|never)\s*(?:,|\)\s*[,;)}])/y;
const MUTATOR = /\b(?:assign|defineProperty|Reflect|shuffle)\b/;
/** The start of a type: a string, a flat object, or else a name (group 1). Comments may follow. */
const FIRST_PART =
  /\s*(?:"[^"\\]*"|'[^'\\]*'|\{[^{}"'`/]*\}|([\w$.]*)(?:\[(?:"\w+"|'\w+')\])*)(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const ALIAS =
  /\b(?:type|(?:Immutable|Frozen)\w+\s+as)\s+([\w$]+)|[<,]\s*(?:const\s+)?([\w$]+)\s+extends\b/g;
const MAY_BE_COLLECTION =
  /^$|(?:Array|Map|Set)$|^(?:[rR]eadonly|NonNullable|typeof|any|unknown|never)$/;
const READ_ONLY = /[rR]eadonly|Immutable|Frozen|\bfreeze\b|\{\s*const\s*\}/;

/** The casts whose type may be a collection, or `any`. */
export const collectionCasts: ClueFinder = (file) => {
  const { path, text, isTypeScript } = file;
  if (text.includes("asImmutableArray")) return true;
  // Of a JSDoc cast, only the file can say that either side is read-only.
  if (!isTypeScript)
    return text.includes("@type") && READ_ONLY.test(text) && [text.indexOf("@type")];

  let aliases: Set<string | undefined> | undefined;
  const isDeclared = (name: string): boolean =>
    (aliases ??= new Set(Array.from(text.matchAll(ALIAS), (match) => match[1] ?? match[2]))).has(
      name,
    );
  let mutates: boolean | undefined;
  const isIdle = (offset: number): boolean => {
    IDLE.lastIndex = PASSED.lastIndex = offset;
    return (
      IDLE.test(text) ||
      (PASSED.test(text) && !(mutates ??= MUTATOR.test(text) || helpersNamedIn(file).length > 0))
    );
  };
  const mayBeCollection = (offset: number): boolean => {
    FIRST_PART.lastIndex = offset;
    const [whole = "", name] = FIRST_PART.exec(text) ?? [];
    if (name !== undefined && (MAY_BE_COLLECTION.test(name) || isDeclared(name))) return true;
    const end = offset + whole.length;
    // A union is a collection only if one of its parts is.
    if (text[end] === "|") return text[end + 1] !== "|" && mayBeCollection(end + 1);
    const next = text[end] === "<" ? afterTypeArguments(text, end + 1) : text.charAt(end);
    return /^[[|./]?$/.test(next);
  };
  // Beside JSX there is no `<T>value`.
  return Array.from(text.matchAll(path.endsWith(".tsx") ? AS : CAST))
    .filter(({ 0: mark, index }) => !isIdle(index) && mayBeCollection(index + mark.length))
    .map(({ index }) => index);
};
