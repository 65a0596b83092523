import { Random } from "primkit";

/** JavaScript's reserved and contextual words: what a tokenizer looks up. */
export const KEYWORDS =
  `as async await break case catch class const continue debugger default delete
  do else enum export extends false finally for from function get if implements import in instanceof
  interface let new null of package private protected public return set static super switch this
  throw true try typeof var void while with yield`.split(/\s+/);

export const HEADERS =
  `Accept Accept-Encoding Accept-Language Authorization Cache-Control Connection
  Content-Encoding Content-Length Content-Type Cookie Date ETag Host If-Modified-Since If-None-Match
  Last-Modified Location Origin Referer Server Set-Cookie Transfer-Encoding User-Agent Vary`.split(
    /\s+/,
  );

/** `count` of `items`, in an order that no branch predictor learns. The same on every run. */
export function scatter(items, count = 10_000) {
  return new Random(1).items(items, count);
}

/** The words joined into one text, and the offset at which each starts, then the text's end. */
export function joinWords(words) {
  const offsets = [0];
  for (const word of words) offsets.push(offsets.at(-1) + word.length);
  return { text: words.join(""), offsets };
}
