export interface Alphabet {
  readonly text: string;
  /** The number of symbols. */
  readonly size: number;
  /** How many random bits pick a symbol. */
  readonly bits: number;
  readonly codePoints: Int32Array;
}

function parseAlphabet(text: string): Alphabet {
  if (typeof text !== "string") throw new TypeError("alphabet must be a string");
  if (text === "") throw new RangeError("alphabet must not be empty");
  const codePoints: number[] = [];
  for (const symbol of text) {
    const codePoint = symbol.codePointAt(0) as number;
    // Two of these could land side by side and merge into one character.
    if (codePoint >= 0xd800 && codePoint <= 0xdfff)
      throw new RangeError("alphabet must not hold a lone surrogate");
    codePoints.push(codePoint);
  }
  const size = codePoints.length;
  return { text, size, bits: 32 - Math.clz32(size - 1), codePoints: new Int32Array(codePoints) };
}

const MAX_REMEMBERED = 16;
let remembered: Map<string, Alphabet> | undefined;
let latest: Alphabet | undefined;

/** `parseAlphabet`, remembering the few alphabets that a program uses over and over. */
export function alphabetOf(text: string): Alphabet {
  return latest !== undefined && latest.text === text ? latest : (latest = recall(text));
}

function recall(text: string): Alphabet {
  if (remembered === undefined || remembered.size > MAX_REMEMBERED) remembered = new Map();
  let alphabet = remembered.get(text);
  if (alphabet === undefined) remembered.set(text, (alphabet = parseAlphabet(text)));
  return alphabet;
}
