import { checkInteger } from "../arguments.js";

/** The count of a lazy sequence is a whole number, or Infinity. */
export function checkLazyCount(count: number): void {
  if (count !== Infinity) checkInteger(count, "count", 0);
}
