const CONTENTS = /* @__PURE__ */ Symbol.for("primkit.contents");

/**
 * Node's `assert.deepStrictEqual` sees only own properties, and would find any two collections
 * equal. This gives it one to compare: `copy`, which makes a built-in Map or Set when asked.
 */
export function showContents<T extends object>(collection: T, copy: (this: T) => object): void {
  Object.defineProperty(collection, CONTENTS, { get: copy, enumerable: true });
}

export function copyToMap(this: Iterable<readonly [unknown, unknown]>): object {
  return new Map(this);
}

export function copyToSet(this: Iterable<unknown>): object {
  return new Set(this);
}
