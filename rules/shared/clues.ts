// A rule first reads a file as plain text. That spares most files the parser, and most nodes a look.
import { descendantsOf, type Node } from "./matching/nodes";
import { visitHolders } from "./matching/offsets";
import type { FileText } from "./source-file";

/**
 * Where the text suggests a site, in any order: each node that a rule reports from must hold one of
 * these offsets. `true` is anywhere, and `false` nowhere.
 */
export type Clues = readonly number[] | boolean;

export type ClueFinder = (file: FileText) => Clues;

const latest = new Map<ClueFinder, FileText & { readonly clues: Clues }>();

/** The answer for the latest file is kept, since several steps of a run ask in turn. */
export function cluesIn({ text, isTypeScript }: FileText, find: ClueFinder): Clues {
  let known = latest.get(find);
  if (known?.text !== text || known.isTypeScript !== isTypeScript) {
    const found = find({ text, isTypeScript });
    const clues = typeof found === "boolean" ? found : found.length > 0 && found;
    latest.set(find, (known = { text, isTypeScript, clues }));
  }
  return known.clues;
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
