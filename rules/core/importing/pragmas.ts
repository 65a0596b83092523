// What must stay above a new import.
import type { TSESTree } from "@typescript-eslint/utils";
import { isLineDirective } from "../fixing/comments";
import { isJsdoc } from "../matching/jsdoc";

const HEADER = new RegExp(
  [
    /^!|^\/\s*<(?:reference|amd)|copyright|licen[cs]e|\(c\)|©|SPDX-|==\/UserScript==/,
    /@(?:ts-(?:(?:no)?check|self-types|strict)|(?:no)?(?:flow|format|prettier)|jsx\w*|nolint)\b/,
    /@(?:preserve|generated|refresh|providesModule|oncall|emails|runtime|runner|group\s)/,
    /@(?:file|fileoverview|overview|module|packageDocumentation|(?:jest|vitest)-\w+)\b/,
    /^\s*(?:eslint(?:-disable|-env)?|oxlint-disable|tslint:disable|biome-ignore-(?:all|start))(?:\s|$)/,
    /^\s*(?:globals?|exported|js[hl]int|flowlint)(?:\s|$)/,
    /ignore[ -]file|^# allFunctionsCalledOnLoad/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);

/** The annotations that speak of what follows them. */
const OF_NEXT_STATEMENT =
  /^\s*@(?:__\w+__|(?:ts|deno)-types|vue\/|ngInject|vite-ignore|todo|fixme|see|deprecated|internal|private|public|param|returns?|type)/i;

/** Whether a comment at the top speaks of the whole file, and works or belongs only there. */
export function isHeader(comment: TSESTree.Comment): boolean {
  const { value } = comment;
  // Tools keep inventing pragmas, and nearly all are written this way.
  const isPragma =
    /^\s*@\w/.test(value) &&
    !isJsdoc(comment) &&
    !isLineDirective(comment) &&
    !OF_NEXT_STATEMENT.test(value);
  return isPragma || HEADER.test(value);
}
