import { type Comparer, hasMapEquality, traitsOf } from "../hashing/comparer.js";
import { DenseIntegers } from "./dense-integers.js";
import type { KeyIndex, StringIndex } from "./key-index.js";
import { LengthBuckets } from "./length-buckets.js";
import { Scan } from "./scan.js";
import { TellingCharacters } from "./telling-characters.js";

/** The fastest index for these keys, or `undefined` if a general hash table is as good. */
export function chooseIndex<K>(
  keys: readonly K[],
  comparer: Comparer<K>,
  effort: number,
): KeyIndex | undefined {
  const forStrings = chooseStringIndex(keys, comparer, effort);
  if (forStrings || !hasMapEquality(comparer)) return forStrings;
  return DenseIntegers.tryBuild(keys) ?? Scan.tryBuild(keys);
}

/** As `chooseIndex`, among the indexes that lookup views can search. */
export function chooseStringIndex<K>(
  keys: readonly K[],
  comparer: Comparer<K>,
  effort: number,
): StringIndex | undefined {
  const folds = traitsOf(comparer)?.kind === "ignoreCase";
  if (!folds && !hasMapEquality(comparer)) return undefined;
  if (keys.length === 0 || !keys.every((key) => typeof key === "string")) return undefined;
  return LengthBuckets.tryBuild(keys, folds) ?? TellingCharacters.tryBuild(keys, folds, effort);
}
