// Code that lives in markup, and what a component's template can do to its script.
import { isComponentFile, type SourceFile } from "./file";
import type { Node } from "./matching/nodes";
import { perFile } from "./memory";

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
/** A page whose scripts a plugin lints, in place or as if they were files in a folder of its name. */
const PAGE =
  /\.(?:x?html?|xml|svg|php|[ej]sp|aspx|cshtml|razor|erb|ejs|eta|hbs|handlebars|mustache|njk|nunjucks|twig|liquid|jinja2?|j2|tag|riot|we)$|\.(?:x?html?|astro)[\\/]\d[^\\/]*$/i;

export function isScriptOfPage(path: string): boolean {
  return PAGE.test(path);
}

/** Whether a parser made the node for markup, and not for code. */
export function isMarkup(node: Node): boolean {
  const type: string = node.type;
  return type.startsWith("Svelte") || type.startsWith("Astro");
}

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The parts of markup that can be code: what stands in tags and in braces, and all of Pug. */
export function expressionsIn(markup: string): string {
  if (/<template[^>]*\slang=["']?(?!html)\w/.test(markup)) return markup;
  let depth = 0;
  const parts = markup.match(/<(?:"[^"]*"|'[^']*'|[^"'<>{}])*|[{}]|[^<{}]+/g) ?? [];
  const kept = parts.filter((part) => {
    if (part === "{") depth++;
    if (part === "}" && depth > 0) depth--;
    return depth > 0 || part.startsWith("<");
  });
  return kept.join(" ");
}

/** The names that a component's template may use. Not every parser's scopes show them. */
export const namesInTemplate = perFile(({ path, text }: SourceFile): ReadonlySet<string> => {
  const markup = isComponentFile(path) ? text.replace(/<script[^]*?<\/script\s*>/g, "") : "";
  // Svelte reads a store `x` as `$x`.
  return new Set(wordsOf(expressionsIn(markup)).flatMap((word) => [word, word.replace(/^\$/, "")]));
});
