export { FrozenMap, toFrozenMap, toFrozenMapBy } from "./frozen-map.js";
export { FrozenSet, toFrozenSet } from "./frozen-set.js";
export type { FrozenOptions } from "./options.js";
