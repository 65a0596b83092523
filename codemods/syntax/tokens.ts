import type { TSESTree } from "@typescript-eslint/utils";

import { Located, type Lines } from "./lines";

/** A file's tokens, in order. */
export interface Tokens {
  readonly starts: ArrayLike<number>;
  at(index: number): TSESTree.Token | undefined;
}

export function listedTokens(tokens: readonly TSESTree.Token[]): Tokens {
  return { starts: tokens.map(({ range }) => range[0]), at: (index) => tokens[index] };
}

class Token extends Located {
  get value(): string {
    return this.lines.text.slice(this.start, this.end);
  }
}

/** Tokens as bare offsets, which cost the garbage collector nothing. */
export class PackedTokens implements Tokens {
  #starts: Uint32Array;
  #ends: Uint32Array;
  #count = 0;
  /** The rules tell no other type of token apart. */
  readonly #strings: Uint8Array;

  constructor(private readonly lines: Lines) {
    // No token is empty. The pages that stay unused are never touched.
    const { length } = lines.text;
    this.#starts = new Uint32Array(length);
    this.#ends = new Uint32Array(length);
    this.#strings = new Uint8Array(length);
  }

  get starts(): Uint32Array {
    return this.#starts.subarray(0, this.#count);
  }

  add(start: number, end: number, isString: boolean): void {
    this.#starts[this.#count] = start;
    this.#ends[this.#count] = end;
    this.#strings[this.#count++] = Number(isString);
  }

  extendLast(end: number): void {
    this.#ends[this.#count - 1] = end;
  }

  at(index: number): TSESTree.Token | undefined {
    if (index < 0 || index >= this.#count) return undefined;
    const type = this.#strings[index] ? "String" : "Token";
    const [start, end] = [this.#starts[index] as number, this.#ends[index] as number];
    return new Token(type, start, end, this.lines) as unknown as TSESTree.Token;
  }
}
