export * from "./immutable/index.js";
export * from "./maps/index.js";
export * from "./sequences/index.js";
