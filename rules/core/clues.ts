// A rule first reads a file as plain text. That spares most files the parser, and most nodes a look.
import type { FileText } from "./file";
import { descendantsOf, type Node } from "./matching/nodes";
import { visitHolders } from "./matching/offsets";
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

/** Visits the nodes that the clues point to, each before what it holds. */
export function followClues(root: Node, clues: Clues, visit: (node: Node) => void): void {
  if (clues === true) descendantsOf(root).forEach(visit);
  else if (clues)
    visitHolders(
      root,
      clues.toSorted((a, b) => a - b),
      visit,
    );
}
