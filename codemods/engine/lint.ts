import { rules } from "../../rules/catalog";
import type { FileText, Settings as CoreSettings, SourceFile } from "../../rules/core/file";
import {
  type Finding,
  messageOf,
  rankFindings,
  rewritesOf,
  runRule,
} from "../../rules/core/finding";
import type { Range } from "../../rules/core/fixing/text";
import type { Rewrite } from "../../rules/core/rewrite";
import { type FixLevel, mayMatch, type Rule } from "../../rules/core/rule";
import type { Tree } from "../syntax/tree";
import { directivesIn, suppression } from "./directives";
import {
  type BadComment,
  RULE_PREFIX,
  type RuleSetting,
  type RuleSettings,
  type Severity,
  withInlineSettings,
} from "./inline-settings";

/** What to look for, and how to rewrite it. Plain data, so that it can enter a worker thread. */
export interface Settings extends CoreSettings {
  readonly rules: RuleSettings;
  /** The other rules that a file's comment may turn on. */
  readonly optionalRules?: readonly string[];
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
  /** What a comment allows to be applied, if one says. */
  readonly fix: FixLevel | undefined;
  readonly isNewShape: boolean;
  /** What other rules would have reported, but for this site. */
  readonly outranked: readonly { readonly ruleId: string; readonly range: Range }[];
}

/** The rules that could find something in this text, by their cheap test. */
export function rulesThatMayMatch(file: FileText, settings: Settings): Rule[] {
  const optional = file.text.includes(RULE_PREFIX) ? (settings.optionalRules ?? []) : [];
  const named = optional.filter((name) => file.text.includes(RULE_PREFIX + name));
  return [...Object.keys(settings.rules), ...named]
    .flatMap((name) => rules[name] ?? [])
    .filter((rule) => mayMatch(rule, file));
}

function siteOf(
  finding: Finding,
  { severity, options }: RuleSetting,
  outranked: readonly Finding[],
): Site {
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
  return {
    message,
    rewrites: rewritesOf(finding),
    fix: options?.fix,
    isNewShape: finding.isNewShape ?? false,
    outranked: outranked.map(({ rule, node }) => ({
      ruleId: RULE_PREFIX + rule.name,
      range: node.range,
    })),
  };
}

/** Runs the rules as the file's own comments leave them set, and gives their sites in order. */
export function lint(
  file: SourceFile,
  tree: Tree,
  settings: Settings,
): { sites: Site[]; badComments: BadComment[] } {
  const inline = withInlineSettings(tree, settings.rules);
  const runs = rulesThatMayMatch(file, settings).flatMap((rule) => {
    const id = RULE_PREFIX + rule.name;
    const setting = inline.settings[rule.name];
    return setting ? { id, setting, findings: runRule(rule, file, setting.options) } : [];
  });
  const standing = rankFindings(runs.flatMap(({ findings }) => findings));
  // Reading them may load ESLint.
  const directives = standing.size > 0 ? directivesIn(tree) : [];
  const sites = runs
    .flatMap(({ id, setting, findings }) => {
      const isSuppressed = suppression(directives, id, tree.lines);
      return findings
        .filter((finding) => standing.has(finding))
        .map((finding) => siteOf(finding, setting, standing.get(finding) ?? []))
        .filter(({ message }) => !isSuppressed(message));
    })
    .sort(({ message: a }, { message: b }) => a.line - b.line || a.column - b.column);
  return { sites, badComments: inline.badComments };
}
