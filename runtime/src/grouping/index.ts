export { countBy } from "./count-by.js";
export { groupBy } from "./group-by.js";
export { keyBy } from "./key-by.js";
export { uniqueBy } from "./unique-by.js";
