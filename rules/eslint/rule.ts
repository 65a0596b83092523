// Makes an ESLint rule of one of ours.
import type { TSESLint } from "@typescript-eslint/utils";
// The package's main module would load all of ESLint, which oxlint has no use for.
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { pageUrlOf } from "../catalog";
import { mayMatch } from "../core/finding";
import { optionsSchemaOf, type Rule } from "../core/rule";
import { lintOf, textOf, type Options } from "./lint";

type Docs = Pick<Rule, "preset" | "findsBug">;

const createRule = RuleCreator<Docs>(pageUrlOf);

export function toESLintRule(rule: Rule): TSESLint.RuleModule<string, [Options?], Docs> {
  const { name, description, preset, findsBug, hasFixes, options } = rule;
  const schema = optionsSchemaOf(rule);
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
      schema,
      defaultOptions: schema.length > 0 ? [defaults] : [],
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
