// ESLint applies, in each of at most ten passes, the fixes that do not overlap. A fix must also work
// alone, as a quick fix, so it brings its own import, and that makes it overlap every other that does.
import type { SourceFile } from "../core/file";
import { commentsIn } from "../core/fixing/comments";
import { insertAt, joinEdits, type Edit } from "../core/fixing/text";
import type { Node } from "../core/matching/nodes";
import { variableOf } from "../core/matching/scopes";
import { editsFor, overlap, type Rewrite } from "../core/rewrite";

interface Site {
  readonly node: Node;
  readonly rewrite: Rewrite;
}

/** Each missing import costs a pass. Up to this many leave enough passes for nested sites. */
const MOST_IMPORT_PASSES = 4;

/** All the autofixes of one file, written so that they finish within ESLint's passes. */
export class Autofixes {
  readonly #file: SourceFile;
  readonly #rewrites: readonly Rewrite[];
  readonly #firstImporters: readonly Rewrite[];
  readonly #postponed: ReadonlyMap<Rewrite, Rewrite>;

  constructor(file: SourceFile, sites: readonly Site[]) {
    this.#file = file;
    this.#rewrites = sites.map(({ rewrite }) => rewrite);
    this.#firstImporters = firstImportersAmong(sites, file);
    this.#postponed = postponedAmong(this.#rewrites);
  }

  editsFor(rewrite: Rewrite): Edit[] {
    const companions =
      rewrite.missing.length > 0
        ? this.#firstImporters.filter((other) => !overlap(other, rewrite))
        : [];
    const edits = editsFor(this.#file, [rewrite, ...companions], this.#rewrites);
    const earlier = this.#postponed.get(rewrite);
    // An empty edit inside the earlier site makes the two overlap.
    return earlier && edits[0] && edits[0].range[0] > earlier.span[1]
      ? joinEdits([insertAt(earlier.span[1], ""), ...edits])
      : edits;
  }
}

/** When a file lacks many imports, the first site to need each: one fix then does them all. */
function firstImportersAmong(sites: readonly Site[], file: SourceFile): Rewrite[] {
  const importers: Rewrite[] = [];
  const imported = new Set<string>();
  for (const { node, rewrite } of sites) {
    const isNew = rewrite.missing.some((name) => !imported.has(name));
    if (!isNew || mayBeDisabled(file, node) || importers.some((other) => overlap(other, rewrite)))
      continue;
    importers.push(rewrite);
    for (const name of rewrite.missing) imported.add(name);
  }
  return importers.length > MOST_IMPORT_PASSES ? importers : [];
}

/**
 * The last site that frees an import, and the one before it. If one pass fixed both, neither would
 * know to remove the import, so the last waits for a pass in which it is alone.
 */
function postponedAmong(rewrites: readonly Rewrite[]): Map<Rewrite, Rewrite> {
  const lastTwo = new Map<unknown, readonly [Rewrite | undefined, Rewrite]>();
  for (const rewrite of rewrites.toSorted((a, b) => a.span[0] - b.span[0])) {
    for (const variable of new Set(rewrite.released.map(variableOf))) {
      lastTwo.set(variable, [lastTwo.get(variable)?.[1], rewrite]);
    }
  }
  return new Map(
    [...lastTwo.values()].flatMap(([earlier, last]) => (earlier ? [[last, earlier]] : [])),
  );
}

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
