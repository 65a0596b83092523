// Code that lives in markup, and what a component's template can do to its script.
import { isComponentFile, type SourceFile } from "./file";
import type { Node } from "./matching/nodes";
import { perFile } from "./memory";
import { scriptBlocksOf } from "./script-blocks";

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const SCRIPT = /^---[^]*?\n---|<script[^]*?<\/script\s*>/g;
/** A page whose scripts a plugin lints, in place or as if they were files in a folder of its name. */
const PAGE =
  /\.(?:x?html?|xml|svg|php|[ej]sp|aspx|cshtml|razor|erb|ejs|eta|hbs|handlebars|mustache|njk|nunjucks|twig|liquid|jinja2?|j2|tag|riot|we)$|\.(?:x?html?|astro)[\\/]\d[^\\/]*$/i;

/** Whether the code goes to the browser within its markup, just as it is written. */
export const isScriptOfPage = perFile(({ path, text, wholeText }: SourceFile): boolean => {
  if (text === wholeText) return PAGE.test(path);
  const script = text.trim();
  if (path.endsWith(".astro")) return !/^---[^]*?^---/m.exec(wholeText)?.[0].includes(script);
  // An editor may hold a script that is not saved yet.
  return (
    wholeText.includes(script) &&
    !scriptBlocksOf(wholeText, path.endsWith(".svelte")).some(({ span }) =>
      wholeText.slice(...span).includes(script),
    )
  );
});

/** Whether a parser made the node for markup, and not for code. */
export function isMarkup(node: Node): boolean {
  const type: string = node.type;
  return type.startsWith("Svelte") || type.startsWith("Astro");
}

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Its words, and the names that Vue reads in hyphenated ones: `foo-bar` is `fooBar` or `FooBar`. */
export function namesOf(markup: string): string[] {
  const hyphenated = markup.match(/\b\w+(?:-\w+)+/g) ?? [];
  const joined = hyphenated
    .flatMap((word) => [word, `-${word}`])
    .map((word) => word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()));
  return wordsOf([markup, ...joined].join(" "));
}

export function withoutScripts(component: string): string {
  return component.replace(SCRIPT, "");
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

/** The names that the rest of a component may use, which not every parser's scopes show. */
export const namesInTemplate = perFile(
  ({ path, text, wholeText }: SourceFile): ReadonlySet<string> => {
    if (!isComponentFile(path) && !path.endsWith(".astro")) return new Set();
    const markup = withoutScripts(wholeText);
    const others = wholeText.match(SCRIPT)?.filter((script) => !script.includes(text.trim())) ?? [];
    const code = [expressionsIn(markup), ...(text === wholeText ? [] : others)].join(" ");
    // Svelte reads a store `x` as `$x`.
    return new Set(namesOf(code).flatMap((word) => [word, word.replace(/^\$/, "")]));
  },
);

/** Whether it is linted apart from an earlier script, which may be given the same import meanwhile. */
export function followsAnotherScript({ path, text, wholeText }: SourceFile): boolean {
  if (text === wholeText || !path.endsWith(".svelte")) return false;
  const [, second] = scriptBlocksOf(wholeText, true);
  return second !== undefined && wholeText.slice(...second.span).includes(text.trim());
}
