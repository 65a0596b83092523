import type { TextTable } from "../collections/text-search.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { chooseStringIndex } from "./choose-index.js";
import type { KeyIndex, StringIndex } from "./key-index.js";

interface Contents<K, V> {
  readonly comparer: HeldComparer<K>;
  keys(): Iterable<K>;
  values(): Iterable<V>;
}

/** Whoever asks for a lookup view wants fast reads, so keys with no index yet are studied in full. */
export function createTextTable<K, V>(
  collection: Contents<K, V>,
  existing: KeyIndex | StringIndex | undefined,
): TextTable<V> | undefined {
  const index =
    existing && "search" in existing
      ? existing
      : chooseStringIndex([...collection.keys()], collection.comparer, 1);
  return index && { index, values: [...collection.values()] };
}
