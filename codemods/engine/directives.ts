import { createRequire } from "node:module";

import type { TSESTree } from "@typescript-eslint/utils";

import type { Lines } from "../syntax/lines";
import type { Tree } from "../syntax/tree";
import { lastStartingBy } from "./edits";
import type { Message } from "./lint";

interface Directive {
  readonly type: "disable" | "enable" | "disable-line" | "disable-next-line";
  readonly node: TSESTree.Comment;
  /** The rules that it names, separated by commas. */
  readonly value: string;
  readonly isOxlint?: boolean;
}

/** A comment that names one of our rules, or switches all rules. */
const CONCERNS_US = /^\s*eslint-(?:[^]*primkit\/|[a-z-]+[\s,"']*(?:--|$))/;
const OXLINT = /^\s*oxlint-(disable(?:-next-line|-line)?|enable)(?!\S)([^]*?)(?:--|\s-\s|$)/;

/** ESLint itself reads its comments, and is loaded only for a file that has one for us. */
function eslintDirectivesIn(tree: Tree): Directive[] {
  if (!tree.text.includes("eslint-")) return [];
  const comments = tree.getAllComments().filter(({ value }) => CONCERNS_US.test(value));
  if (comments.length === 0) return [];
  const { SourceCode } = createRequire(__filename)("eslint") as {
    SourceCode: new (config: object) => { getDisableDirectives(): { directives: Directive[] } };
  };
  const { type, range, loc } = tree.ast;
  const ast = { type, range, loc, comments, tokens: [], body: [] };
  return new SourceCode({ text: tree.text, ast }).getDisableDirectives().directives;
}

/** Unlike ESLint, oxlint takes any of them in a line comment, and needs no commas between names. */
function oxlintDirectivesIn(tree: Tree): Directive[] {
  if (!tree.text.includes("oxlint-")) return [];
  return tree.getAllComments().flatMap((node) => {
    const [, type, names = ""] = OXLINT.exec(node.value) ?? [];
    const value = names.replace(/\s+/g, ",");
    return type ? { type: type as Directive["type"], node, value, isOxlint: true } : [];
  });
}

/** The comments that disable or enable rules, in order. */
export function directivesIn(tree: Tree): Directive[] {
  return [...eslintDirectivesIn(tree), ...oxlintDirectivesIn(tree)].sort(
    (a, b) => a.node.range[0] - b.node.range[0],
  );
}

function covers({ value }: Directive, ruleId: string): boolean {
  const names = value.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"));
  return names.includes(ruleId) || !names.some(Boolean);
}

/** Tells whether a comment silences a rule at a site. */
export function suppression(
  directives: readonly Directive[],
  ruleId: string,
  source: Lines,
): (site: Message) => boolean {
  const firstLines = new Set<number>();
  const anyLines: number[] = [];
  const switches: Directive[] = [];
  for (const directive of directives.filter((each) => covers(each, ruleId))) {
    const { type, node, isOxlint } = directive;
    if (type === "disable-line") firstLines.add(node.loc.start.line);
    else if (type !== "disable-next-line") switches.push(directive);
    // oxlint's reaches a site of which the next line is any part.
    else if (isOxlint) anyLines.push(node.loc.end.line + 1);
    else firstLines.add(node.loc.end.line + 1);
  }
  return ({ line, column, endLine }) => {
    const offset = source.offsetAt({ line, column: column - 1 });
    return (
      firstLines.has(line) ||
      (lastStartingBy(anyLines, endLine, Number) ?? 0) >= line ||
      lastStartingBy(switches, offset, ({ node }) => node.range[0])?.type === "disable"
    );
  };
}
