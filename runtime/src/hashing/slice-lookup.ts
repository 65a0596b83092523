import { checkSearchable, type Searchable } from "../collections/search.js";
import { type TextTable, textTableOf } from "../collections/text-table.js";
import { markClassRaw } from "../collections/vue.js";
import { checkedTextEnd } from "./bounds.js";
import type { HashMap } from "./hash-map.js";
import type { HashSet } from "./hash-set.js";
import {
  createTextView,
  type TextLookup,
  type TextMapLookup,
  type TextSetLookup,
} from "./text-view.js";
import { probeSlice } from "./slice-probe.js";

/**
 * A live view of a string-keyed Hash, Frozen or Immutable map or set, searched by a part of a
 * string. It honours the collection's comparer.
 *
 * @example
 * const methods = sliceLookup(toFrozenSet(["GET", "PUT"]));
 * methods.has("GET /index.html", 0, 3); // true
 */
export function sliceLookup<V>(collection: HashMap<string, V>): TextMapLookup<string, V>;
export function sliceLookup(collection: HashSet<string>): TextSetLookup<string>;
export function sliceLookup<V>(collection: Searchable<string, V>): TextLookup<string, V>;
export function sliceLookup<V>(collection: Searchable<string, V>): TextLookup<string, V> {
  checkSearchable(collection, "collection");
  const table = textTableOf<V>(collection);
  return table ? new TableSliceView(table) : createTextView(collection, probeSlice);
}

class TableSliceView<V> implements TextLookup<string, V> {
  static {
    markClassRaw(this);
  }

  readonly #table: TextTable<V>;

  constructor(table: TextTable<V>) {
    this.#table = table;
  }

  get(source: string, start = 0, end?: number): V | undefined {
    const position = this.#table.findSlice(source, start, checkedTextEnd(source, start, end));
    return position < 0 ? undefined : this.#table.values[position];
  }

  has(source: string, start = 0, end?: number): boolean {
    return this.#table.findSlice(source, start, checkedTextEnd(source, start, end)) >= 0;
  }
}
