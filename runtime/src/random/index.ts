export type { FloatType, IntegerType, BigIntType } from "./number-types.js";
export { Random, secureRandom } from "./random.js";
export { randomBytes } from "./secure-bytes.js";
export {
  randomItem,
  randomItems,
  randomWeightedItem,
  sample,
  shuffle,
  shuffled,
} from "./secure-items.js";
export { randomBigInt, randomBoolean, randomFloat, randomInt } from "./secure-numbers.js";
export { randomHex, randomString } from "./secure-strings.js";
export { randomToken } from "./secure-token.js";
export { randomUuid } from "./secure-uuid.js";
export type { HexOptions } from "./strings.js";
export type { RandomState } from "./xoshiro.js";
