// How soon two cuts of UUIDs are the same.
import type { Fragment } from "./fragment";

/** How many values make a clash as likely as not, by the birthday bound, to two figures. */
export function clashCountOf(bits: number): string {
  const count = Math.ceil(Math.sqrt(2 * Math.LN2 * 2 ** bits));
  if (count >= 1e15) return count.toExponential(1).replace("+", "");
  const notation = count < 1e6 ? "standard" : "compact";
  return count.toLocaleString("en-US", {
    notation,
    compactDisplay: "long",
    maximumSignificantDigits: 2,
  });
}

/** Version 7 starts with twelve digits of milliseconds. */
const MILLISECOND_DIGITS = 12;

export function outcomeOf({ model, layout }: Fragment): string {
  if (!layout.includes("7")) return "they can be worked out from the clock";
  const span = 16 ** (MILLISECOND_DIGITS - model.replace(/[^t]/gi, "").length);
  const time =
    span < 1000 ? `${span} ms` : `${Math.round(span / 1000).toLocaleString("en-US")} seconds`;
  return `all that are made in the same ${time} clash`;
}
