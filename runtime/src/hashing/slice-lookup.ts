import type { Searchable } from "../collections/search.js";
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
  return createTextView(collection, probeSlice);
}
