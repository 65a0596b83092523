// Lints with the real parsers of other hosts, and compiles with their real compilers.
import { createRequire } from "node:module";
import { join } from "node:path";
import * as typescriptParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { plugin } from "../../../rules/eslint/plugin";
import { FOLDER } from "./types";

export const HOSTS = join(import.meta.dirname, "../../hosts");
export const loadHost = createRequire(join(HOSTS, "package.json"));

/** Babel's scopes are written for ESLint 9. Without them, ESLint works out its own. */
const flowParser = {
  parseForESLint(code, options) {
    const babelOptions = { configFile: false, parserOpts: { plugins: ["flow"] } };
    const { ast, visitorKeys } = loadHost("@babel/eslint-parser").parseForESLint(code, {
      ...options,
      requireConfigFile: false,
      babelOptions,
    });
    return { ast, visitorKeys };
  },
};

function hostOf(filename, code) {
  const [, component] = /\.(vue|svelte|astro)$/.exec(filename) ?? [];
  if (component) {
    const parser = loadHost(`${component}-eslint-parser`);
    const ecmaFeatures = { jsx: /lang="[jt]sx"/.test(code) };
    return {
      languageOptions: { parser, parserOptions: { parser: typescriptParser, ecmaFeatures } },
    };
  }
  if (filename.endsWith(".html")) return { plugins: { html: loadHost("eslint-plugin-html") } };
  if (filename.endsWith(".flow.js")) return { languageOptions: { parser: flowParser } };
  return { languageOptions: { parser: typescriptParser } };
}

/** The same rules, with their unsafe fixes applied too. */
export const withUnsafeFixes = (rules) =>
  Object.fromEntries(
    Object.entries(rules).map(([id, [severity, options]]) => [
      id,
      plugin.rules[id.replace("primkit/", "")].meta.fixable
        ? [severity, { ...options, fix: "unsafe" }]
        : [severity, ...(options ? [options] : [])],
    ]),
  );

/** One run of `eslint --fix`: its `output`, and the `messages` that are left. */
export function fixUnder(filename, code, { rules = plugin.configs.all.rules, settings = {} } = {}) {
  const config = [
    { files: ["**/*.*"], plugins: { primkit: plugin }, settings: { primkit: settings }, rules },
    { linterOptions: { reportUnusedDisableDirectives: "off" }, ...hostOf(filename, code) },
  ];
  const result = new Linter({ cwd: FOLDER }).verifyAndFix(code, config, join(FOLDER, filename));
  const fatal = result.messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.message} in:\n${result.output}`);
  return result;
}

/** Throws unless Vue or Svelte accepts the component. */
export function compile(filename, code) {
  if (filename.endsWith(".vue")) {
    const { parse, compileScript } = loadHost("vue/compiler-sfc");
    const { descriptor, errors } = parse(code, { filename, sourceMap: false });
    if (errors.length > 0) throw errors[0];
    compileScript(descriptor, { id: filename, inlineTemplate: true, sourceMap: false });
  } else {
    const svelte = loadHost("svelte/compiler");
    const options = { filename, generate: false };
    (filename.endsWith(".svelte") ? svelte.compile : svelte.compileModule)(code, options);
  }
}
