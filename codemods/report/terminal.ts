import { createColors } from "picocolors";

import type { Failure, Position } from "../errors";
import { shownPath } from "../files/paths";
import { groupBy } from "../group-by";

export type Colors = ReturnType<typeof createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return createColors(false);
  if (FORCE_COLOR !== undefined) return createColors(!["0", "false"].includes(FORCE_COLOR));
  // picocolors would decide for itself, were it handed the `undefined` of a pipe.
  return createColors("isTTY" in stream && stream.isTTY && TERM !== "dumb");
}

const escaped = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/**
 * Spells out what would drive a terminal or reorder its text, so that text stays text. So too the
 * bracket of `##[`, which GitHub's runner takes for a command anywhere in a line.
 */
export function inert(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]|\[(?<=(?:#\p{Cf}*){2}\[)/gu,
    escaped,
  );
}

/** As `inert`, for text that opens a line, where the runner takes `::` for a command too. */
export function inertLine(text: string): string {
  return inert(text).replace(/^([\s\p{Cf}]*):(?=\p{Cf}*:)/u, `$1${escaped(":")}`);
}

export function place(path: string, position?: Position): string {
  const name = inert(shownPath(path));
  const file = inertLine(name) === name ? name : `./${name}`;
  return position ? `${file}:${position.line}:${position.column}` : file;
}

/** The first few items, and how many more there are. */
export function firstFew(items: readonly string[], limit = 3): string[] {
  const rest = items.length - limit;
  return [...items.slice(0, limit), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${amount === 1 ? noun : plural}`;
}

export function printWarning(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).yellow("warning")}: ${inert(message)}\n`);
}

function printLabelled(label: string, message: string, details: readonly string[]): void {
  const lines = [message, ...details.map((detail) => `  ${detail}`)].map(inertLine);
  process.stderr.write(`${label}: ${lines.join("\n")}\n`);
}

export function printError(message: string, details: readonly string[] = []): void {
  printLabelled(colorsFor(process.stderr).red("error"), message, details);
}

export function printVerifying(message: string, details: readonly string[] = []): void {
  printLabelled(colorsFor(process.stderr).dim("verify"), message, details);
}

/** Names each file with its cause. A cause that befell many files at once is said once. */
export function printFailures(failures: readonly Failure[]): void {
  const groups = groupBy(failures, (each) => (each.isShared ? each.message : each));
  for (const group of groups.values()) {
    const [{ path, position, message }] = group as [Failure];
    const others = group.length > 1 ? ` (with ${count(group.length - 1, "other file")})` : "";
    printError(`${place(path, position)}${others} ${message}`);
  }
}

/** The summary's last sentence, if some files were analysed without the types that were asked for. */
export function untypedNote(
  files: readonly { readonly isUntyped?: boolean | undefined }[],
): string {
  const amount = files.filter(({ isUntyped }) => isUntyped).length;
  return amount > 0 ? ` ${count(amount, "file")} had no types.` : "";
}
