import { expressionsIn, namesOf, wordsOf } from "../../rules/core/markup";
import { scriptBlocksOf } from "../../rules/core/script-blocks";
import { FileError } from "../errors";
import { positionAt } from "./positions";

/** The script blocks of a .vue or .svelte file, as one module at their own offsets. */
export interface Scripts {
  readonly code: string;
  readonly extension: ".js" | ".ts" | ".tsx";
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield`.split(/\s+/),
);

/**
 * Code that does the worst that the markup could: it hands on every name that the markup mentions
 * and reassigns those it can. So no rule takes such a variable for private, unused or constant, and
 * no import takes such a name.
 */
function standInFor(markup: string, script: string): string {
  const inScript = new Set(wordsOf(script));
  // Svelte reads a store `x` as `$x`.
  const spellings = namesOf(markup).flatMap((word) => [word, word.replace(/^\$/, "")]);
  const mentioned = new Set([
    ...namesOf(expressionsIn(markup)),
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

export function scriptsOf(text: string, path: string): Scripts {
  const blocks = scriptBlocksOf(text, path.endsWith(".svelte"), (name, offset) => {
    throw new FileError(`does not parse: <${name}> is not closed`, positionAt(text, offset));
  });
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
