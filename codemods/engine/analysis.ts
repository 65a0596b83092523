import { type FileText, openFile, type SourceFile } from "../../rules/core/file";
import { isStackOverflow } from "../errors";
import type { Dialect, Parsed } from "../syntax/parse";
import { tooDeep } from "../syntax/positions";
import type { Lines } from "../syntax/lines";
import type { BadComment } from "./inline-settings";
import { lint, rulesThatMayMatch, type Settings, type Site } from "./lint";

/** What the rules make of one text. It holds the syntax tree, so it is not to be kept for long. */
export interface Analysis {
  readonly file: SourceFile;
  readonly lines: Lines;
  readonly dialect: Dialect;
  readonly sites: readonly Site[];
  readonly badComments: readonly BadComment[];
}

/** Gives `undefined`, without parsing, for a text in which no rule can find anything. */
export function analyse(
  source: FileText,
  settings: Settings,
  parse: () => Parsed,
): Analysis | undefined {
  if (rulesThatMayMatch(source, settings).length === 0) return undefined;
  try {
    const parsed = parse();
    const { sourceCode, dialect } = parsed;
    const file = openFile(source, parsed, settings);
    return { file, lines: sourceCode.lines, dialect, ...lint(file, sourceCode, settings) };
  } catch (error) {
    throw isStackOverflow(error) ? tooDeep(source.text) : error;
  }
}
