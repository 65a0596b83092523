import type { Probe } from "./search.js";

/** The method by which a frozen collection offers a search that is faster than hashing. */
export const TEXT_TABLE: unique symbol = /* @__PURE__ */ Symbol.for("primkit.textTable.1");

/** Stands for a string key, as the collection's comparer sees it: case-folded, under `ignoreCase`. */
export interface TextProbe extends Probe<string> {
  /** In UTF-16 code units. */
  readonly length: number;
  unitAt(index: number): number;
  hash(): number;
}

export interface TextIndex {
  /** The position of the key that `probe` matches, or -1. */
  search(probe: TextProbe): number;
}

export interface TextTable<V> {
  readonly index: TextIndex;
  readonly values: readonly V[];
}

export interface TextSearchable<V> {
  [TEXT_TABLE](): TextTable<V> | undefined;
}
