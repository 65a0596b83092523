/**
 * Says which keys are the same. Items that are equal must hash alike, and an item's hash must not
 * change while a collection holds it.
 *
 * @example
 * const byPosition: Comparer<{ x: number; y: number }> = {
 *   hash: (point) => Math.imul(point.x, 65_599) + point.y,
 *   equals: (a, b) => a.x === b.x && a.y === b.y,
 * };
 */
export interface Comparer<T> {
  /** An integer, of which the low 32 bits count. */
  readonly hash: (item: T) => number;
  readonly equals: (a: T, b: T) => boolean;
}

/**
 * The options of every hashed collection.
 *
 * @example
 * const options: ComparerOptions<string> = { comparer: ignoreCase };
 */
export interface ComparerOptions<K> {
  /** Which keys are the same. The default is Map's own equality. */
  readonly comparer?: Comparer<K> | undefined;
}

/** A Comparer declared with methods, so that a set of dogs stays assignable to a set of animals. */
export interface HeldComparer<T> {
  hash(item: T): number;
  equals(a: T, b: T): boolean;
}

/** What collections know about a supplied comparer, and cannot know about a user's. */
export interface ComparerTraits<T> {
  readonly kind: "default" | "ordinal" | "ignoreCase" | "other";
  /** Which supplied comparer of the kind "other" this is, so that another build knows its twin. */
  readonly name?: string;
  /** Keys built to collide under the public hash come apart under a secret seed. */
  readonly seededHash: (item: T, seed: number) => number;
}

/** The seed of the public hashes, which are the same from run to run. */
export const PUBLIC_SEED = 0x2f6b4c1d;

// Registered, so that the ESM and CommonJS builds know each other's comparers. A change to a
// named comparer's hash needs a new name.
const TRAITS = /* @__PURE__ */ Symbol.for("primkit.comparerTraits.1");

/** Makes a supplied comparer. For a string, `hash` must be `seededHash` with the public seed. */
export function defineComparer<T>(comparer: Comparer<T>, traits: ComparerTraits<T>): Comparer<T> {
  return Object.freeze(Object.defineProperty(comparer, TRAITS, { value: traits }));
}

/** A comparer that is spread from a supplied one, or inherits from it, has no traits. */
export function traitsOf<T>(comparer: Comparer<T>): ComparerTraits<T> | undefined {
  return Object.prototype.hasOwnProperty.call(comparer, TRAITS)
    ? (comparer as Comparer<T> & { [TRAITS]: ComparerTraits<T> })[TRAITS]
    : undefined;
}

/** Whether a built-in Map would tell keys apart just as `comparer` does. */
export function hasMapEquality<T>(comparer: Comparer<T>): boolean {
  const kind = traitsOf(comparer)?.kind;
  return kind === "default" || kind === "ordinal";
}

/** Whether two comparers are known to give the same hashes and the same answers. */
export function comparersAgree<T>(a: Comparer<T>, b: Comparer<T>): boolean {
  if (a === b || (hasMapEquality(a) && hasMapEquality(b))) return true;
  const name = nameOf(a);
  return name !== undefined && name === nameOf(b);
}

function nameOf<T>(comparer: Comparer<T>): string | undefined {
  const traits = traitsOf(comparer);
  return traits?.kind === "other" ? traits.name : traits?.kind;
}

/** Throws a TypeError that names the argument, unless it has `hash` and `equals`. */
export function checkComparer(value: unknown, name: string): void {
  const comparer = value as Partial<Comparer<unknown>> | null | undefined;
  if (typeof comparer?.hash !== "function" || typeof comparer.equals !== "function")
    throw new TypeError(`${name} must have the methods hash and equals`);
}
