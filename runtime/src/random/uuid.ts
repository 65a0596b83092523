import type { FromCodes } from "./ids.js";
import type { Source } from "./source.js";

/** The type that `crypto.randomUUID` gives. */
export type Uuid = `${string}-${string}-${string}-${string}-${string}`;

/** The character codes of 0 to 9 and a to f. */
const HEX_CODES = [48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102];
const DASH = 45;
const VERSION = 52;

/** A version 4 UUID. Of four words, six bits give way to the version and the variant. */
export function drawUuid(source: Source): Uuid {
  const t = HEX_CODES;
  const a = source.nextWord();
  const b = source.nextWord();
  const c = source.nextWord();
  const d = source.nextWord();
  // prettier-ignore
  return (String.fromCharCode as FromCodes)(
    t[a & 15], t[a >> 4 & 15], t[a >> 8 & 15], t[a >> 12 & 15],
    t[a >> 16 & 15], t[a >> 20 & 15], t[a >> 24 & 15], t[a >>> 28], DASH,
    t[b & 15], t[b >> 4 & 15], t[b >> 8 & 15], t[b >> 12 & 15], DASH,
    VERSION, t[b >> 20 & 15], t[b >> 24 & 15], t[b >>> 28], DASH,
    t[c & 3 | 8], t[c >> 4 & 15], t[c >> 8 & 15], t[c >> 12 & 15], DASH,
    t[c >> 16 & 15], t[c >> 20 & 15], t[c >> 24 & 15], t[c >>> 28],
    t[d & 15], t[d >> 4 & 15], t[d >> 8 & 15], t[d >> 12 & 15],
    t[d >> 16 & 15], t[d >> 20 & 15], t[d >> 24 & 15], t[d >>> 28],
  ) as Uuid;
}
