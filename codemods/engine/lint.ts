import { rules } from "../../rules/catalog";
import type { FileText, Settings as CoreSettings, SourceFile } from "../../rules/core/file";
import {
  type Finding,
  mayMatch,
  messageOf,
  rewritesOf,
  runRule,
  withoutOutranked,
} from "../../rules/core/finding";
import type { Rewrite } from "../../rules/core/rewrite";
import type { Rule } from "../../rules/core/rule";
import type { Tree } from "../syntax/tree";
import {
  directivesIn,
  inlineSettings,
  type RuleSetting,
  settingOf,
  type Severity,
  suppression,
} from "./directives";

/** What to look for, and how to rewrite it. Plain data, so that it can enter a worker thread. */
export interface Settings extends CoreSettings {
  /** By rule name, without the `primkit/` prefix. */
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly unsafe: boolean;
}

export interface Message {
  readonly ruleId: string;
  readonly severity: Severity;
  readonly message: string;
  readonly messageId: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Site {
  readonly message: Message;
  /** Best first. None means that it must be changed by hand. */
  readonly rewrites: readonly Rewrite[];
}

export const RULE_PREFIX = "primkit/";

/** The rules that could find something in this text, by their cheap test. */
export function rulesThatMayMatch(file: FileText, settings: Settings): Rule[] {
  return Object.keys(settings.rules)
    .flatMap((name) => rules[name] ?? [])
    .filter((rule) => mayMatch(rule, file));
}

function siteOf(finding: Finding, severity: Severity): Site {
  const { start, end } = finding.node.loc;
  const message = {
    ruleId: RULE_PREFIX + finding.rule.name,
    severity,
    message: messageOf(finding),
    messageId: finding.messageId,
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
  return { message, rewrites: rewritesOf(finding) };
}

/** Runs the rules as the file's own comments leave them set, and gives their sites in order. */
export function lint(file: SourceFile, tree: Tree, settings: Settings): Site[] {
  const directives = directivesIn(tree);
  const inline = inlineSettings(directives);
  const runs = rulesThatMayMatch(file, settings).flatMap((rule) => {
    const id = RULE_PREFIX + rule.name;
    const chosen = settings.rules[rule.name];
    const setting = inline.has(id) ? settingOf(inline.get(id), chosen) : chosen;
    return setting ? { id, setting, findings: runRule(rule, file, setting.options) } : [];
  });
  const standing = new Set(withoutOutranked(runs.flatMap(({ findings }) => findings)));
  return runs
    .flatMap(({ id, setting, findings }) => {
      const isSuppressed = suppression(directives, id, tree.lines);
      return findings
        .filter((finding) => standing.has(finding))
        .map((finding) => siteOf(finding, setting.severity))
        .filter(({ message }) => !isSuppressed(message));
    })
    .sort(({ message: a }, { message: b }) => a.line - b.line || a.column - b.column);
}
