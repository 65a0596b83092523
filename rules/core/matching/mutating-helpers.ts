/** The runtime's functions that change the Map or Set that they are given first. */
export const MUTATING_HELPERS: readonly string[] =
  "getOrAdd getOrInsert getOrInsertComputed pushTo addTo increment tryAdd".split(" ");
