import { checkBoolean, checkInteger } from "../arguments.js";
import { type Alphabet, alphabetOf } from "./alphabet.js";
import { draw21Of64, draw32Of16 } from "./ids.js";
import { checkProgress, type Source } from "./source.js";

/** Options of `randomHex` and `Random#hex`. */
export interface HexOptions {
  /** Whether to write A to F rather than a to f. */
  readonly uppercase?: boolean | undefined;
}

/** V8's longest string, the shortest limit among the engines. */
export const MAX_STRING_LENGTH = 536870888;
/** Characters made by one call of `String.fromCharCode`, which takes them on the stack. */
const CHUNK_LENGTH = 4096;

export function drawString(source: Source, text: string, length: number): string {
  const alphabet = alphabetOf(text);
  if (alphabet.size === text.length) {
    if (length === 32 && alphabet.size === 16) return draw32Of16(source, alphabet.codePoints);
    if (length === 21 && alphabet.size === 64) return draw21Of64(source, alphabet.codePoints);
  }
  return drawInChunks(source, alphabet, length);
}

function drawInChunks(source: Source, alphabet: Alphabet, length: number): string {
  checkInteger(length, "length", 0, MAX_STRING_LENGTH);
  if (alphabet.size === 1) return alphabet.text.repeat(length);
  let result = "";
  for (; length > CHUNK_LENGTH; length -= CHUNK_LENGTH)
    result += drawChunk(source, alphabet, CHUNK_LENGTH);
  return result + drawChunk(source, alphabet, length);
}

/** Reads words as one run of bits, low bits first, and skips the groups that name no symbol. */
function drawChunk(source: Source, alphabet: Alphabet, length: number): string {
  const { size, bits, codePoints } = alphabet;
  // An array that was kept for the next call would hold on to this secret.
  const codes = new Array<number>(length);

  const mask = (1 << bits) - 1;
  let unread = 0;
  let unreadBits = 0;
  let rejections = 0;
  for (let count = 0; count < length;) {
    let group = unread;
    if (unreadBits >= bits) {
      unread >>>= bits;
    } else {
      checkProgress(rejections++);
      const word = source.nextWord();
      group |= word << unreadBits;
      unread = word >>> (bits - unreadBits);
      unreadBits += 32;
    }
    unreadBits -= bits;
    if ((group & mask) < size) {
      codes[count++] = codePoints[group & mask] as number;
      rejections = 0;
    }
  }

  return size === alphabet.text.length
    ? String.fromCharCode(...codes)
    : String.fromCodePoint(...codes);
}

export function drawHex(source: Source, length: number, options?: unknown): string {
  const uppercase = options !== undefined && isUppercase(options);
  return drawString(source, uppercase ? "0123456789ABCDEF" : "0123456789abcdef", length);
}

function isUppercase(options: unknown): boolean {
  if (typeof options !== "object" || options === null)
    throw new TypeError("options must be an object");
  const { uppercase = false } = options as HexOptions;
  checkBoolean(uppercase, "options.uppercase");
  return uppercase;
}
