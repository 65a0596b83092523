import { contentsOfCopy, copyToSet, showContents } from "../collections/contents.js";
import { initialItems } from "../collections/initial-items.js";
import type { SetIteratorOf } from "../collections/iterator.js";
import type { MISSING, Probe } from "../collections/search.js";
import { SetBase } from "../collections/set-base.js";
import type { TextSearchable, TextTable } from "../collections/text-table.js";
import type { HeldComparer } from "../hashing/comparer.js";
import { comparerFrom } from "../hashing/default-comparer.js";
import { createSetWith, HashSet } from "../hashing/hash-set.js";
import { chooseTable, chooseTextTable } from "./choose-table.js";
import { effortFrom, type FrozenOptions } from "./options.js";
import type { Table } from "./table.js";

/**
 * A set that nothing can change, in insertion order. `toFrozenSet` makes one. Its set operations
 * give a new Set, or a HashSet if it has a comparer that a Set cannot honour.
 *
 * @example
 * const vowels: FrozenSet<string> = toFrozenSet("aeiou");
 * vowels.has("e"); // true
 */
export class FrozenSet<T> extends SetBase<T> implements TextSearchable<T> {
  readonly #comparer: HeldComparer<T>;
  /** Keeps the order, and answers when there is no table. */
  readonly #general: ReadonlySet<T>;
  readonly #table: Table<T> | undefined;
  // What lookup views search, built when one first asks.
  #hashed: HashSet<T> | undefined;
  #text: { readonly table: TextTable<T> | undefined } | undefined;

  /** The same as `toFrozenSet`. */
  constructor(items?: Iterable<T> | null, options?: FrozenOptions<T>) {
    super();
    const comparer = (this.#comparer = comparerFrom(options));
    const effort = effortFrom(options);
    this.#general = createSetWith(comparer, initialItems(items, "items"));
    if (this.#general instanceof HashSet) this.#hashed = this.#general as HashSet<T>;
    this.#table = chooseTable(this, effort);
    showContents(this, copyToSet);
    Object.freeze(this);
  }

  get comparer(): HeldComparer<T> {
    return this.#comparer;
  }

  get size(): number {
    return this.#general.size;
  }

  has(item: T): boolean {
    return this.#table === undefined ? this.#general.has(item) : this.#table.has(item);
  }

  values(): SetIteratorOf<T> {
    if (!(#general in this)) return (contentsOfCopy(this) as Set<T>).values();
    return this.#general.values();
  }

  entries(): SetIteratorOf<[T, T]> {
    return this.#general.entries();
  }

  /** Tells helpers such as `tryAdd` that they cannot store anything here. */
  get "~immutable"(): true {
    return true;
  }

  "~search"(hash: number, probe: Probe<T>): T | typeof MISSING {
    return (this.#hashed ??= new HashSet(this))["~search"](hash, probe);
  }

  "~textTable"(): TextTable<T> | undefined {
    this.#text ??= { table: chooseTextTable(this, this.#table) };
    return this.#text.table;
  }

  protected createSet(items?: Iterable<T>): Set<T> {
    return createSetWith(this.#comparer, items);
  }
}

/**
 * Copies items into a FrozenSet. As in a Set, the first of several equal items stays.
 *
 * @example
 * const keywords = toFrozenSet(["if", "else", "while"], { readOptimization: 1 });
 * keywords.has("else"); // true
 */
export function toFrozenSet<T>(
  items?: Iterable<T> | null,
  options?: FrozenOptions<T>,
): FrozenSet<T> {
  return new FrozenSet(items, options);
}
