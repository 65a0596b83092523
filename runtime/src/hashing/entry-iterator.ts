import { CollectionIterator } from "../collections/iterator.js";
import type { EntryList, Era } from "./entry-list.js";

/** What an iterator yields. A set's entries are "twins": each item, twice. */
type Yield = "keys" | "values" | "entries" | "twins";

/** Walks a list as Map's iterators do: it sees what is added, and skips what is removed. */
export class EntryIterator<T> extends CollectionIterator<T> {
  /** Dropped at the end, so that a finished iterator stays finished. */
  #entries: EntryList<unknown, unknown> | undefined;
  #era: Era | undefined;
  #position = 0;
  readonly #yields: Yield;

  constructor(entries: EntryList<unknown, unknown>, yields: Yield) {
    super();
    this.#entries = entries;
    this.#era = entries.era;
    this.#yields = yields;
  }

  next(): IteratorResult<T, undefined> {
    const entries = this.#entries;
    const index = entries ? this.#advance(entries) : -1;
    const value = entries && index >= 0 ? this.#read(entries, index) : undefined;
    return { value, done: index < 0 } as IteratorResult<T, undefined>;
  }

  #advance(entries: EntryList<unknown, unknown>): number {
    for (; this.#era?.newIndexes; this.#era = this.#era.next)
      this.#position = this.#era.newIndexes[this.#position] ?? 0;
    const index = entries.nextIndex(this.#position);
    if (index < 0) this.#entries = this.#era = undefined;
    this.#position = index + 1;
    return index;
  }

  #read(entries: EntryList<unknown, unknown>, index: number): unknown {
    if (this.#yields === "values") return entries.valueAt(index);
    const key = entries.keyAt(index);
    if (this.#yields === "keys") return key;
    return [key, this.#yields === "twins" ? key : entries.valueAt(index)];
  }
}
