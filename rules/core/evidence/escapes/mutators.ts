/** These change an array, a Map or a Set, and hand it back. */
export const CHAINING_METHODS: ReadonlySet<string> = new Set(
  "sort reverse fill copyWithin set add".split(" "),
);

/** Every method that changes an array, a Map or a Set. */
export const MUTATING_METHODS: ReadonlySet<string> = new Set([
  ...CHAINING_METHODS,
  ..."push pop shift unshift splice delete clear getOrInsert getOrInsertComputed".split(" "),
]);
