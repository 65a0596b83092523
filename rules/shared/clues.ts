// A rule first reads a file as plain text. That spares most files the parser, and most nodes a look.
import { childrenOf, Syntax, type Node } from "./matching/nodes";
import type { FileText } from "./source-file";
import { countWhile } from "./sorted";

/**
 * Where the text suggests a site, in any order: each node that a rule reports from must hold one of
 * these offsets, or be the statement after one that does. `true` is anywhere, and `false` nowhere.
 */
export type Clues = readonly number[] | boolean;

export type ClueFinder = (file: FileText) => Clues;

/** What may stand between a name and what follows it: `get"]`, `get!`, `get)`, white space. */
const AFTER_NAME = /["'`\]\s!)]*/.source;
/** A comment or a cast, behind which anything may follow. */
const OUT_OF_SIGHT = /\/[/*]|(?:as|satisfies)\b/.source;

/** A pattern for one of the `names` where it is, or may be, followed by `next`. */
export function named(names: string, next: RegExp): RegExp {
  return new RegExp(`\\b(${names})\\b${AFTER_NAME}(?:${next.source}|${OUT_OF_SIGHT})`, "g");
}

export function offsetsOf(pattern: RegExp, text: string): number[] {
  const offsets: number[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) offsets.push(match.index);
  return offsets;
}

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
  const offsets = typeof clues === "boolean" ? undefined : clues.toSorted((a, b) => a - b);
  const holdsClue = (node: Node): boolean => {
    if (!offsets || mayHavePartsOutside(node)) return true;
    const [start, end] = node.range;
    return (offsets[countWhile(offsets, (offset) => offset < start)] ?? end) < end;
  };
  const enter = (node: Node): void => {
    visit(node);
    let followsClue = false;
    for (const child of childrenOf(node)) {
      const isHolder = holdsClue(child);
      if (isHolder) enter(child);
      else if (followsClue && child.type.endsWith("Statement")) visit(child);
      followsClue = isHolder;
    }
  };
  enter(root);
}

/** Decorators may be written before the range of what they decorate, and before its `export`. */
function mayHavePartsOutside(node: Node): boolean {
  const isExport =
    node.type === Syntax.ExportNamedDeclaration || node.type === Syntax.ExportDefaultDeclaration;
  const { decorators } = ((isExport && node.declaration) || node) as { decorators?: Node[] };
  return Boolean(decorators?.length);
}
