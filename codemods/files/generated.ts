/** The comments, directives and blank lines that open a file. */
const HEADER = /^(?:\s|#!.*|\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->|(["'])use \w+\1;?)*/;
const HEADER_LIMIT = 4096;
const GENERATED_NOTICE =
  /@generated\b|\b(?:do not|don't) (?:edit|modify)(?: (?:this file|it|by hand|manually|directly)\b|[ \t]*(?:[.!*]|$))|\bthis (?:file|code) (?:is|was|has been) (?:auto-?|automatically )?generated\b|^\W*(?:(?:code |auto-?|automatically )generated (?:by|from|file|code|with)\b|<?auto-?generated\W*$)/im;

const LONG_LINE = 500;
const STATEMENTS_ON_A_MINIFIED_LINE = 5;

/** Whether most of the text is on long lines of many statements. A long string is not enough. */
function isMinified(text: string): boolean {
  let packed = 0;
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end - start < LONG_LINE) continue;
    const line = text.slice(start, end);
    if (/\r./.test(line)) continue; // Many lines, each ended by a lone CR.
    const code = line.replace(/"[^"]*"|'[^']*'/g, "");
    const statements = code.split(/;|\breturn\b/, STATEMENTS_ON_A_MINIFIED_LINE + 1).length - 1;
    if (statements === STATEMENTS_ON_A_MINIFIED_LINE) packed += line.length;
  }
  return packed > text.length / 2;
}

/** Whether a tool wrote this text, so that nobody would want it rewritten. */
export function isGenerated(text: string): boolean {
  const header = HEADER.exec(text.slice(0, HEADER_LIMIT))?.[0] ?? "";
  return GENERATED_NOTICE.test(header) || isMinified(text);
}
