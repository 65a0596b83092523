/**
 * `map.get(key)`, for a map whose values stay as they were set. What a small integer finds is kept
 * in `cache`, which is several times faster to read.
 */
export function getCached<K, V>(map: Map<K, V>, cache: V[], key: K): V | undefined {
  if (typeof key !== "number" || (key & 255) !== key) return map.get(key);
  let found: V | undefined = cache[key];
  if (found === undefined && (found = map.get(key)) !== undefined) cache[key as number] = found;
  return found;
}
