import { checkInteger } from "../arguments.js";

/** Throws an error that names the argument, unless `0 <= start <= end <= length`, in integers. */
export function checkBounds(start: number, end: number, length: number): void {
  const areInt32 =
    typeof start === "number" &&
    typeof end === "number" &&
    (start | 0) === start &&
    (end | 0) === end;
  if (areInt32 && start >= 0 && start <= end && end <= length) return;
  checkInteger(start, "start", 0, length);
  checkInteger(end, "end", start, length);
}
