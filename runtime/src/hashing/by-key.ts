import { checkFunction } from "../arguments.js";
import { checkComparer, type Comparer, defineComparer, traitsOf } from "./comparer.js";
import { defaultComparer } from "./default-comparer.js";

/**
 * Compares items by what `select` gives for them, with `comparer` or else as Map does.
 *
 * @example
 * const byEmail = byKey((user: { email: string }) => user.email, ignoreCase);
 * byEmail.equals({ email: "ada@example.com" }, { email: "Ada@example.com" }); // true
 */
export function byKey<T, Key>(
  select: (item: T) => Key,
  comparer: Comparer<Key> = defaultComparer,
): Comparer<T> {
  checkFunction(select, "select");
  checkComparer(comparer, "comparer");
  const selecting: Comparer<T> = {
    hash: (item) => comparer.hash(select(item)),
    equals: (a, b) => comparer.equals(select(a), select(b)),
  };
  const traits = traitsOf(comparer);
  if (!traits) return selecting;
  return defineComparer(selecting, {
    kind: "other",
    seededHash: (item, seed) => traits.seededHash(select(item), seed),
  });
}
