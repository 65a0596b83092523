import { checkArrayLength } from "./arrays.js";
import { entropy, getRandomValues, MAX_REQUEST_BYTES } from "./entropy.js";
import { type Bytes, drawBytes } from "./packed.js";

/** From here on, asking the platform directly beats copying from the pool. */
const DIRECT_LENGTH = 2048;

/**
 * `length` secure random bytes, in a buffer of their own. There is no 65,536-byte limit.
 *
 * @example
 * const key = randomBytes(32);
 */
export function randomBytes(length: number): Bytes {
  checkArrayLength(length);
  if (length < DIRECT_LENGTH) return drawBytes(entropy, length);
  const bytes = new Uint8Array(length);
  for (let start = 0; start < length; start += MAX_REQUEST_BYTES)
    getRandomValues(bytes.subarray(start, start + MAX_REQUEST_BYTES));
  return bytes;
}
