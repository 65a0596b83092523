import type { TSESTree } from "@typescript-eslint/utils";

import { countWhile } from "../../rules/core/sorted";

/** Turns offsets into ESTree's lines and columns, and back. The lines are found when first needed. */
export class Lines {
  #starts: number[] | undefined;

  constructor(readonly text: string) {}

  positionAt(offset: number): TSESTree.Position {
    const starts = this.#lineStarts();
    const line = countWhile(starts, (start) => start <= offset);
    return { line, column: offset - (starts[line - 1] ?? 0) };
  }

  offsetAt({ line, column }: TSESTree.Position): number {
    return (this.#lineStarts()[line - 1] ?? this.text.length) + column;
  }

  #lineStarts(): number[] {
    if (this.#starts) return this.#starts;
    const starts = [0];
    for (const lineBreak = /\r\n|[\r\n\u2028\u2029]/g; lineBreak.test(this.text);)
      starts.push(lineBreak.lastIndex);
    return (this.#starts = starts);
  }
}

/** A node, token or comment. Few are ever asked where they are, so none stores `range` or `loc`. */
export class Located {
  declare type: string;
  declare readonly start: number;
  declare end: number;
  declare readonly lines: Lines;

  constructor(type: string, start: number, end: number, lines: Lines) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.lines = lines;
  }

  get range(): TSESTree.Range {
    return [this.start, this.end];
  }

  get loc(): TSESTree.SourceLocation {
    return { start: this.lines.positionAt(this.start), end: this.lines.positionAt(this.end) };
  }
}
