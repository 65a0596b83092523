/** Rules out an immutable collection, whose `set` or `add` gives a new one and stores nothing. */
export interface Mutable {
  readonly "~immutable"?: false;
}

/** Throws a TypeError that names the argument, if it is an immutable or frozen collection. */
export function checkMutable(collection: object, name: string): void {
  if ((collection as { "~immutable"?: unknown })["~immutable"] === true)
    throw new TypeError(`${name} must not be immutable`);
}
