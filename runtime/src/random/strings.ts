import { checkBoolean, checkInteger } from "../arguments.js";
import { checkProgress, type Source } from "./source.js";

/** Options of `randomHex` and `Random#hex`. */
export interface HexOptions {
  /** Whether to write A to F rather than a to f. */
  readonly uppercase?: boolean | undefined;
}

interface Alphabet {
  readonly text: string;
  /** The number of symbols. */
  readonly size: number;
  /** How many random bits pick a symbol. */
  readonly bits: number;
  /** The symbols' code points, padded to 2^bits entries. */
  readonly codePoints: Int32Array;
}

/** V8's longest string, the shortest limit among the engines. */
const MAX_LENGTH = 536870888;
/** Characters made by one call of `String.fromCharCode`, which takes them on the stack. */
const CHUNK_LENGTH = 4096;

let lastAlphabet: Alphabet | undefined;
let spareCodes: number[] | undefined;

function readAlphabet(text: string): Alphabet {
  if (typeof text !== "string") throw new TypeError("alphabet must be a string");
  if (text === "") throw new RangeError("alphabet must not be empty");
  if (/\p{Surrogate}/u.test(text)) throw new RangeError("alphabet must not hold a lone surrogate");
  const symbols = Array.from(text, (symbol) => symbol.codePointAt(0) as number);
  const bits = 32 - Math.clz32(symbols.length - 1);
  const codePoints = new Int32Array(1 << bits);
  codePoints.set(symbols);
  return { text, size: symbols.length, bits, codePoints };
}

export function drawString(source: Source, text: string, length: number): string {
  if (lastAlphabet === undefined || lastAlphabet.text !== text) lastAlphabet = readAlphabet(text);
  const alphabet = lastAlphabet;
  checkInteger(length, "length", 0, MAX_LENGTH);
  if (alphabet.size === 1) return text.repeat(length);
  let result = "";
  for (; length > CHUNK_LENGTH; length -= CHUNK_LENGTH)
    result += drawChunk(source, alphabet, CHUNK_LENGTH);
  return result + drawChunk(source, alphabet, length);
}

function drawChunk(
  source: Source,
  { text, size, bits, codePoints }: Alphabet,
  length: number,
): string {
  const codes = spareCodes?.length === length ? spareCodes : new Array<number>(length).fill(0);
  spareCodes = undefined;
  const mask = (1 << bits) - 1;
  for (let count = 0, rejections = 0; count < length;) {
    checkProgress(rejections++);
    let word = source.nextWord();
    for (let left = 32; left >= bits && count < length; left -= bits, word >>= bits) {
      const index = word & mask;
      if (index >= size) continue;
      codes[count++] = codePoints[index] as number;
      rejections = 0;
    }
  }
  spareCodes = codes;
  return size === text.length ? String.fromCharCode(...codes) : String.fromCodePoint(...codes);
}

export function drawHex(source: Source, length: number, options: unknown = {}): string {
  if (typeof options !== "object" || options === null)
    throw new TypeError("options must be an object");
  const { uppercase = false } = options as HexOptions;
  checkBoolean(uppercase, "options.uppercase");
  return drawString(source, uppercase ? "0123456789ABCDEF" : "0123456789abcdef", length);
}
