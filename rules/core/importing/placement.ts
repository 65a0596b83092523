import { dirname, resolve } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../file";
import { firstPartOf, isLineDirective } from "../fixing/comments";
import { isJsdoc } from "../matching/jsdoc";
import type { Node } from "../matching/nodes";
import { perFile } from "../memory";
import { firstCallingBack } from "./cycles";
import { habitsIn } from "./folder-habits";
import { slotAt, slotFor, type Slot } from "./import-order";
import { isDirective, leadingImportsIn, originOf } from "./leading-imports";
import { lintSettingsOf } from "./lint-settings";
import { moduleFormatOf, topLevelStatements } from "./module-format";
import { isHeader } from "./pragmas";
import { runtimeOf } from "./runtime-imports";

export interface Placement {
  /** Where the new text goes: at the start of a line, or of a statement or its comments. */
  readonly offset: number;
  /** The statement whose indentation it takes. */
  readonly neighbour: Node;
  readonly isAtLineStart: boolean;
  readonly needsBlankLineAbove: boolean;
  readonly needsBlankLineBelow: boolean;
}

/** With its group, unless a cycle needs it higher up. */
function slotIn(file: SourceFile): Slot {
  const imports = leadingImportsIn(file);
  if (imports.length === 0) return { index: 0, isApartAbove: false, isApartBelow: true };
  const around = { ...lintSettingsOf(file), habits: () => habitsIn(dirname(resolve(file.path))) };
  const { specifier: module } = runtimeOf(file);
  const ours = { module, origin: originOf(module, file), takes: "values" } as const;
  // Its second line, which takes the names, is no import.
  const slot =
    moduleFormatOf(file) === "equals"
      ? slotAt(imports.length, ours, imports, around)
      : slotFor(ours, imports, around);
  const loadsOwnCode = imports
    .slice(0, slot.index)
    .some(({ origin, takes }) => origin !== "builtin" && takes !== "types");
  const limit = loadsOwnCode ? firstCallingBack(file) : undefined;
  return limit !== undefined && limit < slot.index ? slotAt(limit, ours, imports, around) : slot;
}

/** Above a statement and the comments that belong to it, and below the file's header. */
function offsetAbove(next: Node, previous: Node | undefined, file: SourceFile): number {
  const comments = file.sourceCode
    .getCommentsBefore(next)
    .filter(
      ({ loc, range }) =>
        loc.start.line !== previous?.loc.end.line && !file.text.startsWith("#!", range[0]),
    );
  return (comments[firstAttached(comments, next)] ?? next).range[0];
}

/** The start of the line after a statement, unless more than a comment shares its last. */
function offsetBelow({ range }: Node, { text }: SourceFile): number | undefined {
  const end = text.indexOf("\n", range[1]) + 1;
  const rest = text.slice(range[1], end);
  return end > 0 && /^\s*(?:\/\*(?:(?!\*\/).)*\*\/\s*)*(?:\/\/.*\s*)?$/.test(rest)
    ? end
    : undefined;
}

/** Where a new import goes: below the header, in the order and spacing of the other imports. */
export const placeImport = perFile((file: SourceFile): Placement => {
  const { index, isApartAbove, isApartBelow } = slotIn(file);
  const imports = leadingImportsIn(file);
  const [above, below] = [imports[index - 1], imports[index]];
  const statements = topLevelStatements(file);
  const position = above
    ? statements.indexOf(above.node) + 1
    : statements.findIndex((node) => !isDirective(node));

  // A blank line that is there already serves on one side.
  const hasGap = below?.hasBlankLineAbove ?? false;
  const joinsBelow = hasGap && isApartAbove && !isApartBelow;
  const lineStart = above && !joinsBelow ? offsetBelow(above.node, file) : undefined;
  if (above && lineStart !== undefined)
    return {
      offset: lineStart,
      neighbour: above.node,
      isAtLineStart: true,
      needsBlankLineAbove: isApartAbove,
      needsBlankLineBelow: below !== undefined && isApartBelow && !hasGap,
    };
  const next = firstPartOf(statements.at(position) as Node);
  return {
    offset: offsetAbove(next, statements[position - 1], file),
    neighbour: next,
    isAtLineStart: false,
    needsBlankLineAbove: false,
    needsBlankLineBelow: isApartBelow || !below,
  };
});

/** The index of the first comment that belongs to the statement rather than to the file. */
function firstAttached(comments: readonly TSESTree.Comment[], statement: Node): number {
  const touches = (index: number): boolean =>
    (comments[index + 1] ?? statement).loc.start.line -
      (comments[index] as TSESTree.Comment).loc.end.line <=
    1;
  let start = comments.length;
  for (; start > 0; start--) {
    const comment = comments[start - 1] as TSESTree.Comment;
    if (isLineDirective(comment) || (start === comments.length && documentsDeclaration(comment)))
      continue;
    if (definesType(comment) && !isHeader(comment)) continue;
    if (!touches(start - 1)) break;
    if (isHeader(comment)) return isProse(comment) ? endOfParagraph(comments, start) : start;
  }
  return start;
}

/** TypeScript reads such a comment as the statement's even across a blank line. */
function documentsDeclaration(comment: TSESTree.Comment): boolean {
  return (
    isJsdoc(comment) && /@(?:type|param|returns?)\s/.test(comment.value) && !definesType(comment)
  );
}

/** A `@typedef` is part of the file's code, which imports come before. */
function definesType(comment: TSESTree.Comment): boolean {
  return isJsdoc(comment) && /@(?:typedef|callback)\s/.test(comment.value);
}

/** A licence in line comments runs on past the line that names it. */
function isProse(comment: TSESTree.Comment): boolean {
  return (
    comment.loc.start.line === comment.loc.end.line &&
    /copyright|licen[cs]e[^-]|\(c\)|©/i.test(comment.value)
  );
}

function endOfParagraph(comments: readonly TSESTree.Comment[], from: number): number {
  const { type } = comments[from - 1] as TSESTree.Comment;
  const end = comments.findIndex(
    (comment, index) =>
      index >= from && (comment.type !== type || isJsdoc(comment) || isLineDirective(comment)),
  );
  return end < 0 ? comments.length : end;
}
