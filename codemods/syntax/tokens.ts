import type { TSESTree } from "@typescript-eslint/utils";

import { Located, type Lines } from "./lines";

const FIRST = 1;
const LAST = 2;

class Token extends Located {
  get value(): string {
    return this.lines.text.slice(this.start, this.end);
  }
}

class Comment extends Located {
  get value(): string {
    return this.lines.text.slice(this.start + 2, this.type === "Block" ? this.end - 2 : this.end);
  }
}

/** A file's comments, and its tokens as a mark on the first and the last character of each. */
export class Tokens {
  readonly comments: TSESTree.Comment[] = [];
  readonly #marks: Uint8Array;

  constructor(private readonly lines: Lines) {
    this.#marks = new Uint8Array(lines.text.length);
  }

  add(start: number, end: number): void {
    if (end <= start) return;
    this.#marks[start] = FIRST;
    this.#marks[end - 1] = end - 1 === start ? FIRST | LAST : LAST;
  }

  addComment(type: "Block" | "Line", start: number, end: number): void {
    this.comments.push(new Comment(type, start, end, this.lines) as unknown as TSESTree.Comment);
  }

  /** The first that starts at the offset or later. */
  after(offset: number): TSESTree.Token | null {
    const start = this.#seek(FIRST, offset, 1);
    return start < 0 ? null : this.#token(start, this.#seek(LAST, start, 1));
  }

  /** The last that ends by the offset. */
  before(offset: number): TSESTree.Token | null {
    const last = this.#seek(LAST, offset - 1, -1);
    return last < 0 ? null : this.#token(this.#seek(FIRST, last, -1), last);
  }

  #seek(mark: number, from: number, step: 1 | -1): number {
    const marks = this.#marks;
    for (let offset = from; offset >= 0 && offset < marks.length; offset += step)
      if ((marks[offset] as number) & mark) return offset;
    return -1;
  }

  #token(first: number, last: number): TSESTree.Token {
    return new Token("Token", first, last + 1, this.lines) as unknown as TSESTree.Token;
  }
}
