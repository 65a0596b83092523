import { createRequire } from "node:module";

import type { TSESTree } from "@typescript-eslint/utils";

import type { Position } from "../errors";
import type { Lines } from "../syntax/lines";
import type { Tree } from "../syntax/tree";
import { lastStartingBy } from "./edits";

export type Severity = 1 | 2;

export interface RuleSetting {
  readonly severity: Severity;
  readonly options: object | undefined;
}

interface Directive {
  readonly type: "disable" | "enable" | "disable-line" | "disable-next-line";
  readonly node: TSESTree.Comment;
  readonly value: string;
}

/** The methods through which ESLint's own linter reads a file's comments. */
interface DirectiveReader {
  getDisableDirectives(): { directives: Directive[] };
  applyInlineConfig(): { configs: { config: { rules: Record<string, unknown> } }[] };
}

/** A comment that names one of our rules, or switches all rules. */
const CONCERNS_US = /^\s*eslint(?:[^]*primkit\/|-[a-z-]+[\s,"']*(?:--|$))/;

/** ESLint itself reads the comments, and is loaded only for a file that has one for us. */
export function directivesIn(tree: Tree): DirectiveReader | undefined {
  if (!tree.text.includes("eslint")) return undefined;
  const comments = tree.getAllComments().filter(({ value }) => CONCERNS_US.test(value));
  if (comments.length === 0) return undefined;
  const { SourceCode } = createRequire(__filename)("eslint") as {
    SourceCode: new (config: object) => DirectiveReader;
  };
  const { type, range, loc } = tree.ast;
  return new SourceCode({
    text: tree.text,
    ast: { type, range, loc, comments, tokens: [], body: [] },
  });
}

const SEVERITIES: Record<string, Severity | undefined> = { 1: 1, 2: 2, warn: 1, error: 2 };

export function settingOf(entry: unknown, inherited?: RuleSetting): RuleSetting | undefined {
  const [level, options = inherited?.options] = [entry].flat() as [unknown, object?];
  const severity = SEVERITIES[String(level)];
  return severity && { severity, options };
}

/** The entries of a file's `eslint rule: setting` comments. */
export function inlineSettings(reader: DirectiveReader | undefined): Map<string, unknown> {
  const configs = reader?.applyInlineConfig().configs ?? [];
  // Where a rule is set twice, ESLint keeps the first.
  return new Map(configs.toReversed().flatMap(({ config }) => Object.entries(config.rules)));
}

function covers({ value }: Directive, ruleId: string): boolean {
  const names = value.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"));
  return names.includes(ruleId) || !names.some(Boolean);
}

/** Tells whether an eslint-disable comment silences a rule at a position. */
export function suppression(
  reader: DirectiveReader | undefined,
  ruleId: string,
  source: Lines,
): (position: Position) => boolean {
  const lines = new Set<number>();
  const switches: Directive[] = [];
  for (const directive of reader?.getDisableDirectives().directives ?? []) {
    if (!covers(directive, ruleId)) continue;
    if (directive.type === "disable-line") lines.add(directive.node.loc.start.line);
    else if (directive.type === "disable-next-line") lines.add(directive.node.loc.end.line + 1);
    else switches.push(directive);
  }
  return ({ line, column }) => {
    const offset = source.offsetAt({ line, column: column - 1 });
    const latest = lastStartingBy(switches, offset, ({ node }) => node.range[0]);
    return lines.has(line) || latest?.type === "disable";
  };
}
