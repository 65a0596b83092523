import type { Mutable } from "./check-mutable.js";

/** Anything with `get` and `set`: a Map, a WeakMap, a HashMap, a cache. */
export interface MapLike<K, Read, Written = Read> extends Mutable {
  get(key: K): Read | undefined;
  set(key: K, value: Written): unknown;
}

/** A map that can tell a missing key from a stored `undefined`. */
export interface MapLikeWithHas<K, V> extends Mutable {
  get(key: K): NoInfer<V> | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}
