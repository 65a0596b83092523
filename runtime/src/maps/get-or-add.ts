import { checkFunction } from "../arguments.js";
import type { Untyped } from "../untyped.js";
import { checkMutable } from "./check-mutable.js";
import type { MapLike } from "./map-like.js";

/**
 * The value under `key`. If `get` gives `undefined`, stores and returns `make(key, arg)`.
 *
 * It calls one `get`, at most one `set`, and nothing else, so it suits anything with those two
 * methods. `make` may use the map. Passing `arg` spares a closure.
 *
 * @example
 * const lengths = new Map<string, number>();
 * getOrAdd(lengths, "four", (word) => word.length); // 4
 */
export function getOrAdd<K, V = Untyped, Arg = undefined>(
  map: MapLike<K, V, NoInfer<V>>,
  key: NoInfer<K>,
  make: NoInfer<(key: K, arg: Arg) => V>,
  arg?: Arg,
): V;
export function getOrAdd<K, V, Arg = undefined>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- infers V from `set`, for a `make` that may give undefined
  map: MapLike<K, NoInfer<V>, V>,
  key: NoInfer<K>,
  make: NoInfer<(key: K, arg: Arg) => V>,
  arg?: Arg,
): V;
export function getOrAdd<K, V>(
  map: MapLike<K, V>,
  key: K,
  make: (key: K, arg: unknown) => V,
  arg?: unknown,
): V {
  checkMutable(map, "map");
  checkFunction(make, "make");
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make(key, arg)));
  return value;
}
