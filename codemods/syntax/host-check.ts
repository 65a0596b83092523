// Holds a rewritten file to the rules of whatever will read it. Our own reading of a file is
// more forgiving: it lets early errors pass, and knows nothing of runes.
import { createRequire } from "node:module";

import { causeOf, FileError } from "../errors";
import { isTypeScript } from "../files/kinds";
import { checkStrictly, checkSyntax, type Dialect, typeScript } from "./parse";

interface SvelteCompiler {
  compile(text: string, options: object): unknown;
  compileModule?(text: string, options: object): unknown;
}

interface VueCompiler {
  parse(text: string, options: object): { descriptor: object; errors: readonly unknown[] };
  compileScript(descriptor: object, options: object): unknown;
}

/** Throws if the host would reject `text`, and not the text that it was made from. */
export function checkForHost(text: string, before: string, path: string, dialect?: Dialect): void {
  const checks = [
    (each: string): void => {
      checkStrictly(each, path, dialect);
    },
    (each: string): void => {
      compileAsProjectDoes(each, path);
    },
  ];
  for (const check of checks) {
    const fault = faultOf(check, text);
    if (!fault) continue;
    if (!faultOf(check, before)) throw fault;
    checkSyntax(text, path, dialect);
  }
}

function faultOf(check: (text: string) => void, text: string): FileError | undefined {
  try {
    check(text);
    return undefined;
  } catch (error) {
    if (error instanceof FileError) return error;
    return new FileError(`does not compile: ${causeOf(error).split("\n", 1).join("")}`);
  }
}

/** With the project's own Svelte or Vue. If that is not installed, both texts fail alike. */
function compileAsProjectDoes(text: string, path: string): void {
  const load = (name: string): unknown => createRequire(path)(name);
  if (/\.svelte(?:\.[jt]s)?$/.test(path)) {
    const svelte = load("svelte/compiler") as SvelteCompiler;
    const options = { filename: path, generate: false };
    if (path.endsWith(".svelte")) svelte.compile(withoutStyles(text), options);
    else
      svelte.compileModule?.(isTypeScript(path) ? typeScript().withoutTypes(text) : text, options);
  } else if (path.endsWith(".vue")) {
    const vue = load("vue/compiler-sfc") as VueCompiler;
    const { descriptor, errors } = vue.parse(text, { filename: path, sourceMap: false });
    if (errors.length > 0) throw errors[0];
    vue.compileScript(descriptor, { id: path, sourceMap: false, isProd: true });
  }
}

/** They may need a preprocessor. */
function withoutStyles(text: string): string {
  return text.replace(/^<style\b[^]*?<\/style>/gm, "");
}
