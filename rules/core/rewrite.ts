// From a rule's proposal to the edits that carry it out.
import type { SourceFile } from "./file";
import { ifDirectiveMayWake } from "./fixing/directives";
import { ifScopeIsDynamic } from "./fixing/dynamic-scope";
import { joinEdits, type Edit, type Range } from "./fixing/text";
import { ifQueriedTypeChanges } from "./fixing/type-queries";
import { Writer, type Writing } from "./fixing/writer";
import { addImports } from "./importing/add-imports";
import { orphansOf, removeImports } from "./importing/remove-imports";
import { runtimeExportOf } from "./importing/runtime-imports";
import type { Node } from "./matching/nodes";

/** A rule's plan for one way to mend a site. */
export interface Proposal {
  /** What it changes in the program's behaviour, or may. None makes it safe. */
  readonly changes?: readonly string[];
  /** What to call it in a list of suggestions, if not after the helper that it uses. */
  readonly title?: string;
  readonly write: (writer: Writer) => void;
}

export interface Rewrite extends Writing {
  readonly title: string;
  /** From its first edit to its last. Rewrites whose spans overlap cannot be applied together. */
  readonly span: Range;
}

export function buildRewrite(
  site: Node,
  { changes = [], title, write }: Proposal,
): Rewrite | undefined {
  const writer = new Writer(site);
  write(writer);
  const writing = writer.finish();
  if (!writing) return undefined;
  const edits = joinEdits(writing.edits);
  const span: Range = [(edits[0] as Edit).range[0], (edits.at(-1) as Edit).range[1]];
  const [helper] = writing.helpers;
  const unseen = [
    ...ifScopeIsDynamic(site),
    ...ifDirectiveMayWake(site),
    ...ifQueriedTypeChanges(site, writing),
  ];
  return {
    ...writing,
    edits,
    span,
    changes: [...new Set([...changes, ...writing.changes, ...unseen])],
    title: title ?? (helper ? `Use ${helper}` : "Rewrite it"),
  };
}

/**
 * The edits, in order, that apply rewrites whose spans do not overlap, imports included. A runtime
 * import stays if one of the rewrites that may be applied `alongside` these calls it.
 */
export function editsFor(
  file: SourceFile,
  rewrites: readonly Rewrite[],
  alongside: readonly Rewrite[] = rewrites,
): Edit[] {
  const isNeeded = (name: Node): boolean => {
    const helper = runtimeExportOf(name);
    return helper !== undefined && alongside.some(({ helpers }) => helpers.includes(helper));
  };
  const released = rewrites.flatMap(({ released }) => released).filter((name) => !isNeeded(name));
  const orphans = orphansOf(new Set(released));
  return joinEdits([
    ...addImports(
      file,
      rewrites.flatMap(({ missing }) => missing),
      orphans,
    ),
    ...removeImports(orphans),
    ...rewrites.flatMap(({ edits }) => edits),
  ]);
}

/** Spans that only meet count too, as they do for ESLint. */
export function overlap({ span: a }: Rewrite, { span: b }: Rewrite): boolean {
  return a[0] <= b[1] && b[0] <= a[1];
}

export function isSafe({ changes }: Pick<Proposal, "changes">): boolean {
  return !changes?.length;
}

export function callsRuntime({ helpers }: Rewrite): boolean {
  return helpers.length > 0;
}

export function warningOf({ changes }: Rewrite): string {
  return `The fix is unsafe: ${changes.join("; ")}.`;
}
