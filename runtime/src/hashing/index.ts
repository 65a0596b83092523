export { byKey } from "./by-key.js";
export { byteContent } from "./byte-content.js";
export type { Comparer, ComparerOptions } from "./comparer.js";
export { ignoreCase } from "./ignore-case.js";
export { ordinal } from "./ordinal.js";
export { structural } from "./structural.js";
export { HashMap } from "./hash-map.js";
export type { HashMapEntry } from "./hash-map-entry.js";
export { HashSet } from "./hash-set.js";
