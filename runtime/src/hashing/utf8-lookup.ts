import { checkSearchable, type Searchable } from "../collections/search.js";
import { type TextTable, textTableOf } from "../collections/text-table.js";
import { markClassRaw } from "../collections/vue.js";
import { checkedBytesEnd } from "./bounds.js";
import { isAscii } from "./decode-utf8.js";
import type { HashMap } from "./hash-map.js";
import type { HashSet } from "./hash-set.js";
import {
  createTextView,
  type TextLookup,
  type TextMapLookup,
  type TextSetLookup,
} from "./text-view.js";
import { probeUtf8 } from "./utf8-probe.js";

/** A Uint8Array, which may be typed without its mutators. */
type Utf8Bytes = Pick<Uint8Array, "length" | typeof Symbol.toStringTag>;

/**
 * A live view of a string-keyed Hash, Frozen or Immutable map or set, searched by UTF-8 bytes. It
 * honours the collection's comparer. Malformed bytes read as U+FFFD, and a byte order mark is kept.
 *
 * @example
 * const methods = utf8Lookup(toFrozenSet(["GET", "PUT"]));
 * methods.get(new TextEncoder().encode("GET /index.html"), 0, 3); // "GET"
 */
export function utf8Lookup<V>(collection: HashMap<string, V>): TextMapLookup<Utf8Bytes, V>;
export function utf8Lookup(collection: HashSet<string>): TextSetLookup<Utf8Bytes>;
export function utf8Lookup<V>(collection: Searchable<string, V>): TextLookup<Utf8Bytes, V>;
export function utf8Lookup<V>(collection: Searchable<string, V>): TextLookup<Uint8Array, V> {
  checkSearchable(collection, "collection");
  const table = textTableOf<V>(collection);
  const decoding = createTextView(collection, probeUtf8);
  return table ? new TableUtf8View(table, decoding) : decoding;
}

/** Looks ASCII up in the table as it is, and leaves other bytes to a view that decodes them. */
class TableUtf8View<V> implements TextLookup<Uint8Array, V> {
  static {
    markClassRaw(this);
  }

  readonly #table: TextTable<V>;
  readonly #decoding: TextLookup<Uint8Array, V>;

  constructor(table: TextTable<V>, decoding: TextLookup<Uint8Array, V>) {
    this.#table = table;
    this.#decoding = decoding;
  }

  get(source: Uint8Array, start = 0, end?: number): V | undefined {
    end = checkedBytesEnd(source, start, end);
    const position = this.#table.findAscii(source, start, end);
    if (position >= 0) return this.#table.values[position];
    return isAscii(source, start, end) ? undefined : this.#decoding.get(source, start, end);
  }

  has(source: Uint8Array, start = 0, end?: number): boolean {
    end = checkedBytesEnd(source, start, end);
    if (this.#table.findAscii(source, start, end) >= 0) return true;
    return !isAscii(source, start, end) && this.#decoding.has(source, start, end);
  }
}
