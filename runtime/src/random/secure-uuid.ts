import { entropy } from "./entropy.js";
import { drawUuid, type Uuid } from "./uuid.js";

/**
 * A secure version 4 UUID, in lower case. Unlike `crypto.randomUUID`, it works on a page that is
 * not served over HTTPS.
 *
 * @example
 * const orderId = randomUuid();
 */
export function randomUuid(): Uuid {
  return drawUuid(entropy);
}
