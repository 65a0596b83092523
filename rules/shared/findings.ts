// What the rules found in a file, kept in a form that ESLint, the command and the transforms share.
import { joinEdits, type Edit, type Range } from "./fixing/text";
import { Writer, type Writing } from "./fixing/writer";
import { addImports } from "./importing/add-imports";
import { orphansOf, removeImports } from "./importing/remove-imports";
import { runtimeExportOf } from "./importing/runtime-imports";
import type { Node } from "./matching/nodes";
import type { SourceCode } from "./source-code";
import { memoized } from "./memory";
import { fileOf, type SourceFile } from "./source-file";

export type { Edit };

/** A rule's plan for one way to mend a site. */
export interface Proposal {
  /** What it changes in the program's behaviour, or may. None makes it safe. */
  readonly changes?: readonly string[];
  /** What to call it in a list of suggestions, if not after the helper that it uses. */
  readonly title?: string;
  readonly write: (writer: Writer) => void;
}

export interface Rewrite extends Writing {
  readonly changes: readonly string[];
  readonly title: string;
  /** From its first edit to its last. Rewrites whose spans touch cannot be applied together. */
  readonly span: Range;
}

/** Where a lint message is, as ESLint gives it. */
export interface Position {
  readonly ruleId: string | null;
  readonly line: number;
  readonly column: number;
  readonly endLine?: number;
  readonly endColumn?: number;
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
  return {
    ...writing,
    edits,
    span,
    changes: [...new Set(changes)],
    title: title ?? (helper ? `Use ${helper}` : "Rewrite it"),
  };
}

const rewritesByPosition = memoized<SourceFile, Map<string, readonly Rewrite[]>>(() => new Map());

function keyOf({ ruleId, line, column, endLine, endColumn }: Position): string {
  return [ruleId, line, column, endLine, endColumn].join();
}

export function recordRewrites(
  ruleId: string,
  { loc }: Node,
  file: SourceFile,
  rewrites: readonly Rewrite[],
): void {
  const { start, end } = loc;
  const position = {
    ruleId,
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
  rewritesByPosition(file).set(keyOf(position), rewrites);
}

/** The rewrites for a message from the latest lint of `sourceCode`, best first. */
export function rewritesFor(
  sourceCode: Pick<SourceCode, "ast">,
  message: Position,
): readonly Rewrite[] {
  return rewritesByPosition(fileOf(sourceCode.ast)).get(keyOf(message)) ?? [];
}

/**
 * The edits, in order, that apply rewrites whose spans do not touch, imports included. A runtime
 * import stays if one of the rewrites that may be applied `alongside` these calls it.
 */
export function editsFor(
  sourceCode: Pick<SourceCode, "ast">,
  rewrites: readonly Rewrite[],
  alongside: () => readonly Rewrite[] = () => rewrites,
): Edit[] {
  const isNeeded = (name: Node): boolean => {
    const helper = runtimeExportOf(name);
    return helper !== undefined && alongside().some(({ helpers }) => helpers.includes(helper));
  };
  const released = rewrites.flatMap(({ released }) => released).filter((name) => !isNeeded(name));
  const orphans = orphansOf(new Set(released));
  return joinEdits([
    ...addImports(
      fileOf(sourceCode.ast),
      rewrites.flatMap(({ missing }) => missing),
      orphans,
    ),
    ...removeImports(orphans),
    ...rewrites.flatMap(({ edits }) => edits),
  ]);
}

export function touch({ span: a }: Rewrite, { span: b }: Rewrite): boolean {
  return a[0] <= b[1] && b[0] <= a[1];
}
