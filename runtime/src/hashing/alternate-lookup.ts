import { checkFunction } from "../arguments.js";
import { checkSearchable, MISSING, type Probe, type Searchable } from "../collections/search.js";
import { markClassRaw } from "../collections/vue.js";
import { checkComparer, type Comparer, comparersAgree } from "./comparer.js";
import { defaultComparer } from "./default-comparer.js";
import { checkMake, deleteMatch, type Growable, isGrowable } from "./growable.js";
import type { HashMap } from "./hash-map.js";
import type { HashSet } from "./hash-set.js";

/**
 * Teaches a comparer of `K` a second kind of key, `A`, that is cheaper to come by.
 *
 * @example
 * const byId = byKey((user: { id: string }) => user.id);
 * const idOnly: Alternate<string, { id: string }> = {
 *   comparer: byId,
 *   hash: (id) => ordinal.hash(id),
 *   equals: (id, user) => id === user.id,
 *   create: (id) => ({ id }),
 * };
 */
export interface Alternate<A, K> {
  /** The comparer that this agrees with. Left out, it is the default one. */
  readonly comparer?: Comparer<K> | undefined;
  /** What `comparer.hash(create(alternateKey))` would give. */
  readonly hash: (alternateKey: A) => number;
  readonly equals: (alternateKey: A, key: K) => boolean;
  /** Makes the key, to store it, or to find it among keys that were built to collide. */
  readonly create: (alternateKey: A) => K;
}

/**
 * Finds a collection's keys by a second kind of key.
 *
 * @example
 * const hasUser = (users: AlternateLookup<string, unknown>, id: string) => users.has(id);
 */
export interface AlternateLookup<A, V> {
  /** A map's value, or a set's own item. */
  get(alternateKey: A): V | undefined;
  has(alternateKey: A): boolean;
}

/**
 * An AlternateLookup that can change its HashMap.
 *
 * @example
 * const visit = (visits: AlternateMapLookup<string, object, Date[]>, id: string) =>
 *   visits.getOrAdd(id, () => []).push(new Date());
 */
export interface AlternateMapLookup<A, K, V> extends AlternateLookup<A, V> {
  /** As `HashMap#getOrAdd`. The key is created only if it is new. */
  getOrAdd<Arg = undefined>(alternateKey: A, make: (key: K, arg: Arg) => V, arg?: Arg): V;
  /**
   * As `HashMap#tryAdd`. The key is created only if it is new.
   *
   * @example
   * const enrol = (scores: AlternateMapLookup<string, object, number>, id: string) =>
   *   scores.tryAdd(id, 0);
   */
  tryAdd(alternateKey: A, value: V): boolean;
  delete(alternateKey: A): boolean;
}

/**
 * An AlternateLookup that can change its HashSet.
 *
 * @example
 * const intern = (users: AlternateSetLookup<string, object>, id: string) => users.getOrAdd(id);
 */
export interface AlternateSetLookup<A, T> extends AlternateLookup<A, T> {
  /** As `HashSet#getOrAdd`. The item is created only if it is new. */
  getOrAdd<Arg = undefined>(alternateKey: A, make?: (item: T, arg: Arg) => T, arg?: Arg): T;
  /**
   * As `HashSet#tryAdd`. The item is created only if it is new.
   *
   * @example
   * const isFirstVisit = (users: AlternateSetLookup<string, object>, id: string) => users.tryAdd(id);
   */
  tryAdd(alternateKey: A): boolean;
  delete(alternateKey: A): boolean;
}

/**
 * A live view of a Hash, Frozen or Immutable map or set, searched by a second kind of key. Throws a
 * TypeError unless `alternate` was written for the collection's comparer.
 *
 * @example
 * const words = alternateLookup(new HashSet(["a"]), {
 *   hash: (code: number) => ordinal.hash(String.fromCharCode(code)),
 *   equals: (code, word) => word.length === 1 && word.charCodeAt(0) === code,
 *   create: (code) => String.fromCharCode(code),
 * });
 * words.get(97); // "a"
 */
export function alternateLookup<A, K, V>(
  collection: HashMap<K, V>,
  alternate: Alternate<A, K>,
): AlternateMapLookup<A, K, V>;
export function alternateLookup<A, T>(
  collection: HashSet<T>,
  alternate: Alternate<A, T>,
): AlternateSetLookup<A, T>;
export function alternateLookup<A, K, V>(
  collection: Searchable<K, V>,
  alternate: Alternate<A, K>,
): AlternateLookup<A, V>;
export function alternateLookup<A, K, V>(
  collection: Searchable<K, V>,
  alternate: Alternate<A, K>,
): AlternateLookup<A, V> {
  const view = tryAlternateLookup(collection, alternate);
  if (!view) throw new TypeError("alternate.comparer must be the collection's comparer");
  return view;
}

/**
 * As `alternateLookup`, but gives `undefined` if `alternate` was written for another comparer.
 *
 * @example
 * const exact = { hash: ordinal.hash, equals: ordinal.equals, create: String };
 * tryAlternateLookup(new HashSet(["a"], { comparer: ignoreCase }), exact); // undefined
 */
export function tryAlternateLookup<A, K, V>(
  collection: HashMap<K, V>,
  alternate: Alternate<A, K>,
): AlternateMapLookup<A, K, V> | undefined;
export function tryAlternateLookup<A, T>(
  collection: HashSet<T>,
  alternate: Alternate<A, T>,
): AlternateSetLookup<A, T> | undefined;
export function tryAlternateLookup<A, K, V>(
  collection: Searchable<K, V>,
  alternate: Alternate<A, K>,
): AlternateLookup<A, V> | undefined;
export function tryAlternateLookup<A, K, V>(
  collection: Searchable<K, V>,
  alternate: Alternate<A, K>,
): AlternateLookup<A, V> | undefined {
  checkSearchable(collection, "collection");
  checkComparer(alternate, "alternate");
  checkFunction(alternate.create, "alternate.create");
  if (!comparersAgree(alternate.comparer ?? defaultComparer, collection.comparer)) return undefined;
  return isGrowable(collection)
    ? new GrowableAlternateView(collection, alternate)
    : new AlternateView(collection, alternate);
}

class AlternateView<A, K, V> implements AlternateLookup<A, V> {
  static {
    markClassRaw(this);
  }

  readonly #collection: Searchable<K, V>;
  readonly #alternate: Alternate<A, K>;

  constructor(collection: Searchable<K, V>, alternate: Alternate<A, K>) {
    this.#collection = collection;
    this.#alternate = alternate;
  }

  get(alternateKey: A): V | undefined {
    const found = this.search(alternateKey);
    return found === MISSING ? undefined : found;
  }

  has(alternateKey: A): boolean {
    return this.search(alternateKey) !== MISSING;
  }

  protected hash(alternateKey: A): number {
    const hash = this.#alternate.hash(alternateKey);
    if (typeof hash !== "number") throw new TypeError("alternate.hash must return a number");
    return hash | 0;
  }

  protected probe(alternateKey: A): Probe<K> {
    return {
      matches: (key) => this.#alternate.equals(alternateKey, key),
      toKey: () => this.#alternate.create(alternateKey),
    };
  }

  protected search(alternateKey: A): V | typeof MISSING {
    return this.#collection["~search"](this.hash(alternateKey), this.probe(alternateKey));
  }
}

class GrowableAlternateView<A, K, V> extends AlternateView<A, K, V> {
  readonly #collection: Growable<K, V>;

  constructor(collection: Growable<K, V>, alternate: Alternate<A, K>) {
    super(collection, alternate);
    this.#collection = collection;
  }

  getOrAdd(alternateKey: A, make?: unknown, arg?: unknown): V {
    checkMake(this.#collection, make);
    const found = this.search(alternateKey);
    if (found !== MISSING) return found;
    return this.#collection.getOrAdd(this.probe(alternateKey).toKey(), make, arg);
  }

  tryAdd(alternateKey: A, value?: unknown): boolean {
    if (this.has(alternateKey)) return false;
    return this.#collection.tryAdd(this.probe(alternateKey).toKey(), value);
  }

  delete(alternateKey: A): boolean {
    return deleteMatch(this.#collection, this.hash(alternateKey), this.probe(alternateKey));
  }
}
