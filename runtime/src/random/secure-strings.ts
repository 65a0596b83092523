import { entropy } from "./entropy.js";
import { drawHex, drawString, type HexOptions } from "./strings.js";

/**
 * A secure random string of `length` characters of `alphabet`, which is read by code point.
 *
 * @example
 * const pin = randomString("0123456789", 6);
 */
export function randomString(alphabet: string, length: number): string {
  return drawString(entropy, alphabet, length);
}

/**
 * A secure random string of `length` hexadecimal digits. Each holds four bits.
 *
 * @example
 * const token = randomHex(32);
 */
export function randomHex(length: number, options?: HexOptions): string {
  return drawHex(entropy, length, options);
}
