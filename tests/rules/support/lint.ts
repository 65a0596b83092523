import { join } from "node:path";
import * as typescriptParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { plugin } from "../../../rules/eslint/plugin";
import { FOLDER, programOf } from "./types";

/** A parser that gives the rules a checker for whatever text each pass brings. */
function typedParser(filename, files, compilerOptions) {
  return {
    parseForESLint(text, options) {
      const programs = [programOf({ ...files, [filename]: text }, compilerOptions)];
      return typescriptParser.parseForESLint(text, { ...options, programs });
    },
  };
}

/** TypeScript files get typescript-eslint's parser, and JavaScript ESLint's own unless `typed`. */
export function languageOptionsFor({
  filename = "file.ts",
  typed = false,
  files = {},
  compilerOptions,
  sourceType,
}) {
  const parser = typed
    ? typedParser(filename, files, compilerOptions)
    : /\.[cm]?tsx?$/.test(filename) && typescriptParser;
  return {
    ...(parser && { parser }),
    ...(sourceType && { sourceType }),
    parserOptions: { ecmaFeatures: { jsx: filename.endsWith("x") } },
  };
}

function run(
  method,
  code,
  {
    filename = "file.ts",
    folder = FOLDER,
    rules = plugin.configs.recommended.rules,
    settings = {},
    ...others
  },
) {
  const config = {
    files: ["**/*.*"],
    plugins: { primkit: plugin },
    languageOptions: languageOptionsFor({ filename, ...others }),
    linterOptions: { reportUnusedDisableDirectives: "off" },
    settings: { primkit: settings },
    rules,
  };
  const result = new Linter({ cwd: folder })[method](code, [config], join(folder, filename));
  const fatal = (result.messages ?? result).find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.message} in:\n${result.output ?? code}`);
  return result;
}

export const lint = (code, options = {}) => run("verify", code, options);

/** The text after one run of `eslint --fix`. */
export const fix = (code, options = {}) => run("verifyAndFix", code, options).output;

export const applyFix = (code, { range, text }) =>
  code.slice(0, range[0]) + text + code.slice(range[1]);

/** A template's text without its first and last line and the indentation that its lines share. */
export function dedent(text) {
  if (!text.startsWith("\n")) return text;
  const lines = text.slice(1).trimEnd().split("\n");
  const depth = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(depth)).join("\n");
}
