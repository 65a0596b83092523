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

/** The `loc` of a node, token or comment. Few are ever asked where they are. */
export class Location implements TSESTree.SourceLocation {
  declare private readonly range: TSESTree.Range;
  declare private readonly lines: Lines;

  constructor(range: TSESTree.Range, lines: Lines) {
    this.range = range;
    this.lines = lines;
  }

  get start(): TSESTree.Position {
    return this.lines.positionAt(this.range[0]);
  }

  get end(): TSESTree.Position {
    return this.lines.positionAt(this.range[1]);
  }
}
