// ESLint creates each rule on its own. This is what they share while it lints one file.
import type { TSESLint } from "@typescript-eslint/utils";
import { openFile, type FileText, type Parsed, type SourceFile } from "../core/file";
import { rankFindings, runRule, type Finding } from "../core/finding";
import type { FixLevel, Rule } from "../core/rule";
import { Autofixes } from "./autofix";
import { describe, offerFor, type Offer } from "./reports";
import { readSettings } from "./settings";
import { isOxlint, type Context } from "./text";

export interface Options {
  readonly fix?: FixLevel;
}

const unreported = new WeakMap<object, Lint>();

export function lintOf(context: Context, text: FileText): Lint {
  const { sourceCode, settings } = context;
  let lint = unreported.get(sourceCode.ast);
  if (!lint) {
    const parsed = parsedBy(context);
    lint = new Lint(() => openFile(text, parsed, readSettings(settings.primkit)));
    unreported.set(sourceCode.ast, lint);
  }
  return lint;
}

function parsedBy(context: Context): Parsed {
  const { sourceCode, languageOptions } = context;
  const { name, meta } = languageOptions.parser as { name?: string; meta?: { name?: string } };
  // oxlint calls every file with no import or export a script.
  if (isOxlint(context)) return { sourceCode, sourceType: undefined };
  const { sourceType, ecmaVersion, parserOptions } = languageOptions;
  const version = parserOptions.ecmaVersion ?? ecmaVersion;
  // Only ESLint's own parser holds code to the version.
  const isLimited = (meta?.name ?? name) === "espree" && typeof version === "number";
  return { sourceCode, sourceType, edition: isLimited ? yearOf(version) : undefined };
}

/** ES6 is ES2015, and the editions before it count as earlier years. */
function yearOf(ecmaVersion: number): number {
  return ecmaVersion < 2015 ? ecmaVersion + 2009 : ecmaVersion;
}

class Lint {
  readonly #offers = new Map<Finding, Offer>();
  #file: SourceFile | undefined;
  #outcome: { offers: readonly Offer[]; autofixes: Autofixes } | undefined;

  /** The file is opened once every rule has sought its clues, so that it starts with them all. */
  constructor(private readonly open: () => SourceFile) {}

  run(rule: Rule, options: Options | undefined): void {
    const file = (this.#file ??= this.open());
    for (const finding of runRule(rule, file, options))
      this.#offers.set(finding, offerFor(finding, file, options?.fix));
  }

  /** Call it once every rule has run. */
  reportsOf(rule: Rule): TSESLint.ReportDescriptor<string>[] {
    const file = (this.#file ??= this.open());
    if (!this.#outcome) {
      unreported.delete(file.sourceCode.ast);
      const standing = [...rankFindings([...this.#offers.keys()]).keys()];
      const offers = standing.flatMap((finding) => this.#offers.get(finding) ?? []);
      const sites = offers.flatMap(({ finding: { node }, autofix }) =>
        autofix ? [{ node, rewrite: autofix }] : [],
      );
      this.#outcome = { offers, autofixes: new Autofixes(file, sites) };
    }
    const { offers, autofixes } = this.#outcome;
    return offers
      .filter(({ finding }) => finding.rule === rule)
      .map((offer) => describe(offer, file, autofixes));
  }
}
