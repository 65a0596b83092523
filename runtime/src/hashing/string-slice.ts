import { checkedTextEnd } from "./bounds.js";
import { type Comparer, defineComparer, PUBLIC_SEED } from "./comparer.js";
import { hashText } from "./hash-text.js";

/**
 * A view of part of a string, which keeps the whole string alive. Bounds outside the text throw.
 *
 * @example
 * String(new StringSlice("key=value", 0, 3)); // "key"
 */
export class StringSlice {
  readonly text: string;
  readonly start: number;
  readonly end: number;

  constructor(text: string, start = 0, end?: number) {
    this.end = checkedTextEnd(text, start, end, "text");
    this.text = text;
    this.start = start;
  }

  get length(): number {
    return this.end - this.start;
  }

  toString(): string {
    return this.text.slice(this.start, this.end);
  }
}

type Text = StringSlice | string;

function seededHash(key: Text, seed: number): number {
  if (typeof key === "string") return hashText(key, 0, key.length, seed);
  // Not `instanceof`: the slice may come from the other of the ESM and CommonJS builds.
  if (typeof (key as Partial<StringSlice> | null)?.text !== "string")
    throw new TypeError("key must be a StringSlice or a string for the sliceContent comparer");
  return hashText(key.text, key.start, key.end, seed);
}

/**
 * Compares StringSlices, and strings too, by their characters.
 *
 * @example
 * new HashSet([new StringSlice("key=value", 0, 3)], { comparer: sliceContent }).size; // 1
 */
export const sliceContent: Comparer<StringSlice | string> = /* @__PURE__ */ defineComparer(
  {
    hash: (key) => seededHash(key, PUBLIC_SEED),
    equals: (a, b) => a.length === b.length && a.toString() === b.toString(),
  },
  { kind: "other", name: "sliceContent", seededHash },
);
