// A rule first reads a file as plain text. That spares most files the parser, and most nodes a look.
import type { FileText } from "./file";
import { perText } from "./memory";

/**
 * Where the text suggests a site, in any order: each node that a rule reports from must hold one of
 * these offsets. `true` is anywhere, and `false` nowhere.
 */
export type Clues = readonly number[] | boolean;

export type ClueFinder = (file: FileText) => Clues;

const cluesByFinder = perText(() => new Map<ClueFinder, Clues>());

export function cluesIn(file: FileText, find: ClueFinder): Clues {
  const known = cluesByFinder(file);
  let clues = known.get(find);
  if (clues === undefined) {
    const found = find(file);
    known.set(find, (clues = typeof found === "boolean" ? found : found.length > 0 && found));
  }
  return clues;
}
