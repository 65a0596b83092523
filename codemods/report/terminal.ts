import { createColors } from "picocolors";

import type { Failure, Position } from "../errors";
import { shownPath } from "../files/paths";

export type Colors = ReturnType<typeof createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return createColors(false);
  if (FORCE_COLOR !== undefined) return createColors(!["0", "false"].includes(FORCE_COLOR));
  // picocolors would decide for itself, were it handed the `undefined` of a pipe.
  return createColors("isTTY" in stream && stream.isTTY && TERM !== "dumb");
}

/** Spells out what would drive a terminal or reorder its text, so that text stays text. */
export function inert(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function place(path: string, position?: Position): string {
  const name = inert(shownPath(path));
  // A CI runner takes a line that opens with "::" for a command.
  const file = /^\s*::/.test(name) ? `./${name}` : name;
  return position ? `${file}:${position.line}:${position.column}` : file;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${amount === 1 ? noun : plural}`;
}

export function printWarning(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).yellow("warning")}: ${inert(message)}\n`);
}

export function printError(message: string, details: readonly string[] = []): void {
  const lines = [message, ...details.map((detail) => `  ${detail}`)].map(inert);
  process.stderr.write(`${colorsFor(process.stderr).red("error")}: ${lines.join("\n")}\n`);
}

export function printFailure({ path, position, message }: Failure): void {
  printError(`${place(path, position)} ${message}`);
}
