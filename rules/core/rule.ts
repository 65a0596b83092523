// The interface that rules are written to.
import type { JSONSchema } from "@typescript-eslint/utils";
import { cluesIn, type ClueFinder } from "./clues";
import type { FileText, SourceFile } from "./file";
import type { Node, Syntax } from "./matching/nodes";
import type { Proposal } from "./rewrite";

export const PRESETS = ["recommended", "strict", "all"] as const;
export type Preset = (typeof PRESETS)[number];

/** What a rule says of a site. */
export interface Report<MessageId extends string> {
  readonly node: Node;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  /** Ways to mend it, best first. Leave it out for a site that must be mended by hand. */
  readonly proposals?: readonly Proposal[];
  /** Of ranked reports on one node, only one stands: a safe one first, then the highest. */
  readonly rank?: number;
  /** Rules whose findings within the node go with this rewrite. If only one of those is safe, it stands instead. */
  readonly covers?: readonly string[];
  /** Version 0.1.0 did not find this shape, so an old baseline's entry for the same text is another site's. */
  readonly isNewShape?: boolean;
}

export interface Context<MessageId extends string, Options> {
  readonly options: Options;
  readonly file: SourceFile;
  readonly report: (report: Report<MessageId>) => void;
}

/** By node type. Each sees only the nodes that the rule's clues point to. */
type Listeners = {
  readonly [Type in Syntax as `${Type}`]?: (node: Extract<Node, { type: Type }>) => void;
};

/** What is known of a rule before its code is loaded. */
export interface RuleMeta<MessageId extends string = string, Options = object> {
  readonly name: string;
  readonly description: string;
  /** The smallest preset that has the rule. */
  readonly preset: Preset;
  /** A bug is reported even where it cannot be fixed. */
  readonly findsBug: boolean;
  /** Unless this says otherwise, a rule that finds bugs is an error, and any other a warning. */
  readonly severity?: "warn";
  readonly hasFixes: boolean;
  /** Each `{{name}}` is filled in from the report's `data`. */
  readonly messages: Readonly<Record<MessageId, string>>;
  /** The options' schemas, their defaults, and what `strict` and `all` set. */
  readonly options?: {
    readonly schema: Readonly<Record<keyof Options, JSONSchema.JSONSchema4>>;
    readonly defaults: Options;
    readonly strict?: Partial<Options>;
  };
  readonly clues: ClueFinder;
}

export interface Rule<MessageId extends string = string, Options = object> extends RuleMeta<
  MessageId,
  Options
> {
  readonly create: (context: Context<MessageId, Options>) => Listeners;
}

/** Every run loads each rule's `meta.ts`, so that should import no more than its clues need. */
export function describeRule<MessageId extends string, Options extends object = object>(
  meta: RuleMeta<MessageId, Options>,
): RuleMeta<MessageId, Options> {
  return meta;
}

/** Holds a rule's reports to its messages, and its use of options to their defaults. */
export function defineRule<MessageId extends string, Options extends object = object>(
  rule: Rule<MessageId, Options>,
): Rule {
  // The core hands each rule its own options.
  return rule as unknown as Rule;
}

/** False, going by its text alone, for most files in which the rule has no finding. */
export function mayMatch(rule: Rule, file: FileText): boolean {
  return cluesIn(file, rule.clues) !== false;
}

/** For a rule that is silent in test files by default. */
export const CHECK_TESTS = {
  schema: {
    checkTests: { description: "Also report in tests, seeds and fixtures.", type: "boolean" },
  },
  defaults: { checkTests: false as boolean },
  strict: { checkTests: true },
} as const;

export type FixLevel = "safe" | "unsafe" | "none";

const FIX_OPTION: JSONSchema.JSONSchema4 = {
  description: "Which fixes ESLint may apply by itself. The others are offered as suggestions.",
  type: "string",
  enum: ["safe", "unsafe", "none"],
};

/** What may follow a rule's severity, in a config or a comment. */
export function optionsSchemaOf({ options, hasFixes }: Rule): JSONSchema.JSONSchema4[] {
  const properties = { ...options?.schema, ...(hasFixes && { fix: FIX_OPTION }) };
  const hasOptions = Object.keys(properties).length > 0;
  return hasOptions ? [{ type: "object", properties, additionalProperties: false }] : [];
}
