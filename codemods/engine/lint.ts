import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import { rules } from "../../rules/catalog";
import { fileTextOf } from "../../rules/shared/source-file";
import {
  directivesIn,
  inlineSettings,
  type RuleSetting,
  settingOf,
  type Severity,
  suppression,
} from "./directives";
import type { Parsed } from "../syntax/parse";

/** What to look for, and how to rewrite it. Plain data, so that it can enter a worker thread. */
export interface Settings {
  /** By rule name, without the `primkit/` prefix. */
  readonly rules: Readonly<Record<string, RuleSetting>>;
  readonly unsafe: boolean;
  readonly native: boolean;
  readonly from: string | undefined;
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

type Descriptor = TSESLint.ReportDescriptor<string>;

export const RULE_PREFIX = "primkit/";

/** The rules that could find something in this text, by their cheap test. */
export function rulesThatMayMatch(text: string, path: string, settings: Settings): string[] {
  const file = fileTextOf(path, text);
  return Object.keys(settings.rules).filter((name) => rules[name]?.mayMatch(file));
}

function messageOf(name: string, severity: Severity, descriptor: Descriptor): Message {
  const { messageId, data = {} } = descriptor;
  const loc = descriptor.loc ?? (descriptor as { node: TSESTree.Node }).node.loc;
  const { start, end } = "start" in loc ? loc : { start: loc, end: loc };
  const templates: Record<string, string> = rules[name]?.meta.messages ?? {};
  return {
    ruleId: RULE_PREFIX + name,
    severity,
    message: (templates[messageId] ?? messageId).replace(/\{\{\s*([^{}]+?)\s*\}\}/g, (all, key) =>
      (key as string) in data ? String(data[key as string]) : all,
    ),
    messageId,
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
}

/** Runs the named rules as ESLint would. Each finds its own way through the tree. */
export function lint(parsed: Parsed, path: string, names: string[], settings: Settings): Message[] {
  const { sourceCode, sourceType } = parsed;
  const directives = directivesIn(sourceCode);
  const inline = inlineSettings(directives);
  const shared = {
    sourceCode,
    languageOptions: { sourceType },
    filename: path,
    settings: { primkit: { from: settings.from, native: settings.native, engine: true } },
  };
  const messages: Message[] = [];
  const listeners: TSESLint.RuleListener[] = [];

  for (const name of names) {
    const id = RULE_PREFIX + name;
    const chosen = settings.rules[name];
    const setting = inline.has(id) ? settingOf(inline.get(id), chosen) : chosen;
    if (!setting) continue;
    const isSuppressed = suppression(directives, id, sourceCode.lines);
    const report = (descriptor: Descriptor): void => {
      const message = messageOf(name, setting.severity, descriptor);
      if (!isSuppressed(message)) messages.push(message);
    };
    const context = { ...shared, id, options: setting.options, report };
    listeners.push(rules[name]?.create(context as never) ?? {});
  }

  for (const listener of listeners) listener.Program?.(sourceCode.ast);
  for (const listener of listeners) listener["Program:exit"]?.(sourceCode.ast);
  return messages.sort((a, b) => a.line - b.line || a.column - b.column);
}
