export { addTo } from "./add-to.js";
export { getOrAdd } from "./get-or-add.js";
export { getOrDefault } from "./get-or-default.js";
export { getOrInsert } from "./get-or-insert.js";
export { getOrInsertComputed } from "./get-or-insert-computed.js";
export { increment } from "./increment.js";
export { pushTo } from "./push-to.js";
export { tryAdd } from "./try-add.js";
