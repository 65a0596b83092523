// Tells from one pass of the formatter that a file was formatted before it was rewritten.
import { diffArrays } from "diff";

/** A line break where one line would have no space. */
const TIGHT_BREAK =
  /,?\r?\n\s*(?=[)\]}])|(?<=[([{])\r?\n\s*|\r?\n\s*(?=\??\.[\w$#])|(?<=\{) | (?=\})/g;
/** Past this many changed lines, comparing takes longer than formatting. */
const MOST_CHANGES = 1000;

const unwrapped = (text: string): string => text.replace(TIGHT_BREAK, "").replace(/\r?\n\s*/g, " ");

/** The indices of the lines that `other` lacks. */
function linesOnlyIn(text: string, other: string): Set<number> | undefined {
  const parts = diffArrays(text.split("\n"), other.split("\n"), { maxEditLength: MOST_CHANGES });
  if (!parts) return undefined;
  const indices = new Set<number>();
  let index = 0;
  for (const { added, removed, count } of parts) {
    if (added) continue;
    for (const end = index + count; index < end; index++) if (removed) indices.add(index);
  }
  return indices;
}

/** Whether the formatter did no more than break, join or indent the lines that were rewritten. */
export function onlyRewraps(before: string, after: string, formatted: string): boolean {
  if (unwrapped(after) !== unwrapped(formatted)) return false;
  const [rewritten, moved] = [linesOnlyIn(after, before), linesOnlyIn(after, formatted)];
  return !!rewritten && !!moved && [...moved].every((line) => rewritten.has(line));
}
