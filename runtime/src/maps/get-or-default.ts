/**
 * The value under `key`, or `fallback` if the key is missing. Unlike `map.get(key) ?? fallback`,
 * it returns a stored `undefined` or `null` as it is.
 *
 * @example
 * getOrDefault(new Map([["limit", null]]), "limit", 10); // null
 */
export function getOrDefault<K, V, Fallback = V>(
  map: { get(key: K): V | undefined; has(key: K): boolean; set?(key: K, value: V): unknown },
  key: NoInfer<K>,
  fallback: Fallback,
): V | Fallback {
  const found = map.get(key);
  return found !== undefined || map.has(key) ? (found as V) : fallback;
}
