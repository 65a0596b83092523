// Makes an ESLint rule of one of ours.
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
// The package's main module would load all of ESLint, which oxlint has no use for.
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { pageUrlOf } from "../catalog";
import { mayMatch } from "../core/finding";
import type { Rule } from "../core/rule";
import { lintOf, textOf, type Options } from "./lint";

type Docs = Pick<Rule, "preset" | "findsBug">;

const createRule = RuleCreator<Docs>(pageUrlOf);

const FIX_OPTION: JSONSchema.JSONSchema4 = {
  description: "Which fixes ESLint may apply by itself. The others are offered as suggestions.",
  type: "string",
  enum: ["safe", "unsafe", "none"],
};

export function toESLintRule(rule: Rule): TSESLint.RuleModule<string, [Options?], Docs> {
  const { name, description, preset, findsBug, hasFixes, options } = rule;
  const properties = { ...options?.schema, ...(hasFixes && { fix: FIX_OPTION }) };
  const hasOptions = Object.keys(properties).length > 0;
  const defaults: Options = { ...options?.defaults, ...(hasFixes && { fix: "safe" }) };
  const messages = Object.entries(rule.messages).map(
    ([id, text]) => [id, `${text}{{note}}`] as const,
  );
  return createRule<[Options?], string>({
    name,
    meta: {
      type: findsBug ? "problem" : "suggestion",
      docs: { description, preset, findsBug },
      ...(hasFixes && { fixable: "code" }),
      hasSuggestions: hasFixes,
      schema: hasOptions ? [{ type: "object", properties, additionalProperties: false }] : [],
      defaultOptions: hasOptions ? [defaults] : [],
      messages: { ...Object.fromEntries(messages), suggestion: "{{title}}{{note}}" },
    },
    create(context, [given]) {
      const text = textOf(context);
      if (!mayMatch(rule, text)) return {};
      const lint = lintOf(context, text);
      return {
        Program() {
          lint.run(rule, given);
        },
        // What is reported, and how it is fixed, depends on what the other rules have found.
        "Program:exit"() {
          for (const report of lint.reportsOf(rule)) context.report(report);
        },
      };
    },
  });
}
