export * from "./frozen/index.js";
export * from "./grouping/index.js";
export * from "./hashing/index.js";
export * from "./immutable/index.js";
export * from "./maps/index.js";
export * from "./random/index.js";
export * from "./sequences/index.js";
export type { BoundsOptions } from "./bounds.js";
