import type { Searchable } from "../collections/search.js";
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
  return createTextView(collection, probeUtf8);
}
