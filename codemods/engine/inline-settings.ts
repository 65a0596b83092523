import { createRequire } from "node:module";

import type * as ESLint from "eslint";

import { rules } from "../../rules/catalog";
import { type FixLevel, optionsSchemaOf } from "../../rules/core/rule";
import type { Tree } from "../syntax/tree";

export const RULE_PREFIX = "primkit/";

export type Severity = 1 | 2;

export interface RuleSetting {
  readonly severity: Severity;
  readonly options: { readonly fix?: FixLevel } | undefined;
}

/** By rule name, without the `primkit/` prefix. */
export type RuleSettings = Readonly<Record<string, RuleSetting>>;

/** A comment that ESLint would reject, and so has no effect. */
export interface BadComment {
  readonly line: number;
  readonly cause: string;
}

/** Only the comments that set one of our rules, each on its own line of the file. */
function settingComments(tree: Tree): string {
  if (!tree.text.includes(RULE_PREFIX)) return "";
  let [text, line] = ["", 1];
  for (const { type, value, loc } of tree.getAllComments()) {
    if ((type as string) !== "Block" || !/^\s*eslint\s[^]*primkit\//.test(value)) continue;
    text += `${"\n".repeat(loc.start.line - line)}/*${value}*/`;
    line = loc.end.line;
  }
  return text;
}

/**
 * The settings as a file's `eslint rule: setting` comments leave them. ESLint itself parses, checks
 * and merges those, for stand-ins of our rules that report the options they are given.
 */
export function withInlineSettings(
  tree: Tree,
  chosen: RuleSettings,
): { settings: RuleSettings; badComments: BadComment[] } {
  const comments = settingComments(tree);
  if (!comments) return { settings: chosen, badComments: [] };

  const given = new Map<string, RuleSetting["options"]>();
  const standIns = Object.values(rules).map((rule): [string, ESLint.Rule.RuleModule] => [
    rule.name,
    {
      meta: { schema: optionsSchemaOf(rule) as object[], messages: { enabled: "enabled" } },
      create: (context) => ({
        Program(node) {
          given.set(rule.name, context.options[0] as RuleSetting["options"]);
          context.report({ node, messageId: "enabled" });
        },
      }),
    },
  ]);
  const entries = Object.entries(chosen).map(
    ([name, { severity, options }]): [string, ESLint.Linter.RuleEntry] => [
      RULE_PREFIX + name,
      options ? [severity, options] : severity,
    ],
  );
  const { Linter } = createRequire(__filename)("eslint") as typeof ESLint;
  const messages = new Linter().verify(comments, {
    plugins: { primkit: { rules: Object.fromEntries(standIns) } },
    rules: Object.fromEntries(entries),
  });

  const settings: Record<string, RuleSetting> = {};
  const badComments: BadComment[] = [];
  for (const { ruleId, messageId, severity, line, message } of messages) {
    const name = ruleId?.slice(RULE_PREFIX.length) ?? "";
    if (messageId === "enabled") settings[name] = { severity, options: given.get(name) };
    else if (ruleId?.startsWith(RULE_PREFIX) ?? true)
      badComments.push({ line, cause: message.replace(/\s+/g, " ").trim() });
  }
  return { settings, badComments };
}
