export { BufferList } from "./buffer-list.js";
export { castArray, castUp, tryCastArray } from "./cast.js";
export { enforceImmutability } from "./enforce-immutability.js";
export { ImmutableArrayBuilder } from "./immutable-array-builder.js";
export {
  asImmutableArray,
  createImmutableArray,
  type ImmutableArray,
  toImmutableArray,
  unsafeAsArray,
} from "./immutable-array.js";
export { createImmutableBytes, type ImmutableBytes } from "./immutable-bytes.js";
export { ImmutableMap, type ImmutableMapBuilder } from "./immutable-map.js";
export { ImmutableSet, type ImmutableSetBuilder } from "./immutable-set.js";
export { removeAll } from "./remove-all.js";
export { addOrUpdate, update, updateAll } from "./update.js";
