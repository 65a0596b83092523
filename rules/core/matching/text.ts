// Searches of a file's plain text, for the rules' clues. Each may find too much, and none too little.
import type { FileText } from "../file";
import { perText } from "../memory";
import { offsetsOfWord } from "./words";

/** What may stand between a name and what follows it: `get"]`, `get!`, `get)`, white space. */
const AFTER_NAME = /["'`\]\s!)]*/.source;
/** A comment or a cast, behind which anything may follow. */
const OUT_OF_SIGHT = /\/[/*]|(?:as|satisfies)\b/.source;
const BEFORE_METHOD = /["'`]|\.\s*(?:(?:\/\/.*\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\/)\s*){0,3}/.source;
const OWNER = /(?<=([\w$]+)\.)/y;

/** Gives the matches in a text. Group 1 is the name. */
export type Search = (file: FileText) => RegExpExecArray[];

const methodNames = new Set<string>();
let anyMethod: RegExp | undefined;

/** One pass over a text finds the methods of all the rules, at about the cost of finding one. */
const methodsIn = perText(({ text }): ReadonlyMap<string, number[]> => {
  anyMethod ??= new RegExp(`(?:${BEFORE_METHOD})(${[...methodNames].join("|")})\\b`, "g");
  const offsets = new Map<string, number[]>(Array.from(methodNames, (name) => [name, []]));
  for (let match; (match = anyMethod.exec(text));) {
    const name = match[1] as string;
    offsets.get(name)?.push(anyMethod.lastIndex - name.length);
    // What looked like a comment may have been code.
    anyMethod.lastIndex = match.index + 1;
  }
  return offsets;
});

function searchAt(offsetsIn: (file: FileText) => readonly number[], next: RegExp): Search {
  const pattern = new RegExp(`([\\w$]+)${AFTER_NAME}(?:${next.source}|${OUT_OF_SIGHT})`, "y");
  return (file) => {
    const matches: RegExpExecArray[] = [];
    for (const offset of offsetsIn(file)) {
      pattern.lastIndex = offset;
      const match = pattern.exec(file.text);
      if (match) matches.push(match);
    }
    return matches;
  };
}

/** A search for `.name` or `["name"]`, where `next` follows or may. */
export function methodSearch(names: readonly string[], next = /[(<]/): Search {
  for (const name of names) methodNames.add(name);
  anyMethod = undefined;
  return searchAt((file) => names.flatMap((name) => methodsIn(file).get(name) ?? []), next);
}

/** The name right before the dot of the method at an offset, if there is one. */
export function ownerAt(text: string, offset: number): string | undefined {
  OWNER.lastIndex = offset;
  return OWNER.exec(text)?.[1];
}

const TYPE_MARK = /=>|[<>]|\/[/*]|["'`][^"'`\n]*["'`]?/g;
const LONGEST_TYPE = 1000;

/** The character after the `>` that closes a `<` before the offset, or "" if that is unclear. */
export function afterTypeArguments(text: string, offset: number): string {
  const rest = text.slice(offset, offset + LONGEST_TYPE);
  let depth = 1;
  for (const { 0: mark, index } of rest.matchAll(TYPE_MARK)) {
    if (mark.startsWith("/")) break;
    if (mark === "<") depth++;
    else if (mark === ">" && --depth === 0) return /\S/.exec(rest.slice(index + 1))?.[0] ?? "";
  }
  return "";
}

/** A search for a whole word, where `next` follows or may. */
export function wordSearch(word: string, next: RegExp): Search {
  return searchAt(({ text }) => offsetsOfWord(word, text), next);
}

/** Whether a file's text has a match. A file of many sites is searched once. */
export function textTest(pattern: RegExp): (file: FileText) => boolean {
  return perText(({ text }) => pattern.test(text));
}

export function offsetsOf(search: Search | RegExp, file: FileText): number[] {
  const matches = search instanceof RegExp ? file.text.matchAll(search) : search(file);
  return Array.from(matches, ({ index }) => index);
}
