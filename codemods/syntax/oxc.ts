// The native parser. It ends the process if its stack overflows, so nesting.ts must pass a text first.
import { createRequire } from "node:module";

import type { TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";

import type { VisitorKeys } from "../../rules/core/source-code";

export type Grammar = Pick<Oxc.ParserOptions, "lang" | "sourceType" | "showSemanticErrors">;

export interface Fault {
  readonly message: string;
  readonly span: readonly [start: number, end: number];
}

export interface Reading {
  /** Its nodes have no `parent` or `loc` yet. It is empty after a fault that stops the parser. */
  readonly ast: TSESTree.Program;
  readonly comments: TSESTree.Comment[];
  readonly fault: Fault | undefined;
}

/** A lazy result holds the parser's memory until it is disposed of. */
type Parse = (
  name: string,
  code: string,
  options: Oxc.ParserOptions & { readonly experimentalLazy?: boolean },
) => Oxc.ParseResult & { dispose?(): void };

const load = createRequire(__filename);

/**
 * Reading the tree from the parser's own memory takes a third of the time that JSON does. That needs
 * gigabytes of address space, and modules that import each other, which Yarn's PnP cannot `require`.
 */
function openParser(): { parseSync: Parse; rawTransfer: boolean } {
  try {
    const { parseSync } = load("oxc-parser") as { parseSync: Parse };
    parseSync("", "", { experimentalLazy: true }).dispose?.();
    return { parseSync, rawTransfer: true };
  } catch {
    const binding = load("oxc-parser/src-js/bindings") as { parseSync: Parse };
    const { wrap } = load("oxc-parser/src-js/wrap") as { wrap: <T>(result: T) => T };
    return { parseSync: (...args) => wrap(binding.parseSync(...args)), rawTransfer: false };
  }
}

const { parseSync, rawTransfer } = openParser();

export const visitorKeys = (
  load("oxc-parser/src-js/generated/visit/keys") as { default: VisitorKeys }
).default;

function firstOf(errors: readonly Oxc.OxcError[]): Fault | undefined {
  const error = errors.find(({ severity }) => (severity as string) === "Error");
  if (!error) return undefined;
  // The earlier labels point at what the fault clashes with.
  const [label] = Array.from(error.labels).sort((a, b) => b.start - a.start);
  return { message: error.message, span: [label?.start ?? 0, label?.end ?? 0] };
}

export function read(code: string, grammar: Grammar): Reading {
  const options = { ...grammar, rawTransfer, range: true, preserveParens: false };
  const { program, comments, errors } = parseSync("", code, options);
  // As JSON they come with no `range`.
  const ranged = comments.map(({ type, value, start, end }) => ({
    type,
    value,
    range: [start, end],
  }));
  return {
    ast: program as unknown as TSESTree.Program,
    comments: ranged as unknown as TSESTree.Comment[],
    fault: firstOf(errors),
  };
}

/** Leaves the tree in the parser's memory, which makes it ten times as fast as `read`. */
export function faultIn(code: string, grammar: Grammar): Fault | undefined {
  const options = { ...grammar, preserveParens: false, experimentalLazy: rawTransfer };
  const result = parseSync("", code, options);
  try {
    return firstOf(result.errors);
  } finally {
    result.dispose?.();
  }
}
