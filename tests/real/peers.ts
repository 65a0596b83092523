// What other plugins make of migrated code.
import e18e from "@e18e/eslint-plugin";
import { createProgram } from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect } from "vitest";
import { added } from "./copy";

async function reportsOn(project, files) {
  // A fresh program each time, since the files change under it.
  const programs = [createProgram("tsconfig.json", project.root)];
  const baseConfig = [
    ...tseslint.configs.strictTypeChecked,
    e18e.configs.recommended,
    { files: ["**/*.{js,jsx,ts,tsx}"], languageOptions: { parserOptions: { programs } } },
  ];
  const options = { cwd: project.root, overrideConfigFile: true, allowInlineConfig: false };
  const results = await new ESLint({ ...options, baseConfig }).lintFiles(files);
  return results.flatMap(({ filePath, messages }) => {
    expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    return messages.map(({ ruleId }) => `${filePath.slice(project.root.length + 1)} ${ruleId}`);
  });
}

/** Holds a project's uncommitted changes to typescript-eslint's and e18e's presets, and undoes them. */
export async function expectNoNewReports(project) {
  const files = project.git("diff", "--name-only").trim().split("\n");
  const after = await reportsOn(project, files);
  project.git("checkout", ".");
  const before = await reportsOn(project, files);
  expect(before).not.toEqual([]);
  // An `any` that a file already has is reported anew when it is named, passed or returned.
  const movesAnAny = (report) => {
    const [, file] =
      /^(.*) @typescript-eslint\/no-unsafe-(?:argument|assignment|return)$/.exec(report) ?? [];
    return before.some((old) => old.startsWith(`${file} @typescript-eslint/no-unsafe-`));
  };
  expect(added(before, after).filter((report) => !movesAnAny(report))).toEqual([]);
}
