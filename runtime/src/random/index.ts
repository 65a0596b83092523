export type { FloatType, IntegerType, BigIntType } from "./number-types.js";
export { Random, secureRandom } from "./random.js";
export { randomBytes } from "./secure-bytes.js";
export { randomItem, randomItems, shuffle, shuffled } from "./secure-items.js";
export { randomBigInt, randomBoolean, randomFloat, randomInt } from "./secure-numbers.js";
export { randomHex, randomString } from "./secure-strings.js";
export type { HexOptions } from "./strings.js";
export type { RandomState } from "./xoshiro.js";
