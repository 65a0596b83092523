import { diffArrays } from "diff";

import { type Colors, inert } from "./terminal";

interface Line {
  readonly sign: " " | "-" | "+";
  readonly text: string;
}

const CONTEXT = 3;
/** Diffing takes time by the square of the changes, so a long file is compared a window at a time. */
const WINDOW = 400;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function compare(before: readonly string[], after: readonly string[]): Line[] {
  const lines: Line[] = [];
  let [old, fresh] = [0, 0];
  const take = (line: Line): void => {
    lines.push(line);
    if (line.sign !== "+") old++;
    if (line.sign !== "-") fresh++;
  };

  while (old < before.length || fresh < after.length) {
    const same = before[old];
    if (same !== undefined && same === after[fresh]) {
      take({ sign: " ", text: same });
      continue;
    }
    // The far half of a window is matched with less than it needs to see, and is compared anew.
    const limit = lines.length + WINDOW / 2;
    for (const part of diffArrays(
      before.slice(old, old + WINDOW),
      after.slice(fresh, fresh + WINDOW),
    )) {
      const sign = part.added ? "+" : part.removed ? "-" : " ";
      if (sign === " " && lines.length > limit) break;
      for (const text of part.value) take({ sign, text });
    }
  }
  return lines;
}

/** The hunks of a unified diff, each line with its line break. */
export function hunksOf(before: string, after: string): string[][] {
  const lines = compare(linesOf(before), linesOf(after));
  const isShown = new Uint8Array(lines.length);
  lines.forEach(({ sign }, index) => {
    if (sign !== " ") isShown.fill(1, Math.max(0, index - CONTEXT), index + CONTEXT + 1);
  });

  const hunks: { old: number; fresh: number; lines: Line[] }[] = [];
  let [old, fresh] = [0, 0];
  lines.forEach((line, index) => {
    if (isShown[index] && !isShown[index - 1]) hunks.push({ old, fresh, lines: [] });
    if (isShown[index]) hunks.at(-1)?.lines.push(line);
    if (line.sign !== "+") old++;
    if (line.sign !== "-") fresh++;
  });

  return hunks.map((hunk) => {
    const range = (passed: number, otherSide: string): string => {
      const length = hunk.lines.filter(({ sign }) => sign !== otherSide).length;
      return `${length ? passed + 1 : passed},${length}`;
    };
    return [
      `@@ -${range(hunk.old, "+")} +${range(hunk.fresh, "-")} @@\n`,
      ...hunk.lines.flatMap(({ sign, text }) =>
        text.endsWith("\n") ? sign + text : [`${sign}${text}\n`, "\\ No newline at end of file\n"],
      ),
    ];
  });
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

/** A patch of the bytes themselves, so that it applies whatever the file's encoding. */
export function patchOf(name: string, before: Buffer | undefined, after: Buffer): Buffer {
  const hunks = hunksOf(before?.toString("latin1") ?? "", after.toString("latin1"));
  const header = headerOf(name, !before).join("");
  return Buffer.concat([Buffer.from(header), Buffer.from(hunks.flat().join(""), "latin1")]);
}

/** Hunks for a person to read. */
export function showHunks(hunks: readonly string[][], colors: Colors): string {
  const paints: Record<string, Colors["red"]> = {
    "-": colors.red,
    "+": colors.green,
    "@": colors.cyan,
  };
  const show = (line: string): string =>
    (paints[line.charAt(0)] ?? String)(inert(line.replace(/\r?\n$/, "")));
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
