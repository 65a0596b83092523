export {
  type Alternate,
  type AlternateLookup,
  alternateLookup,
  type AlternateMapLookup,
  type AlternateSetLookup,
  tryAlternateLookup,
} from "./alternate-lookup.js";
export { byKey } from "./by-key.js";
export { byteContent } from "./byte-content.js";
export type { Comparer, ComparerOptions } from "./comparer.js";
export type { HashMapEntry } from "./hash-map-entry.js";
export { HashMap } from "./hash-map.js";
export { HashSet } from "./hash-set.js";
export { ignoreCase } from "./ignore-case.js";
export { ordinal } from "./ordinal.js";
export { sliceLookup } from "./slice-lookup.js";
export { sliceContent, StringSlice } from "./string-slice.js";
export { structural } from "./structural/comparer.js";
export type { TextLookup, TextMapLookup, TextSetLookup } from "./text-view.js";
export { utf8Lookup } from "./utf8-lookup.js";
