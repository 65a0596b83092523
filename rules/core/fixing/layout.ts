// Lays out a new call much as Prettier would, so that a diff needs no tidying.
import type { SourceFile } from "../file";
import { firstLineOf, nested } from "./snippets";
import { trailingCommaIn } from "./text";

export interface Arrow {
  /** The parameters and any return type, as in `(): Node`. */
  readonly head: string;
  readonly body: string;
  /** A "bracket" opens on the arrow's line; a "call", a "choice" or "markup" may drop below it. */
  readonly bodyKind: "bracket" | "call" | "choice" | "markup" | "other";
  /** A literal that is written on one line, with an entry on each line instead. */
  readonly expandedBody?: string;
}

export interface Call {
  readonly callee: string;
  readonly args: readonly (string | Arrow)[];
}

/** A piece of new code. */
export type Piece = string | Call;

/** `room` is the columns left on the line; `fullRoom` those on a new line, one level in. */
export function layOut(
  file: SourceFile,
  { callee, args }: Call,
  room: number,
  fullRoom: number,
): string {
  const inline = (arg: string | Arrow): string =>
    typeof arg === "string"
      ? arg
      : `${arg.head} => ${arg.bodyKind === "choice" ? `(${arg.body})` : arg.body}`;
  const flat = `${callee}(${args.map(inline).join(", ")})`;
  const last = args.at(-1) ?? "";
  const leading = args.slice(0, -1).map(inline);
  // Two callbacks that do not fit on one line get a line each.
  const isLeadingFlat = args
    .slice(0, -1)
    .every((arg) => typeof arg === "string" && !arg.includes("\n"));
  const canHang =
    typeof last === "string"
      ? /[)\]}]$/.test(last) && /[([{]$/.test(firstLineOf(last))
      : last.bodyKind === "bracket";
  if (firstLineOf(flat).length <= room && (!flat.includes("\n") || (isLeadingFlat && canHang)))
    return flat;

  const comma = trailingCommaIn(file);
  if (typeof last !== "string" && isLeadingFlat) {
    const opening = `${callee}(${[...leading, `${last.head} =>`].join(", ")}`;
    if (opening.length + 3 <= room && last.expandedBody) return `${opening} ${last.expandedBody})`;
    if (opening.length <= room && last.bodyKind === "markup")
      return `${opening} (${nested(file, last.body)}\n))`;
    if (opening.length <= room && (last.bodyKind === "call" || last.bodyKind === "choice"))
      return `${opening}${nested(file, last.body + comma)}\n)`;
  }
  const lines = args.map((arg) => {
    const fits =
      typeof arg === "string" ||
      arg.bodyKind === "bracket" ||
      firstLineOf(inline(arg)).length <= fullRoom;
    return fits ? inline(arg) : `${arg.head} =>${nested(file, arg.body)}`;
  });
  return `${callee}(${nested(file, lines.join(",\n") + comma)}\n)`;
}
