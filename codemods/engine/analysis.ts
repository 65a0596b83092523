import { type Rewrite, rewritesFor } from "../../rules/shared/findings";
import { isStackOverflow } from "../errors";
import { lint, type Message, rulesThatMayMatch, type Settings } from "./lint";
import { type Dialect, parse, type Parsed, tooDeep } from "../syntax/parse";
import type { Tree } from "../syntax/tree";

export interface Site {
  readonly message: Message;
  /** Best first. None means that it must be changed by hand. */
  readonly rewrites: readonly Rewrite[];
}

/** What the rules make of one text. It holds the syntax tree, so it is not to be kept for long. */
export interface Analysis {
  readonly sourceCode: Tree;
  readonly dialect: Dialect;
  readonly sites: readonly Site[];
}

export const isSafe = ({ changes }: Pick<Rewrite, "changes">): boolean => changes.length === 0;

/** Gives `undefined`, without parsing, for a text in which no rule can find anything. */
export function analyse(
  text: string,
  path: string,
  settings: Settings,
  parseText = (): Parsed => parse(text, path),
): Analysis | undefined {
  const names = rulesThatMayMatch(text, path, settings);
  if (names.length === 0) return undefined;
  try {
    const parsed = parseText();
    const { sourceCode, dialect } = parsed;
    const sites = lint(parsed, path, names, settings).map((message) => ({
      message,
      rewrites: rewritesFor(sourceCode, message),
    }));
    return { sourceCode, dialect, sites };
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(text) : error;
  }
}
