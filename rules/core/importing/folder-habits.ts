// How the files of a folder space their imports, for where a file and the lint config do not tell.
import { join } from "node:path";
import { perSavedFile, readNames, readText } from "../project/disk";

export interface Habits {
  /** A blank line parts packages from relative imports. */
  readonly partsGroups: boolean;
  /** One parts parents from siblings. */
  readonly partsRelatives: boolean;
}

const FILES_READ = 20;
/** An import's module, the lines after it, and the next import's module. */
const BORDER = /\bfrom ["']([^"'\n]+)["'];?(\s+)(?=import (?!type )[^"';]*["']([^"'\n]+))/g;

export const habitsIn = perSavedFile((folder): Habits => {
  const borders = (readNames(folder) ?? [])
    .filter((name) => /\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(name))
    .slice(0, FILES_READ)
    .flatMap((name) => [...(readText(join(folder, name)) ?? "").matchAll(BORDER)]);
  const isMostlyBlank = (above: RegExp, below: RegExp): boolean => {
    const gaps = borders.flatMap(([, first = "", gap = "", second = ""]) =>
      above.test(first) && below.test(second) ? gap : [],
    );
    return gaps.filter((gap) => /\n\s*\n/.test(gap)).length > gaps.length / 2;
  };
  return {
    partsGroups: isMostlyBlank(/^[^.]/, /^\./),
    partsRelatives: isMostlyBlank(/^\.\./, /^\.\//),
  };
});
