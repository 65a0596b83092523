import type { TextTable } from "../collections/text-table.js";
import { equalsFolded } from "../hashing/case-folding.js";
import { stringKey } from "../hashing/hash-text.js";
import { AsciiKeys } from "./ascii-keys.js";
import type { Layout } from "./layout.js";
import type { Table } from "./table.js";

const MAX_CHAIN = 8;

/** Strings in the slots that a layout gives them, chained where they share one. */
export class StringTable<V> implements Table<V>, TextTable<V> {
  readonly layout: Layout;
  readonly values: readonly V[];
  readonly #keys: readonly string[];
  readonly #folds: boolean;
  /** For each slot, the position of its first key; for each key, that of the next. Or -1. */
  readonly #heads: Int32Array;
  readonly #next: Int32Array;
  #asciiKeys: AsciiKeys | undefined;

  /** Gives `undefined` if the layout crowds any slot. */
  static tryBuild<V>(
    keys: readonly string[],
    values: readonly V[],
    folds: boolean,
    layout: Layout,
  ): StringTable<V> | undefined {
    const table = new StringTable(keys, values, folds, layout);
    return keys.every((key, position) => table.#link(key, position) <= MAX_CHAIN)
      ? table
      : undefined;
  }

  private constructor(
    keys: readonly string[],
    values: readonly V[],
    folds: boolean,
    layout: Layout,
  ) {
    this.layout = layout;
    this.values = values;
    this.#keys = keys;
    this.#folds = folds;
    this.#heads = new Int32Array(layout.slotCount).fill(-1);
    this.#next = new Int32Array(keys.length);
  }

  get(key: unknown): V | undefined {
    const position = this.#find(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: unknown): boolean {
    return this.#find(key) >= 0;
  }

  findSlice(text: string, start: number, end: number): number {
    let at = this.#heads[this.#slotOf(text, start, end - start)] as number;
    for (; at >= 0; at = this.#next[at] as number) {
      const key = this.#keys[at] as string;
      if (key.length !== end - start) continue;
      // The engine compares whole strings faster than a loop can compare their characters.
      if (this.#folds ? equalsFolded(text, start, end, key) : text.slice(start, end) === key) break;
    }
    return at;
  }

  findAscii(bytes: Uint8Array, start: number, end: number): number {
    const asciiKeys = (this.#asciiKeys ??= new AsciiKeys(this.#keys, this.#folds));
    const slot = start === end ? 0 : this.layout.slotOfBytes(bytes, start, end - start);
    let at = this.#heads[slot] as number;
    while (at >= 0 && !asciiKeys.matches(at, bytes, start, end)) at = this.#next[at] as number;
    return at;
  }

  #find(key: unknown): number {
    if (typeof key !== "string") {
      if (this.#folds) stringKey(key, "ignoreCase");
      return -1;
    }
    let at = this.#heads[this.#slotOf(key, 0, key.length)] as number;
    for (; at >= 0; at = this.#next[at] as number) {
      const stored = this.#keys[at] as string;
      if (stored === key || (this.#folds && equalsFolded(key, 0, key.length, stored))) break;
    }
    return at;
  }

  #slotOf(text: string, start: number, length: number): number {
    return length === 0 ? 0 : this.layout.slotOfText(text, start, length);
  }

  /** Gives the length of the chain that the key joined. */
  #link(key: string, position: number): number {
    const slot = this.#slotOf(key, 0, key.length);
    this.#next[position] = this.#heads[slot] as number;
    this.#heads[slot] = position;
    let length = 0;
    for (let at = position; at >= 0; at = this.#next[at] as number) length++;
    return length;
  }
}
