import type { TSESLint } from "@typescript-eslint/utils";
import { fileTextOf, type FileText } from "../core/file";
import { readText } from "../core/project/disk";

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

let latestText: FileText | undefined;

/** Rules are created one after another. It leaves the tree alone, which oxlint builds on demand. */
export function textOf(context: Context): FileText {
  const { filename } = context;
  const { text } = context.sourceCode;
  if (latestText?.path !== filename || latestText.text !== text) {
    // oxlint hands over a component's scripts one by one, without its markup.
    const isPart = /\.(?:vue|svelte|astro)$/.test(filename) && isOxlint(context);
    latestText = fileTextOf(filename, text, isPart ? readText(filename) : undefined);
  }
  return latestText;
}

export function isOxlint({ languageOptions }: Context): boolean {
  return (languageOptions.parser as { name?: string }).name === "oxlint";
}
