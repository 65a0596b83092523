// Node's `assert.deepStrictEqual` and the diffs of test runners see only own properties, and would
// find any two objects equal whose state is private. Such an object shows them this one.
const CONTENTS = /* @__PURE__ */ Symbol.for("primkit.contents");

/** Shows what `copy` makes, when asked. */
export function showContents<T extends object>(owner: T, copy: (this: T) => unknown): void {
  Object.defineProperty(owner, CONTENTS, { get: copy, enumerable: true });
}

/** Shows contents that never change, which costs far less than defining a getter. */
export function showFixedContents(owner: object, contents: object): void {
  (owner as Record<symbol, object>)[CONTENTS] = contents;
}

export function copyToMap(this: Iterable<readonly [unknown, unknown]>): object {
  return new Map(this);
}

export function copyToSet(this: Iterable<unknown>): object {
  return new Set(this);
}

export function copyToArray(this: Iterable<unknown>): object {
  return [...this];
}

/** Jest iterates a copy to print a diff. It has the methods and the contents, but no private field. */
export function contentsOfCopy(copy: object): unknown {
  const contents: unknown = Object.getOwnPropertyDescriptor(copy, CONTENTS)?.value;
  if (!contents) throw new TypeError("this must be the collection itself, not a copy or a Proxy");
  return contents;
}

/** Keeps Jest, which reads every getter of an object that it diffs, from those that may throw. */
export function showJestOnlyContents(type: { prototype: object }): void {
  const key = Symbol.for("@jest/serializableProperties");
  Object.defineProperty(type.prototype, key, { value: [CONTENTS] });
}
