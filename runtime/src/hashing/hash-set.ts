import { checkFunction } from "../arguments.js";
import { contentsOfCopy, copyToSet, showContents } from "../collections/contents.js";
import { initialItems } from "../collections/initial-items.js";
import type { SetIteratorOf } from "../collections/iterator.js";
import { MISSING, type Probe } from "../collections/search.js";
import { SetBase } from "../collections/set-base.js";
import type { SetLike } from "../collections/set-like.js";
import { isVueProxy, toRaw, toRawTracked } from "../collections/vue.js";
import {
  type Comparer,
  type ComparerOptions,
  hasMapEquality,
  type HeldComparer,
} from "./comparer.js";
import { comparerFrom } from "./default-comparer.js";
import { EntryIterator } from "./entry-iterator.js";
import { HashTable } from "./hash-table.js";
import { tryAddItemThroughProxy, tryGetThroughProxy } from "./through-proxy.js";

/**
 * A Set whose items are told apart by a comparer. It keeps insertion order, and may be changed while
 * it is iterated. Its set operations give HashSets with the same comparer.
 *
 * @example
 * const tags = new HashSet(["News", "NEWS", "sport"], { comparer: ignoreCase });
 * [...tags]; // ["News", "sport"]
 */
export class HashSet<T> extends SetBase<T> implements Set<T> {
  readonly #table: HashTable<T, undefined>;

  constructor(items?: Iterable<T> | null, options?: ComparerOptions<T>) {
    super();
    this.#table = new HashTable(comparerFrom(options));
    showContents(this, copyToSet);
    for (const item of initialItems(items, "items")) this.add(item);
  }

  get comparer(): HeldComparer<T> {
    return toRaw(this).#table.comparer;
  }

  get size(): number {
    return this.#table.entries.size;
  }

  has(item: T): boolean {
    return this.#table.indexOf(item) >= 0;
  }

  /** Adds an item, unless an equal one is there already. */
  add(item: T): this {
    this.tryAdd(item);
    return this;
  }

  delete(item: T): boolean {
    return this.#table.delete(item);
  }

  clear(): void {
    this.#table.clear();
  }

  /**
   * A shallow copy with the same comparer, which `new HashSet(other)` does not keep.
   *
   * @example
   * new HashSet(["a"], { comparer: ignoreCase }).clone().has("A"); // true
   */
  clone(): HashSet<T> {
    const copy = new HashSet<T>(null, { comparer: this.comparer });
    copy.#table.copyFrom(toRawTracked(this).#table);
    return copy;
  }

  /**
   * Adds an item. True if it was new. Hashes once.
   *
   * @example
   * new HashSet(["a"]).tryAdd("b"); // true
   */
  tryAdd(item: T): boolean {
    if (isVueProxy(this)) return tryAddItemThroughProxy(this, item);
    const table = this.#table;
    const hash = table.hashOf(item);
    if (table.find(item, hash) >= 0) return false;
    table.append(item, hash, undefined);
    return true;
  }

  override tryGet(item: T): T | undefined {
    if (isVueProxy(this)) return tryGetThroughProxy(this, item);
    const index = this.#table.indexOf(item);
    return index < 0 ? undefined : this.#table.entries.keyAt(index);
  }

  /**
   * The stored item that equals `item`. If there is none, stores and returns `item`, or else
   * `make(item, arg)`, which must equal it. Hashes once; `make` may change the set.
   *
   * @example
   * const paths = new HashSet<string[]>([], { comparer: structural });
   * paths.getOrAdd(["a", "b"]) === paths.getOrAdd(["a", "b"]); // true
   */
  getOrAdd<Arg = undefined>(item: T, make?: (item: T, arg: Arg) => T, arg?: Arg): T {
    if (make !== undefined) checkFunction(make, "make");
    if (isVueProxy(this)) {
      if (!this.has(item)) this.add(make ? makeEqual(this.comparer, item, make, arg as Arg) : item);
      return this.tryGet(item) as T;
    }
    const table = this.#table;
    let hash = table.hashOf(item);
    let index = table.find(item, hash);
    if (index < 0 && make) {
      const { version } = table;
      item = makeEqual(table.comparer, table.storedKey(item), make, arg as Arg);
      if (version !== table.version)
        index = table.find(item, (hash = table.refreshHash(item, hash)));
    }
    if (index >= 0) return table.entries.keyAt(index);
    table.append(item, hash, undefined);
    return table.storedKey(item);
  }

  /* eslint-disable @typescript-eslint/no-unsafe-class-instance-assignment -- createSet made them */
  override union<U>(other: SetLike<U>): HashSet<T | U> {
    return super.union(other) as HashSet<T | U>;
  }

  override intersection<U>(other: SetLike<U>): HashSet<T & U> {
    return super.intersection(other) as HashSet<T & U>;
  }

  override difference<U>(other: SetLike<U>): HashSet<T> {
    return super.difference(other) as HashSet<T>;
  }

  override symmetricDifference<U>(other: SetLike<U>): HashSet<T | U> {
    return super.symmetricDifference(other) as HashSet<T | U>;
  }
  /* eslint-enable @typescript-eslint/no-unsafe-class-instance-assignment */

  values(): SetIteratorOf<T> {
    if (!(#table in this)) return (contentsOfCopy(this) as Set<T>).values();
    return new EntryIterator<T>(this.#table.entries, "keys");
  }

  entries(): SetIteratorOf<[T, T]> {
    return new EntryIterator<[T, T]>(this.#table.entries, "twins");
  }

  "~search"(hash: number, probe: Probe<T>): T | typeof MISSING {
    const table = toRawTracked(this).#table;
    const index = table.search(hash, probe);
    return index < 0 ? MISSING : table.entries.keyAt(index);
  }

  protected createSet(items?: Iterable<T>): Set<T> {
    return new HashSet(items, { comparer: this.comparer });
  }
}

function makeEqual<T, Arg>(
  comparer: Comparer<T>,
  item: T,
  make: (item: T, arg: Arg) => T,
  arg: Arg,
): T {
  const made = make(item, arg);
  if (!comparer.equals(item, made))
    throw new TypeError("make must return an item that equals the one it was given");
  return made;
}

/** A built-in Set where that honours `comparer`, and otherwise a HashSet. */
export function createSetWith<T>(comparer: Comparer<T>, items?: Iterable<T>): Set<T> {
  return hasMapEquality(comparer) ? new Set(items) : new HashSet(items, { comparer });
}
