import { diffArrays } from "diff";

import { withCommandsStopped } from "./github";
import { type Colors, inert, inertLine } from "./terminal";

/** Lines `old` to `oldEnd` of the first text became `fresh` to `freshEnd` of the second. */
interface Change {
  old: number;
  oldEnd: number;
  fresh: number;
  freshEnd: number;
}

const CONTEXT = 3;
/** Diffing takes time by the square of the changes, so a long file is compared a window at a time. */
const WINDOW = 400;

function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0, end; start < text.length; start = end)
    lines.push(text.slice(start, (end = text.indexOf("\n", start) + 1 || text.length)));
  return lines;
}

function compare(before: readonly string[], after: readonly string[]): Change[] {
  const changes: Change[] = [];
  let [old, fresh] = [0, 0];
  while (old < before.length || fresh < after.length) {
    if (old < before.length && before[old] === after[fresh]) {
      old++;
      fresh++;
      continue;
    }
    // The far half of a window is matched with less than it needs to see, and is compared anew.
    const limit = old + fresh + WINDOW;
    const parts = diffArrays(before.slice(old, old + WINDOW), after.slice(fresh, fresh + WINDOW));
    for (const { added, removed, count } of parts) {
      const isSame = !added && !removed;
      if (isSame && old + fresh + 2 * count > limit) break;
      const last = changes.at(-1);
      const goesOn = last?.oldEnd === old && last.freshEnd === fresh;
      const change = goesOn ? last : { old, oldEnd: old, fresh, freshEnd: fresh };
      if (!added) old += count;
      if (!removed) fresh += count;
      if (isSame) continue;
      Object.assign(change, { oldEnd: old, freshEnd: fresh });
      if (!goesOn) changes.push(change);
    }
  }
  return changes;
}

/** The hunks of a unified diff, each line with its line break. */
export function hunksOf(beforeText: string, afterText: string): string[][] {
  const [before, after] = [linesOf(beforeText), linesOf(afterText)];
  const groups: Change[][] = [];
  for (const change of compare(before, after)) {
    const group = groups.at(-1);
    if (group && change.old - (group.at(-1) as Change).oldEnd <= 2 * CONTEXT) group.push(change);
    else groups.push([change]);
  }
  return groups.map((group) => hunkOf(group, before, after));
}

function hunkOf(changes: readonly Change[], before: string[], after: string[]): string[] {
  const [first, last] = [changes[0] as Change, changes.at(-1) as Change];
  const above = Math.min(CONTEXT, first.old);
  const below = Math.min(CONTEXT, before.length - last.oldEnd);
  const range = (start: number, end: number): string => {
    const length = above + end - start + below;
    return `${start - above + Math.sign(length)},${length}`;
  };
  const signed = (sign: string, lines: string[]): string[] =>
    lines.flatMap((line) =>
      line.endsWith("\n") ? sign + line : [`${sign}${line}\n`, "\\ No newline at end of file\n"],
    );
  return [
    `@@ -${range(first.old, last.oldEnd)} +${range(first.fresh, last.freshEnd)} @@\n`,
    ...changes.flatMap(({ old, oldEnd, fresh, freshEnd }, index) => [
      ...signed(" ", before.slice(changes[index - 1]?.oldEnd ?? old - above, old)),
      ...signed("-", before.slice(old, oldEnd)),
      ...signed("+", after.slice(fresh, freshEnd)),
    ]),
    ...signed(" ", before.slice(last.oldEnd, last.oldEnd + below)),
  ];
}

/** A name as git writes it in a patch. */
function quoted(name: string): string {
  const special = /["\\\p{Cc}]/gu;
  if (!special.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${name.replace(special, octal)}"`;
}

function headerOf(name: string, isNew: boolean): string[] {
  return [`--- ${isNew ? "/dev/null" : quoted(`a/${name}`)}\n`, `+++ ${quoted(`b/${name}`)}\n`];
}

/** The hunks for the bytes themselves, one to a character, so that they apply in any encoding. */
export function byteHunksOf(before: Buffer | undefined, after: Buffer): string {
  return hunksOf(before?.toString("latin1") ?? "", after.toString("latin1"))
    .flat()
    .join("");
}

function joined(header: string, byteHunks: string): Buffer {
  return withCommandsStopped(
    Buffer.concat([Buffer.from(header), Buffer.from(byteHunks, "latin1")]),
  );
}

export function patchOf(name: string, isNew: boolean, byteHunks: string): Buffer {
  return joined(headerOf(name, isNew).join(""), byteHunks);
}

export function removalPatchOf(name: string, before: Buffer): Buffer {
  const header = `--- ${quoted(`a/${name}`)}\n+++ /dev/null\n`;
  return joined(header, byteHunksOf(before, Buffer.alloc(0)));
}

/** Hunks for a person to read. */
export function showHunks(hunks: readonly string[][], colors: Colors): string {
  const paints: Record<string, Colors["red"]> = {
    "-": colors.red,
    "+": colors.green,
    "@": colors.cyan,
  };
  const show = (line: string): string =>
    (paints[line.charAt(0)] ?? String)(inertLine(line.replace(/\r?\n$/, "")));
  return hunks
    .flat()
    .map((line) => `${show(line)}\n`)
    .join("");
}

/** A file's patch for a person to read. */
export function showPatch(
  name: string,
  before: string | undefined,
  after: string,
  colors: Colors,
): string {
  const header = headerOf(name, before === undefined).map(
    (line) => `${colors.bold(inert(line.trimEnd()))}\n`,
  );
  return header.join("") + showHunks(hunksOf(before ?? "", after), colors);
}
