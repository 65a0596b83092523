import type { TextIndex } from "../collections/text-search.js";

/**
 * Finds a frozen collection's keys faster than a general hash table would. There are four kinds,
 * which is as many as V8 inlines at one call.
 */
export interface KeyIndex {
  /** The position of `key` in insertion order, or -1. */
  indexOf(key: unknown): number;
}

export type StringIndex = KeyIndex & TextIndex;
