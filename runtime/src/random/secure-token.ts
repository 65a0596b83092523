import { checkInteger } from "../arguments.js";
import { entropy } from "./entropy.js";
import { drawString, MAX_STRING_LENGTH } from "./strings.js";

const BASE64URL = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/**
 * `bytes` secure random bytes in base64url, with no padding: fit for a URL, a cookie or a header.
 *
 * @example
 * randomToken().length; // 43
 */
export function randomToken(bytes = 32): string {
  checkInteger(bytes, "bytes", 0, (MAX_STRING_LENGTH / 4) * 3);
  const bitsOver = (bytes * 8) % 6;
  const whole = drawString(entropy, BASE64URL, (bytes * 8 - bitsOver) / 6);
  if (bitsOver === 0) return whole;
  // A strict decoder refuses a last character whose unused bits are not zero.
  return whole + BASE64URL.charAt((entropy.nextWord() << (6 - bitsOver)) & 63);
}
