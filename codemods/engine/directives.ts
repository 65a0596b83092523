import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import type { Position } from "../errors";
import { lastStartingBy } from "./edits";

export type Severity = 1 | 2;

export interface RuleSetting {
  readonly severity: Severity;
  readonly options: readonly unknown[];
}

interface Directive {
  readonly type: "disable" | "enable" | "disable-line" | "disable-next-line";
  readonly node: TSESTree.Comment;
  readonly value: string;
}

/** The methods through which ESLint's own linter reads a file's comments. */
export interface DirectiveReader {
  getDisableDirectives(): { directives: Directive[] };
  applyInlineConfig(): { configs: { config: { rules: Record<string, unknown> } }[] };
}

const SEVERITIES: Record<string, Severity | undefined> = { 1: 1, 2: 2, warn: 1, error: 2 };

export function settingOf(entry: unknown, inherited?: RuleSetting): RuleSetting | undefined {
  const [level, ...options] = [entry].flat();
  const severity = SEVERITIES[String(level)];
  return severity && { severity, options: options.length ? options : (inherited?.options ?? []) };
}

/** The entries of a file's `eslint rule: setting` comments. */
export function inlineSettings(reader: DirectiveReader): Map<string, unknown> {
  const { configs } = reader.applyInlineConfig();
  // Where a rule is set twice, ESLint keeps the first.
  return new Map(configs.toReversed().flatMap(({ config }) => Object.entries(config.rules)));
}

function covers({ value }: Directive, ruleId: string): boolean {
  const names = value.split(",").map((name) => name.trim().replace(/^(["'])(.*)\1$/s, "$2"));
  return names.includes(ruleId) || !names.some(Boolean);
}

/** Tells whether an eslint-disable comment silences a rule at a position. */
export function suppression(
  sourceCode: TSESLint.SourceCode & DirectiveReader,
  ruleId: string,
): (position: Position) => boolean {
  const lines = new Set<number>();
  const switches: Directive[] = [];
  for (const directive of sourceCode.getDisableDirectives().directives) {
    if (!covers(directive, ruleId)) continue;
    if (directive.type === "disable-line") lines.add(directive.node.loc.start.line);
    else if (directive.type === "disable-next-line") lines.add(directive.node.loc.end.line + 1);
    else switches.push(directive);
  }
  return ({ line, column }) => {
    const offset = sourceCode.getIndexFromLoc({ line, column: column - 1 });
    const latest = lastStartingBy(switches, offset, ({ node }) => node.range[0]);
    return lines.has(line) || latest?.type === "disable";
  };
}
