import { isBuiltin } from "node:module";
import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../file";
import { isLineDirective } from "../fixing/comments";
import { requiredModule, rootOf } from "../matching/imports";
import { isJsdoc } from "../matching/jsdoc";
import { Syntax, type Node } from "../matching/nodes";
import { topLevelStatements } from "./module-format";

/** Comments that speak of the whole file, and work or belong only at its top. */
const HEADER = new RegExp(
  [
    /^!|^\/\s*<(?:reference|amd)|copyright|licen[cs]e|\(c\)|©|SPDX-/,
    /@(?:ts-(?:no)?check|flow|noflow|jsx\w*|format|prettier|preserve|generated|refresh)\b/,
    /@(?:file|fileoverview|overview|module|packageDocumentation|(?:jest|vitest)-environment)\b/,
    /^\s*(?:eslint(?:-disable|-env)?|oxlint-disable|tslint:disable|globals?|jshint|biome-ignore-all)(?:\s|$)/,
    /ignore file|-ignore-file/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);

export interface Placement {
  /** Where the new statement starts. */
  readonly offset: number;
  /** The statement that will follow it. */
  readonly next: Node;
  /** Another import stands directly before it, or will follow it. */
  readonly isBeforeImport: boolean;
  readonly isAfterImport: boolean;
}

/**
 * Where a new import goes: after the header and any of Node's own modules, and before all else.
 * Any other module might import this file back, and call into it while it is still loading.
 */
export function placeImport(file: SourceFile): Placement {
  const statements = topLevelStatements(file);
  const index = statements.findIndex(
    (node) => !isDirective(node) && !isBuiltin(moduleLoadedBy(node) ?? ""),
  );
  const next = statements.at(index) as Node;
  const previous = index > 0 ? statements[index - 1] : undefined;
  const isAfterImport = previous !== undefined && !isDirective(previous);
  const comments = file.sourceCode
    .getCommentsBefore(next)
    .filter(
      ({ loc, range }) =>
        loc.start.line !== previous?.loc.end.line && !file.text.startsWith("#!", range[0]),
    );
  const first = comments.find((_, position) => position >= firstAttached(comments, next)) ?? next;
  const isBeforeImport = moduleLoadedBy(next) !== undefined;
  const lineAfterImports = isAfterImport ? file.text.indexOf("\n", previous.range[1]) + 1 : 0;
  const isOwnLine =
    lineAfterImports > 0 &&
    lineAfterImports <= first.range[0] &&
    !comments.some(({ range }) => range[0] < lineAfterImports);
  return {
    offset: isOwnLine ? lineAfterImports : first.range[0],
    next,
    isBeforeImport,
    isAfterImport: isOwnLine,
  };
}

/** The module that a top-level `import` or `require` statement loads. */
export function moduleLoadedBy(statement: Node): string | undefined {
  if (statement.type === Syntax.ImportDeclaration) return statement.source.value;
  if (statement.type === Syntax.TSImportEqualsDeclaration) {
    const { moduleReference } = statement;
    return moduleReference.type === Syntax.TSExternalModuleReference
      ? moduleReference.expression.value
      : undefined;
  }
  const [declarator, another] =
    statement.type === Syntax.VariableDeclaration ? statement.declarations : [];
  return declarator?.init && !another ? requiredModule(rootOf(declarator.init)) : undefined;
}

function isDirective(statement: Node): boolean {
  return statement.type === Syntax.ExpressionStatement && typeof statement.directive === "string";
}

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
    if (definesType(comment) && !HEADER.test(comment.value)) continue;
    if (!touches(start - 1)) break;
    if (HEADER.test(comment.value))
      return isProse(comment) ? endOfParagraph(comments, start) : start;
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
