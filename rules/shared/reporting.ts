// Turns a rule's finding into an ESLint report: which rewrite is the autofix, which are suggestions.
import type { TSESLint } from "@typescript-eslint/utils";
import { autofixEdits } from "./autofix";
import { buildRewrite, editsFor, type Proposal, type Rewrite } from "./findings";
import type { Edit } from "./fixing/text";
import { obstacleAt, type Obstacle } from "./importing/obstacles";
import type { Node } from "./matching/nodes";
import type { SourceFile } from "./source-file";

export type FixLevel = "safe" | "unsafe" | "none";

export interface Finding<MessageId extends string> {
  readonly node: Node;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  /** Ways to mend it, best first. Leave it out for a site that must be mended by hand. */
  readonly proposals?: readonly Proposal[];
  /** Of ranked findings on one node, only one is reported: a safe one first, then the highest. */
  readonly rank?: number;
}

const NOTES: Readonly<Partial<Record<Obstacle, string>>> = {
  "not-installed": " To have it fixed, install the `primkit` package.",
  script: " It is not fixed, since an import would turn this script into a module.",
};

interface Offer {
  /** What the command and the transforms may apply. */
  readonly rewrites: readonly Rewrite[];
  readonly autofix: Rewrite | undefined;
  readonly suggestions: readonly Rewrite[];
  readonly note: string;
  readonly isMendable: boolean;
}

export function offerFor(
  { node, proposals = [] }: Finding<string>,
  file: SourceFile,
  level: FixLevel | undefined,
): Offer {
  const built = proposals.flatMap((proposal) => buildRewrite(node, proposal) ?? []);
  const obstacle = built.some(({ helpers }) => helpers.length > 0) ? obstacleAt(node) : undefined;
  const rewrites = built.filter(({ helpers }) => !obstacle || helpers.length === 0);
  // Where a config takes every file for a module, its user can judge whether this one is.
  const isUsersCall =
    obstacle === "not-installed" || (obstacle === "script" && file.sourceType === "module");
  const [best] = built;
  const isAllowed = level === "unsafe" || (level === "safe" && best?.changes.length === 0);
  const autofix = isAllowed && !file.settings.engine && rewrites[0] === best ? best : undefined;
  const notes = [
    best?.changes.length ? ` ${changesOf(best)}` : "",
    obstacle && rewrites[0] !== best ? NOTES[obstacle] : "",
  ];
  return {
    rewrites,
    autofix,
    suggestions: file.settings.engine
      ? []
      : (isUsersCall ? built : rewrites).filter((rewrite) => rewrite !== autofix),
    note: notes.join(""),
    isMendable: rewrites.length > 0 || (obstacle !== undefined && obstacle in NOTES),
  };
}

export function describe(
  { node, messageId, data }: Finding<string>,
  { autofix, suggestions, note }: Offer,
  file: SourceFile,
): TSESLint.ReportDescriptor<string> {
  const toFixes = (edits: readonly Edit[]): TSESLint.RuleFix[] =>
    edits.map(({ range, text }) => ({ range: [...range], text }));
  return {
    node,
    messageId,
    data: { ...data, note },
    fix: autofix && (() => toFixes(autofixEdits(file, autofix))),
    suggest: suggestions.map((rewrite) => ({
      messageId: "suggestion",
      data: {
        title: rewrite.title,
        note: rewrite.changes.length > 0 ? `. ${changesOf(rewrite)}` : "",
      },
      fix: () => toFixes(editsFor(file.sourceCode, [rewrite])),
    })),
  };
}

function changesOf({ changes }: Rewrite): string {
  return `The fix is unsafe: ${changes.join("; ")}.`;
}
