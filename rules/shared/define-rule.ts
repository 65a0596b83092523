import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import { autofixesIn } from "./autofix";
import { claimSite } from "./claims";
import { recordRewrites } from "./findings";
import { describe, offerFor, type Finding, type FixLevel } from "./reporting";
import { closeFile, openFile, type SourceFile } from "./source-file";

export const PRESETS = ["recommended", "strict", "all"] as const;
export type Preset = (typeof PRESETS)[number];

export interface Context<MessageId extends string, Options> {
  readonly options: Options;
  readonly file: SourceFile;
  /** Call it from a node's listener, and not from `Program:exit`, where fixes are put together. */
  readonly report: (finding: Finding<MessageId>) => void;
}

interface Docs {
  readonly description: string;
  /** The smallest preset that has the rule. */
  readonly preset: Preset;
}

interface Definition<MessageId extends string, Options> {
  readonly name: string;
  readonly meta: {
    /** A "problem" is a bug: it is an error, and is reported even where it cannot be fixed. */
    readonly type: "problem" | "suggestion";
    readonly docs: Docs;
    readonly fixable?: "code";
    readonly messages: Readonly<Record<MessageId, string>>;
  };
  /** Options besides `fix`: their schemas, their defaults, and what `strict` and `all` set. */
  readonly options?: {
    readonly schema: Readonly<Record<keyof Options, JSONSchema.JSONSchema4>>;
    readonly defaults: Options;
    readonly strict?: Partial<Options>;
  };
  /** A cheap test of a file's text. It must be true of every file that has a finding. */
  readonly mayMatch: (text: string) => boolean;
  readonly create: (context: Context<MessageId, Options>) => TSESLint.RuleListener;
}

type RuleOptions = [{ readonly fix?: FixLevel }?];

export interface Rule extends TSESLint.RuleModule<
  string,
  RuleOptions,
  Docs & { readonly findsBug: boolean }
> {
  readonly name: string;
  readonly meta: {
    readonly docs: Docs & { readonly findsBug: boolean; readonly url: string };
  } & TSESLint.RuleMetaData<string, Docs, RuleOptions>;
  readonly strictOptions: object | undefined;
  readonly mayMatch: (text: string) => boolean;
}

/** The pages ship in the package. Compiled, this file lies one folder deeper. */
const DOCS =
  ["../../docs/rules", "../../../docs/rules"]
    .map((path) => join(__dirname, path))
    .find(existsSync) ?? "";

const FIX_OPTION: JSONSchema.JSONSchema4 = {
  description: "Which fixes ESLint may apply by itself. The others are offered as suggestions.",
  type: "string",
  enum: ["safe", "unsafe", "none"],
};

export function defineRule<MessageId extends string, Options extends object = object>(
  definition: Definition<MessageId, Options>,
): Rule {
  const { name, meta, options, mayMatch } = definition;
  const findsBug = meta.type === "problem";
  const properties = { ...options?.schema, ...(meta.fixable && { fix: FIX_OPTION }) };
  const hasOptions = Object.keys(properties).length > 0;
  const defaults = { ...options?.defaults, ...(meta.fixable && { fix: "safe" as const }) };
  const messages = Object.entries<string>(meta.messages).map(
    ([id, text]) => [id, `${text}{{note}}`] as const,
  );
  return {
    name,
    mayMatch,
    strictOptions: options?.strict,
    meta: {
      ...meta,
      docs: { ...meta.docs, findsBug, url: pathToFileURL(join(DOCS, `${name}.md`)).href },
      hasSuggestions: meta.fixable !== undefined,
      schema: hasOptions ? [{ type: "object", properties, additionalProperties: false }] : [],
      defaultOptions: hasOptions ? [defaults] : [],
      messages: { ...Object.fromEntries(messages), suggestion: "{{title}}{{note}}" },
    },
    create(context) {
      if (!mayMatch(context.sourceCode.text)) return {};
      const file = openFile(context);
      const given = { ...defaults, ...context.options[0] };
      const reports: (() => void)[] = [];
      const report = (finding: Finding<MessageId>): void => {
        const offer = offerFor(finding, file, given.fix);
        // Code with neither a replacement nor a bug is not worth a word.
        if (!offer.isMendable && finding.proposals && !findsBug) return;
        recordRewrites(context.id, finding.node, file, offer.rewrites);
        const holdsSite = claimSite(finding, file);
        if (offer.autofix)
          autofixesIn(file).push({ node: finding.node, rewrite: offer.autofix, holdsSite });
        reports.push(() => {
          if (holdsSite()) context.report(describe(finding, offer, file));
        });
      };
      return {
        ...definition.create({ options: given as Options, file, report }),
        "Program:exit"() {
          for (const send of reports) send();
          closeFile(file);
        },
      };
    },
  };
}
