import { FileError } from "../errors";
import type { Span } from "../engine/edits";
import { positionAt } from "./positions";

/** The script blocks of a .vue or .svelte file, as one module at their own offsets. */
export interface Scripts {
  readonly code: string;
  readonly extension: ".js" | ".ts" | ".tsx";
}

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
/** A script's opening tag, or something that can hold one without it being the component's. */
const OPENING = new RegExp(
  String.raw`<!--[^]*?-->|<(style|svelte:head)\b[^]*?</\1>|<script(${ATTRIBUTES})>|<(/?)template${ATTRIBUTES}>`,
  "g",
);
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield`.split(/\s+/),
);

function findBlocks(text: string): { span: Span; language: string }[] {
  const blocks: { span: Span; language: string }[] = [];
  const opening = new RegExp(OPENING);
  let templateDepth = 0;
  for (let match; (match = opening.exec(text));) {
    const [tag, , attributes, slash] = match;
    if (tag.endsWith("/>")) continue;
    if (slash !== undefined) templateDepth += slash ? -1 : 1;
    if (attributes === undefined || templateDepth > 0) continue;

    const start = opening.lastIndex;
    const end = text.indexOf("</script", start);
    if (end < 0)
      throw new FileError("does not parse: <script> is not closed", positionAt(text, match.index));
    opening.lastIndex = end;
    const language = /\slang=["']?(\w+)/.exec(attributes)?.[1] ?? "js";
    const isData = /\stype=["']?(?!module|text\/(?:java|type)script)\w/.test(attributes);
    if (!isData && /^(?:[jt]sx?|(?:java|type)script)$/.test(language))
      blocks.push({ span: [start, end], language });
  }
  return blocks;
}

/** The parts of markup that can be code: what stands in tags and in braces. */
function expressionsIn(markup: string): string {
  let depth = 0;
  const parts = markup.match(/<(?:"[^"]*"|'[^']*'|[^"'<>{}])*|[{}]|[^<{}]+/g) ?? [];
  const kept = parts.filter((part) => {
    if (part === "{") depth++;
    if (part === "}" && depth > 0) depth--;
    return depth > 0 || part.startsWith("<");
  });
  return kept.join(" ");
}

/**
 * Code that does the worst that the markup could: it hands on every name that the markup mentions
 * and reassigns those it can. So no rule takes such a variable for private, unused or constant, and
 * no import takes such a name.
 */
function standInFor(markup: string, script: string): string {
  const wordsOf = (text: string): string[] => text.match(WORD) ?? [];
  const inScript = new Set(wordsOf(script));
  // Svelte reads a store `x` as `$x`, and Vue finds `FooBar` as <foo-bar>.
  const spellings = wordsOf(markup).flatMap((word) => [word, word.replace(/^\$/, "")]);
  const mentioned = new Set([
    ...wordsOf(expressionsIn(markup)),
    ...spellings.filter((word) => inScript.has(word)),
  ]);
  const names = [...mentioned].filter((word) => !RESERVED.has(word));
  const constants = new Set(
    Array.from(script.matchAll(/\b(?:const|function|class)\s+([\w$]+)/g), ([, name]) => name),
  );
  const variables = new Set(
    Array.from(script.matchAll(/\b(?:let|var)\s+([\w$]+)/g), ([, name]) => name),
  );
  const writable = names.filter(
    (name) =>
      inScript.has(name) && (variables.has(name) || !constants.has(name)) && !isGlobal(name),
  );
  return `\n;[${writable.join()}] = $$markup(${names.join()})\n`;
}

const isGlobal = (name: string): boolean => /^[A-Z]/.test(name) && name in globalThis;

export function scriptsOf(text: string): Scripts {
  const blocks = findBlocks(text);
  const blank = (part: string): string => part.replace(/./g, " ");
  let code = "";
  let markup = "";
  for (const { span } of blocks) {
    const gap = text.slice(code.length, span[0]);
    markup += gap;
    // A block may end without a semicolon, so its closing tag becomes one.
    code += (code ? `;${blank(gap.slice(1))}` : blank(gap)) + text.slice(...span);
  }
  const rest = text.slice(code.length);
  const languages = blocks.map((block) => block.language);
  const isTyped = languages.some((language) => language.startsWith("t"));
  return {
    code: code + blank(rest) + standInFor(markup + rest, code),
    extension: languages.includes("tsx") ? ".tsx" : isTyped ? ".ts" : ".js",
  };
}
