import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

import { rules } from "../../rules/catalog";
import { fileTextOf } from "../../rules/shared/source-file";
import {
  type DirectiveReader,
  inlineSettings,
  type RuleSetting,
  settingOf,
  type Severity,
  suppression,
} from "./directives";
import type { Parsed } from "./parse";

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
type Listener = (node: TSESTree.Node) => void;
type Source = TSESLint.SourceCode &
  DirectiveReader & { applyLanguageOptions(options: object): void; finalize(): void };

export const RULE_PREFIX = "primkit/";
const NONE: readonly Listener[] = [];

/** The rules that could find something in this text, by their cheap test. */
export function rulesThatMayMatch(text: string, path: string, settings: Settings): string[] {
  const file = fileTextOf(path, text);
  return Object.keys(settings.rules).filter((name) => rules[name]?.mayMatch(file));
}

/** Every node in source order, each linked to its parent. */
function nodesOf({ ast, visitorKeys }: TSESLint.SourceCode): TSESTree.Node[] {
  const nodes: TSESTree.Node[] = [];
  function visit(node: TSESTree.Node | null | undefined, parent: TSESTree.Node | null): void {
    if (!node) return;
    (node as { parent: TSESTree.Node | null }).parent = parent;
    nodes.push(node);
    for (const key of visitorKeys[node.type] ?? []) {
      const child = node[key as keyof TSESTree.Node] as TSESTree.Node | TSESTree.Node[] | null;
      if (Array.isArray(child)) for (const item of child) visit(item, node);
      else visit(child, node);
    }
  }
  visit(ast, null);
  return nodes;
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

/**
 * Runs the named rules as ESLint would, less its code-path analysis and selector matching: the rules
 * need neither, and both are slow.
 */
export function lint(parsed: Parsed, path: string, names: string[], settings: Settings): Message[] {
  const { languageOptions } = parsed;
  const sourceCode = parsed.sourceCode as Source;
  const nodes = nodesOf(sourceCode);
  sourceCode.applyLanguageOptions(languageOptions);
  const inline = inlineSettings(sourceCode);
  sourceCode.finalize();

  const shared = {
    sourceCode,
    languageOptions,
    filename: path,
    physicalFilename: path,
    cwd: process.cwd(),
    settings: { primkit: { from: settings.from, native: settings.native, engine: true } },
  };
  const messages: Message[] = [];
  const listeners = new Map<string, Listener[]>();

  for (const name of names) {
    const id = RULE_PREFIX + name;
    const chosen = settings.rules[name];
    const setting = inline.has(id) ? settingOf(inline.get(id), chosen) : chosen;
    if (!setting) continue;
    const isSuppressed = suppression(sourceCode, id);
    const report = (descriptor: Descriptor): void => {
      const message = messageOf(name, setting.severity, descriptor);
      if (!isSuppressed(message)) messages.push(message);
    };
    const context = { ...shared, id, options: setting.options, report };
    for (const [key, listener] of Object.entries(rules[name]?.create(context as never) ?? {})) {
      if (!/^(?:[\w\s,]+|Program:exit)$/.test(key))
        throw new Error(`${id} listens to "${key}", which is not a node type`);
      for (const type of key.split(/\s*,\s*/))
        listeners.set(type, [...(listeners.get(type) ?? []), listener as Listener]);
    }
  }

  for (const node of nodes) for (const listener of listeners.get(node.type) ?? NONE) listener(node);
  for (const listener of listeners.get("Program:exit") ?? []) listener(sourceCode.ast);
  return messages.sort((a, b) => a.line - b.line || a.column - b.column);
}
