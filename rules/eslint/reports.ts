// Turns a finding into an ESLint report: which rewrite is the autofix, and which are suggestions.
import type { TSESLint } from "@typescript-eslint/utils";
import type { SourceFile } from "../core/file";
import { noteOf, rewritesOf, type Finding } from "../core/finding";
import type { Edit } from "../core/fixing/text";
import { runtimeOf } from "../core/importing/runtime-imports";
import { RUNTIME } from "../core/importing/runtime-module";
import { callsRuntime, editsFor, isSafe, warningOf, type Rewrite } from "../core/rewrite";
import type { FixLevel } from "../core/rule";
import type { Autofixes } from "./autofix";

export interface Offer {
  readonly finding: Finding;
  readonly autofix: Rewrite | undefined;
  readonly suggestions: readonly Rewrite[];
}

export function offerFor(found: Finding, file: SourceFile, level: FixLevel | undefined): Offer {
  const lacksRuntime =
    !found.obstacle && found.proposed.some(callsRuntime) && !runtimeOf(file).resolves;
  const lack =
    lacksRuntime && (runtimeOf(file).specifier === RUNTIME ? "not-installed" : "not-vendored");
  const finding: Finding = lack ? { ...found, obstacle: lack } : found;
  const { proposed, obstacle } = finding;
  const rewrites = rewritesOf(finding);
  // Where a config takes every file for a module, its user can judge whether this one is.
  const isUsersCall =
    lack === "not-installed" || (obstacle === "script" && file.sourceType === "module");
  const [best] = proposed;
  const isAllowed = level === "unsafe" || (level === "safe" && best !== undefined && isSafe(best));
  const autofix = isAllowed && rewrites[0] === best ? best : undefined;
  const suggestions = (isUsersCall ? proposed : rewrites).filter((other) => other !== autofix);
  return { finding, autofix, suggestions };
}

export function describe(
  { finding, autofix, suggestions }: Offer,
  file: SourceFile,
  autofixes: Autofixes,
): TSESLint.ReportDescriptor<string> {
  const { node, messageId, data } = finding;
  return {
    node,
    messageId,
    data: { ...data, note: noteOf(finding) },
    fix: autofix && (() => toFixes(autofixes.editsFor(autofix))),
    suggest: suggestions.map((rewrite) => ({
      messageId: "suggestion",
      data: { title: rewrite.title, note: isSafe(rewrite) ? "" : `. ${warningOf(rewrite)}` },
      fix: () => toFixes(editsFor(file, [rewrite])),
    })),
  };
}

function toFixes(edits: readonly Edit[]): TSESLint.RuleFix[] {
  return edits.map(({ range, text }) => ({ range: [...range], text }));
}
