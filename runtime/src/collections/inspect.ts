/** The method by which Node, Deno and Bun let an object choose how `console.log` shows it. */
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** Has the instances of a class printed as the text or stand-in that `describe` gives for them. */
export function printAs<T>(type: { prototype: T }, describe: (instance: T) => unknown): void {
  Object.defineProperty(type.prototype, INSPECT, {
    value(this: T) {
      return describe(this);
    },
    writable: true,
    configurable: true,
  });
}

type StandIn = Map<unknown, unknown> | Set<unknown> | unknown[];

// The inspector finds cycles by identity, so one print must see one stand-in for each collection.
let standIns: WeakMap<object, StandIn> | undefined;

/** A built-in Map that prints under the name of `collection`, with its entries. */
export function inspectAsMap(collection: Iterable<readonly [unknown, unknown]>): object {
  const standIn = standInFor(collection, Map<unknown, unknown>);
  standIn.clear();
  for (const [key, value] of collection) standIn.set(key, value);
  return standIn;
}

/** A built-in Set that prints under the name of `collection`, with its items. */
export function inspectAsSet(collection: Iterable<unknown>): object {
  const standIn = standInFor(collection, Set<unknown>);
  standIn.clear();
  for (const item of collection) standIn.add(item);
  return standIn;
}

/** An array that prints under the name of `list`, with its items. */
export function inspectAsArray(list: Iterable<unknown>): object {
  const standIn = standInFor(list, Array<unknown>);
  standIn.length = 0;
  for (const item of list) standIn.push(item);
  return standIn;
}

function standInFor<T extends StandIn>(collection: object, BuiltIn: new () => T): T {
  if (!standIns) {
    standIns = new WeakMap();
    // Printing is synchronous. Forgetting afterwards keeps removed values from staying alive.
    void Promise.resolve().then(() => (standIns = undefined));
  }
  let standIn = standIns.get(collection) as T | undefined;
  if (!standIn)
    standIns.set(collection, (standIn = createNamed(BuiltIn, collection.constructor.name)));
  return standIn;
}

function createNamed<T extends StandIn>(BuiltIn: new () => T, name: string): T {
  const Named = class extends (BuiltIn as new () => object) {};
  Object.defineProperty(Named, "name", { value: name });
  Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
  return new Named() as T;
}
