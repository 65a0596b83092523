import { countWhile } from "../../rules/core/sorted";

export type Span = readonly [start: number, end: number];

export interface Edit {
  readonly range: Span;
  readonly text: string;
}

/** Applies edits that are sorted and disjoint. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const edit of edits) {
    parts.push(text.slice(done, edit.range[0]), edit.text);
    done = edit.range[1];
  }
  parts.push(text.slice(done));
  return parts.join("");
}

/** The last of the sorted items that starts at or before `offset`. */
export function lastStartingBy<T>(
  items: readonly T[],
  offset: number,
  startOf: (item: T) => number,
): T | undefined {
  return items[countWhile(items, (item) => startOf(item) <= offset) - 1];
}

type Side = "before" | "after";

/** Carries offsets across a set of edits. One inside an edit goes to the edit's start. */
export class OffsetMap {
  readonly #replacements: Record<Side, Span>[];

  constructor(edits: readonly Edit[]) {
    let growth = 0;
    this.#replacements = edits.map(({ range, text }) => {
      const start = range[0] + growth;
      growth += text.length - (range[1] - range[0]);
      return { before: range, after: [start, start + text.length] };
    });
  }

  forward(offset: number): number {
    return this.#carry(offset, "before", "after");
  }

  back(offset: number): number {
    return this.#carry(offset, "after", "before");
  }

  /** Whether an offset in the edited text lies in text that an edit wrote. */
  isNew(offset: number): boolean {
    return offset < (this.#nearest(offset, "after")?.after[1] ?? 0);
  }

  /** How far into an edit's text an offset lies, if it lies in one. */
  depthInEdit(offset: number): number | undefined {
    return this.isNew(offset)
      ? offset - (this.#nearest(offset, "after")?.after[0] ?? 0)
      : undefined;
  }

  #nearest(offset: number, side: Side): Record<Side, Span> | undefined {
    return lastStartingBy(this.#replacements, offset, (replacement) => replacement[side][0]);
  }

  #carry(offset: number, from: Side, to: Side): number {
    const nearest = this.#nearest(offset, from);
    if (!nearest) return offset;
    const beyond = offset - nearest[from][1];
    return beyond < 0 ? nearest[to][0] : nearest[to][1] + beyond;
  }
}
