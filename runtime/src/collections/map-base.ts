import { checkFunction } from "../arguments.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { inspectAsMap, printAs } from "./inspect.js";
import type { MapIteratorOf } from "./iterator.js";
import type { MISSING, Probe, Searchable } from "./search.js";

/** What all maps share. Subclasses keep their state in `#private` fields. */
export abstract class MapBase<K, V> implements ReadonlyMap<K, V>, Searchable<K, V> {
  /** Says which keys are the same. */
  abstract get comparer(): HeldComparer<K>;
  abstract get size(): number;
  abstract get(key: K): V | undefined;
  abstract has(key: K): boolean;
  abstract keys(): MapIteratorOf<K>;
  abstract values(): MapIteratorOf<V>;
  abstract entries(): MapIteratorOf<[K, V]>;
  abstract "~search"(hash: number, probe: Probe<K>): V | typeof MISSING;

  /** Calls `visit` for each entry, in order. */
  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    checkFunction(visit, "visit");
    for (const entry of this.entries()) visit.call(thisArg, entry[1], entry[0], this);
  }

  [Symbol.iterator](): MapIteratorOf<[K, V]> {
    return this.entries();
  }

  /** "Map", as for a subclass of Map: test runners then compare entries in any order, and diff them. */
  get [Symbol.toStringTag](): string {
    return "Map";
  }

  static {
    printAs(this, inspectAsMap);
  }
}
