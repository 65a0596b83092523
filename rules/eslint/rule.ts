// Makes an ESLint rule of one of ours.
import type { TSESLint } from "@typescript-eslint/utils";
import { pageUrlOf } from "../catalog";
import { mayMatch, optionsSchemaOf, type Rule } from "../core/rule";
import type * as Linting from "./lint";
import { textOf } from "./text";

type Docs = Pick<Rule, "preset" | "findsBug">;
type Options = Linting.Options;

let linting: typeof Linting | undefined;

export function toESLintRule(rule: Rule): TSESLint.RuleModule<string, [Options?], Docs> {
  const { name, description, preset, findsBug, hasFixes, options } = rule;
  const schema = optionsSchemaOf(rule);
  const defaults: Options = { ...options?.defaults, ...(hasFixes && { fix: "safe" }) };
  const messages = Object.entries(rule.messages).map(
    ([id, text]) => [id, `${text}{{note}}`] as const,
  );
  return {
    name,
    meta: {
      type: findsBug ? "problem" : "suggestion",
      docs: { description, preset, findsBug, url: pageUrlOf(name) },
      ...(hasFixes && { fixable: "code" }),
      hasSuggestions: hasFixes,
      schema,
      defaultOptions: schema.length > 0 ? [defaults] : [],
      messages: { ...Object.fromEntries(messages), suggestion: "{{title}}{{note}}" },
    },
    create(context) {
      const text = textOf(context);
      if (!mayMatch(rule, text)) return {};
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is most of the core.
      linting ??= require("./lint") as typeof Linting;
      const lint = linting.lintOf(context, text);
      return {
        Program() {
          lint.run(rule, { ...defaults, ...context.options[0] });
        },
        // What is reported, and how it is fixed, depends on what the other rules have found.
        "Program:exit"() {
          for (const report of lint.reportsOf(rule)) context.report(report);
        },
      };
    },
  };
}
