interface Identities {
  readonly numbers: WeakMap<object, number>;
  last: number;
}

let identities: Identities | undefined;

/** Objects are numbered as they are first seen. */
export function identityOf(object: object): number {
  identities ??= sharedIdentities();
  let identity = identities.numbers.get(object);
  if (identity === undefined) identities.numbers.set(object, (identity = ++identities.last));
  return identity;
}

/** The ESM and CommonJS builds take each other's comparers, so they must number objects alike. */
function sharedIdentities(): Identities {
  const key = Symbol.for("primkit.identities.1");
  const own: Identities = { numbers: new WeakMap(), last: 0 };
  // This does nothing if the other build came first, or if the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: own });
  return (Reflect.get(globalThis, key) as Identities | undefined) ?? own;
}
