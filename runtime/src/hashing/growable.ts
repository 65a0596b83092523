import { checkFunction } from "../arguments.js";
import { MISSING, type Probe, type Searchable } from "../collections/search.js";

/** A HashMap or a HashSet, as a lookup view changes it. */
export interface Growable<K, V> extends Searchable<K, V> {
  getOrAdd(key: K, make?: unknown, arg?: unknown): V;
  tryAdd(key: K, value?: unknown): boolean;
  delete(key: K): boolean;
}

/** Not `instanceof`: the collection may come from the other of the ESM and CommonJS builds. */
export function isGrowable<K, V>(collection: Searchable<K, V>): collection is Growable<K, V> {
  return "getOrAdd" in collection && "delete" in collection;
}

/** Deletes the key that `probe` matches, by way of the stored key, so that none is made. */
export function deleteMatch<K>(
  collection: Growable<K, unknown>,
  hash: number,
  probe: Probe<K>,
): boolean {
  let last: K | undefined;
  const remembering: Probe<K> = {
    matches: (key) => probe.matches((last = key)),
    toKey: () => (last = probe.toKey()),
  };
  return collection["~search"](hash, remembering) !== MISSING && collection.delete(last as K);
}

/** Throws unless `make` suits the collection's `getOrAdd`, so that a hit checks it as a miss does. */
export function checkMake(collection: object, make: unknown): void {
  const isOptional = make === undefined && "tryGet" in collection;
  if (!isOptional) checkFunction(make, "make");
}
