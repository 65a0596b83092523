// Finds a component's own scripts: those at the top level, and not in its markup.
import type { Range } from "./fixing/text";

export interface ScriptBlock {
  readonly span: Range;
  readonly language: string;
}

const VOID_ELEMENT =
  /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr|!doctype)$/;
/** Stands for `{#if}` and its like among the open elements. */
const LOGIC_BLOCK = "#";

/** The search ends at a block that is never closed, of which `onUnclosed` is told. */
export function scriptBlocksOf(
  text: string,
  isSvelte: boolean,
  onUnclosed?: (name: string, offset: number) => void,
): ScriptBlock[] {
  const blocks: ScriptBlock[] = [];
  const open: string[] = [];
  const close = (name: string): void => {
    if (open.includes(name)) open.length = open.lastIndexOf(name);
  };
  const marks = isSvelte ? /<!--[^]*?-->|<(\/?)([!a-z][^\s/>]*)|\{\s*([#/](?![/*]))?/gi : VUE_MARKS;
  for (let offset = 0; ;) {
    marks.lastIndex = offset;
    const match = marks.exec(text);
    if (!match) return blocks;
    const [mark, slash, name, sigil] = match;
    offset = marks.lastIndex;
    if (isSvelte && mark.startsWith("{")) {
      if (sigil === "#") open.push(LOGIC_BLOCK);
      else if (sigil) close(LOGIC_BLOCK);
      offset = endOfExpression(text, offset);
    }
    if (name === undefined) continue;

    const start = endOfTag(text, offset, isSvelte);
    const attributes = text.slice(offset, start - 1);
    offset = start;
    if (slash) close(name);
    if (slash || attributes.endsWith("/") || VOID_ELEMENT.test(name)) continue;
    // Vue reads only its template as markup, and only if that is HTML.
    const isRaw =
      /^(?:script|style)$/.test(name) ||
      (!isSvelte &&
        open.length === 0 &&
        (name !== "template" || (languageIn(attributes) ?? "html") !== "html"));
    if (!isRaw) {
      open.push(name);
      continue;
    }
    const end = text.indexOf(`</${name}`, start);
    if (end < 0) {
      onUnclosed?.(name, match.index);
      return blocks;
    }
    offset = end + 2;
    const language = languageIn(attributes) ?? "js";
    if (name === "script" && open.length === 0 && isCode(attributes, language))
      blocks.push({ span: [start, end], language });
  }
}

const VUE_MARKS = /<!--[^]*?-->|<(\/?)([!a-z][^\s/>]*)|\{\{[^]*?\}\}/gi;

function languageIn(attributes: string): string | undefined {
  return /\slang=["']?(\w+)/.exec(attributes)?.[1];
}

function isCode(attributes: string, language: string): boolean {
  const isData = /\stype=["']?(?!module|text\/(?:java|type)script)\w/.test(attributes);
  return !isData && /^(?:[jt]sx?|(?:java|type)script)$/.test(language);
}

/** Just past the `>`. In Svelte, braces hold code, inside quotes too. */
function endOfTag(text: string, start: number, isSvelte: boolean): number {
  let quote: string | undefined;
  for (let offset = start; offset < text.length;) {
    const character = text.charAt(offset++);
    if (character === "{" && isSvelte) offset = endOfExpression(text, offset);
    else if (character === quote) quote = undefined;
    else if (quote === undefined && character === ">") return offset;
    else if (`"'`.includes(character)) quote ??= character;
  }
  return text.length;
}

/** A string, a comment, a regular expression, or a mark that nests. */
const CODE_MARKS =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\/|(?<=[(,=:?!&|]\s*)\/(?:\\.|\[.*?\]|[^/\\\n])+\/|[{}`]/g;
const TEMPLATE_MARKS = /\\[^]|\$\{|`/g;

/** Just past the `}` that closes a brace before `start`. */
function endOfExpression(text: string, start: number): number {
  const open = ["{"];
  let offset = start;
  while (open.length > 0) {
    const isInTemplate = open.at(-1) === "`";
    const marks = isInTemplate ? TEMPLATE_MARKS : CODE_MARKS;
    marks.lastIndex = offset;
    const [mark] = marks.exec(text) ?? [];
    // Unbalanced markup must not hide a script that follows it.
    if (mark === undefined) return start;
    offset = marks.lastIndex;
    if (mark === (isInTemplate ? "`" : "}")) open.pop();
    else if (["{", "${", "`"].includes(mark)) open.push(mark);
  }
  return offset;
}
