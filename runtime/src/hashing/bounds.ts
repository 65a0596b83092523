import { checkInteger } from "../arguments.js";

/** Checks the arguments that name a part of a string, and gives that part's end. */
export function checkedTextEnd(
  text: string,
  start: number,
  end: number | undefined,
  name = "source",
): number {
  if (typeof text !== "string") throw new TypeError(`${name} must be a string`);
  return checkedEnd(text.length, start, end);
}

/** Checks the arguments that name a part of a Uint8Array, and gives that part's end. */
export function checkedBytesEnd(
  source: Uint8Array,
  start: number,
  end: number | undefined,
): number {
  // Faster than `instanceof`, and right under Jest, where a Buffer belongs to another realm.
  if ((source as Uint8Array | null)?.[Symbol.toStringTag] !== "Uint8Array")
    throw new TypeError("source must be a Uint8Array");
  return checkedEnd(source.length, start, end);
}

function checkedEnd(length: number, start: number, end = length): number {
  const areInt32 =
    typeof start === "number" &&
    typeof end === "number" &&
    (start | 0) === start &&
    (end | 0) === end;
  if (!(areInt32 && start >= 0 && start <= end && end <= length)) checkBounds(length, start, end);
  return end;
}

function checkBounds(length: number, start: number, end: number): void {
  checkInteger(start, "start", 0, length);
  checkInteger(end, "end", start, length);
}
