import { checkInteger } from "../arguments.js";
import type { Source } from "./source.js";

/** A saved position of a seeded `Random`: plain data that survives JSON. */
export interface RandomState {
  readonly version: number;
  readonly words: readonly number[];
}

type Words = [number, number, number, number];

// A const, unlike a function declaration, is inlined with no check that it was reassigned.
const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128**, version 1.1. */
export class Xoshiro implements Source {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor([a, b, c, d]: Words) {
    this.a = a | 0;
    this.b = b | 0;
    this.c = c | 0;
    this.d = d | 0;
  }

  nextWord(): number {
    const { a, b } = this;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = rotateLeft(d, 11);
    return Math.imul(rotateLeft(Math.imul(b, 5), 7), 9);
  }

  save(): RandomState {
    return { version: 1, words: [this.a, this.b, this.c, this.d].map((word) => word >>> 0) };
  }
}

export function restore(state: unknown): Xoshiro {
  if (typeof state !== "object" || state === null)
    throw new TypeError("state must be an object saved from a Random");
  const { version, words } = state as Record<string, unknown>;
  if (version !== 1) throw new RangeError(`state.version must be 1, but is ${String(version)}`);
  if (!Array.isArray(words) || words.length !== 4)
    throw new TypeError("state.words must be an array of four numbers");
  for (const word of words) checkInteger(word, "each of state.words", 0, 0xffffffff);
  if (words.every((word) => word === 0)) throw new RangeError("state.words must not all be zero");
  return new Xoshiro(words as Words);
}

/** A seed counts by its text, so one that was logged and pasted back replays the same stream. */
export function fromSeed(seed: unknown): Xoshiro {
  if (typeof seed !== "number" && typeof seed !== "bigint" && typeof seed !== "string")
    throw new TypeError("seed must be a number, a bigint or a string");
  if (typeof seed === "number" && !Number.isFinite(seed))
    throw new RangeError(`seed must be finite, but is ${seed}`);
  const text = String(seed);
  return fromHashOf(text.length, (index) => text.charCodeAt(index));
}

export function fromDraws(source: Source): Xoshiro {
  return fromHashOf(4, () => source.nextWord());
}

let unseededCount = 0;

/** A start that needs no `crypto`. The count keeps starts apart where a test stubs `Math.random`. */
export function unseeded(): Xoshiro {
  return fromHashOf(5, (index) => (index === 0 ? unseededCount++ : Math.random() * 2 ** 32));
}

/** Stirs `count` words into all 128 bits of a state, so that similar inputs give unrelated streams. */
function fromHashOf(count: number, wordAt: (index: number) => number): Xoshiro {
  // The first hexadecimal digits of pi.
  let [a, b, c, d] = [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344 ^ count];
  // Two rounds of padding follow the input.
  for (let index = 0; index < count + 2; index++) {
    if (index < count) a ^= wordAt(index);
    // ChaCha's quarter round, four times.
    for (let round = 0; round < 4; round++) {
      d = rotateLeft(d ^ (a = (a + b) | 0), 16);
      b = rotateLeft(b ^ (c = (c + d) | 0), 12);
      d = rotateLeft(d ^ (a = (a + b) | 0), 8);
      b = rotateLeft(b ^ (c = (c + d) | 0), 7);
    }
  }
  return new Xoshiro([a, b, c, d]);
}
