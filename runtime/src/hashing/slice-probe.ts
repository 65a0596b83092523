import { checkedTextEnd } from "./bounds.js";
import { equalsFolded, hashFolded } from "./case-folding.js";
import { PUBLIC_SEED } from "./comparer.js";
import { hashText } from "./hash-text.js";
import type { TextProbe } from "./text-view.js";

/** A probe for `source.slice(start, end)`. */
export function probeSlice(
  source: string,
  start: number,
  end: number | undefined,
  folds: boolean,
): TextProbe {
  end = checkedTextEnd(source, start, end);
  return new SliceProbe(source, start, end - start, folds);
}

class SliceProbe implements TextProbe {
  declare private readonly text: string;
  declare private readonly start: number;
  declare private readonly length: number;
  declare private readonly folds: boolean;

  // One is made for each lookup, and plain assignments are cheaper than field definitions.
  constructor(text: string, start: number, length: number, folds: boolean) {
    this.text = text;
    this.start = start;
    this.length = length;
    this.folds = folds;
  }

  hash(): number {
    const { text, start, length } = this;
    return this.folds
      ? hashFolded(text, start, start + length, PUBLIC_SEED)
      : hashText(text, start, start + length, PUBLIC_SEED);
  }

  matches(key: string): boolean {
    const { text, start, length } = this;
    if (this.folds) return equalsFolded(text, start, start + length, key);
    return text.slice(start, start + length) === key;
  }

  toKey(): string {
    // A plain slice would keep the whole text alive. Joining makes the engine copy the characters.
    return ` ${this.text.slice(this.start, this.start + this.length)}`.slice(1);
  }
}
