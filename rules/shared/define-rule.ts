import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import { autofixesIn } from "./autofix";
import { claimSite } from "./claims";
import { cluesIn, followClues, type ClueFinder } from "./clues";
import { recordRewrites } from "./findings";
import type { Node, Syntax } from "./matching/nodes";
import { describe, offerFor, type Finding, type FixLevel } from "./reporting";
import { closeFile, fileTextOf, openFile, type FileText, type SourceFile } from "./source-file";

export const PRESETS = ["recommended", "strict", "all"] as const;
export type Preset = (typeof PRESETS)[number];

export interface Context<MessageId extends string, Options> {
  readonly options: Options;
  readonly file: SourceFile;
  readonly report: (finding: Finding<MessageId>) => void;
}

/** By node type. Each sees only the nodes that the rule's clues point to. */
type Listeners = {
  readonly [Type in Syntax as `${Type}`]?: (node: Extract<Node, { type: Type }>) => void;
};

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
  readonly clues: ClueFinder;
  readonly create: (context: Context<MessageId, Options>) => Listeners;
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
  /** False, going by its text alone, for most files that have no finding. */
  readonly mayMatch: (file: FileText) => boolean;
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
  const { name, meta, options } = definition;
  const findsBug = meta.type === "problem";
  const properties = { ...options?.schema, ...(meta.fixable && { fix: FIX_OPTION }) };
  const hasOptions = Object.keys(properties).length > 0;
  const defaults = { ...options?.defaults, ...(meta.fixable && { fix: "safe" as const }) };
  const messages = Object.entries<string>(meta.messages).map(
    ([id, text]) => [id, `${text}{{note}}`] as const,
  );
  return {
    name,
    mayMatch: (file) => cluesIn(file, definition.clues) !== false,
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
      const { filename, sourceCode } = context;
      const clues = cluesIn(fileTextOf(filename, sourceCode.text), definition.clues);
      if (clues === false) return {};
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
      const listeners = definition.create({ options: given as Options, file, report }) as Readonly<
        Record<string, ((node: Node) => void) | undefined>
      >;
      return {
        Program(program) {
          followClues(program, clues, (node) => listeners[node.type]?.(node));
        },
        // A fix depends on what the other rules have found.
        "Program:exit"() {
          for (const send of reports) send();
          closeFile(file);
        },
      };
    },
  };
}
