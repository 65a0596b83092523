import { hasMapEquality, traitsOf } from "../hashing/comparer.js";
import { DenseIntegers } from "./dense-integers.js";
import { LengthBuckets } from "./length-buckets.js";
import { Scan } from "./scan.js";
import { StringTable } from "./string-table.js";
import type { Contents, Table } from "./table.js";
import { TellingCharacters } from "./telling-characters.js";

/** The fastest table for these keys, or `undefined` if a general hash table is as good. */
export function chooseTable<K, V>(contents: Contents<K, V>, effort: number): Table<V> | undefined {
  const folds = traitsOf(contents.comparer)?.kind === "ignoreCase";
  if (effort === 0 || !(folds || hasMapEquality(contents.comparer))) return undefined;
  const keys = [...contents.keys()];
  const values = [...contents.values()];
  if (keys.length > 0 && keys.every((key) => typeof key === "string")) {
    const layout =
      LengthBuckets.tryBuild(keys, folds) ?? TellingCharacters.tryBuild(keys, folds, effort);
    return layout && StringTable.tryBuild(keys, values, folds, layout);
  }
  return folds ? undefined : (DenseIntegers.tryBuild(keys, values) ?? Scan.tryBuild(keys, values));
}

/** Whoever asks for a lookup view wants fast reads, so keys with no table yet are studied in full. */
export function chooseTextTable<K, V>(
  contents: Contents<K, V>,
  existing: Table<V> | undefined,
): StringTable<V> | undefined {
  const table = existing ?? chooseTable(contents, 1);
  return table instanceof StringTable ? (table as StringTable<V>) : undefined;
}
