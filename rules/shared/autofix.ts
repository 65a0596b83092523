// ESLint applies, in each of at most ten passes, the fixes that do not overlap. A fix must also work
// alone, as a quick fix, so it brings its own import, and that makes it overlap every other that does.
import { editsFor, touch, type Rewrite } from "./findings";
import { commentsIn } from "./fixing/comments";
import { insertAt, joinEdits, type Edit } from "./fixing/text";
import type { Node } from "./matching/nodes";
import { variableOf } from "./matching/scopes";
import { memoized } from "./memory";
import type { SourceFile } from "./source-file";

export interface Autofix {
  readonly node: Node;
  readonly rewrite: Rewrite;
  /** False once another rule has made a better claim to the node. */
  readonly holdsSite: () => boolean;
}

/** Each missing import costs a pass. Up to this many leave enough passes for nested sites. */
const MOST_IMPORT_PASSES = 4;

export const autofixesIn = memoized<SourceFile, Autofix[]>(() => []);

function standingIn(file: SourceFile): Autofix[] {
  return autofixesIn(file).filter(({ holdsSite }) => holdsSite());
}

/** The edits of one ESLint fix. Call it once every rule has found its sites. */
export function autofixEdits(file: SourceFile, rewrite: Rewrite): Edit[] {
  const companions =
    rewrite.missing.length > 0 ? pioneersIn(file).filter((other) => !touch(other, rewrite)) : [];
  const edits = editsFor(file.sourceCode, [rewrite, ...companions], () =>
    autofixesIn(file).map((other) => other.rewrite),
  );
  const earlier = waitingsIn(file).get(rewrite);
  // An empty edit inside the earlier site makes the two overlap.
  return earlier && edits[0] && edits[0].range[0] > earlier.span[1]
    ? joinEdits([insertAt(earlier.span[1], ""), ...edits])
    : edits;
}

/** When a file lacks many imports, the first site to need each: one fix then does them all. */
const pioneersIn = memoized((file: SourceFile): Rewrite[] => {
  const pioneers: Rewrite[] = [];
  const imported = new Set<string>();
  for (const { node, rewrite } of standingIn(file)) {
    const isNew = rewrite.missing.some((name) => !imported.has(name));
    if (!isNew || mayBeDisabled(file, node) || pioneers.some((other) => touch(other, rewrite)))
      continue;
    pioneers.push(rewrite);
    for (const name of rewrite.missing) imported.add(name);
  }
  return pioneers.length > MOST_IMPORT_PASSES ? pioneers : [];
});

/**
 * The last site that frees an import, and the one before it. If one pass fixed both, neither would
 * know to remove the import, so the last waits for a pass in which it is alone.
 */
const waitingsIn = memoized((file: SourceFile): Map<Rewrite, Rewrite> => {
  const lastTwo = new Map<unknown, readonly [Rewrite | undefined, Rewrite]>();
  const rewrites = standingIn(file).map(({ rewrite }) => rewrite);
  for (const rewrite of rewrites.sort((a, b) => a.span[0] - b.span[0])) {
    for (const variable of new Set(rewrite.released.map(variableOf))) {
      lastTwo.set(variable, [lastTwo.get(variable)?.[1], rewrite]);
    }
  }
  return new Map(
    [...lastTwo.values()].flatMap(([earlier, last]) => (earlier ? [[last, earlier]] : [])),
  );
});

/** ESLint filters messages after the rules have run, so a rule can only make a careful guess. */
function mayBeDisabled(file: SourceFile, { loc, range }: Node): boolean {
  return commentsIn(file, [0, range[1] + 500]).some((comment) => {
    const [, scope, rules] =
      /^\s*(?:es|ox)lint-disable(-line|-next-line)?(?![\w-])((?:(?!--)[^])*)/.exec(comment.value) ??
      [];
    const namesUs = rules !== undefined && (rules.trim() === "" || rules.includes("primkit"));
    return namesUs && (!scope || [0, 1].includes(loc.start.line - comment.loc.end.line));
  });
}
