// Keeps a text from the native parser if it would overflow the stack, which nothing could catch.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

import type { Grammar } from "./oxc";

/** A worker thread has 4 MB of stack. No bracket or other token was seen to take more than these. */
const BUDGET_KB = 2500;
const BRACKET_KB = 3.5;
const TOKEN_KB = 2;
/** What is left after `<a>`, which may have opened an element. */
const ELEMENT_KB = 1;

/** What to step over, by its first character. */
const COMMENT = /(?<!https?:)\/\/.*|\/\*[^]*?\*\//y;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/y;
const REGEX =
  /(?<=(?:[(,=:[!&|?{;]|=>|\breturn|\/\/.*\n)\s*)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
/** Where code with no semicolons goes on to its next statement or member. */
const LAST_BRACE =
  /\}\r?\n\s*(?!(?:else|as|satisfies|in|instanceof|extends|implements|while|catch|finally)\b)[a-z@]/y;

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const IN_TEMPLATE = "`";

/** The stack in use within one pair of brackets. */
interface Level {
  readonly closer: string;
  /** What is left after a `,` or a `;`, which end neither `A<B, …`, `<a>;` nor `if (a); else`. */
  floor: number;
  used: number;
  /** How many `<` have had no `>`. */
  angles: number;
}

/** By character code. Every one beyond these is taken for a part of a word too. */
const WORD_PARTS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

function endOfWord(code: string, start: number): number {
  let end = start;
  for (; end < code.length; end++) {
    const unit = code.charCodeAt(end);
    if (unit < 128 && WORD_PARTS[unit] === 0) break;
  }
  return end;
}

function endOf(pattern: RegExp, code: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(code) ? pattern.lastIndex : undefined;
}

/**
 * True for nearly every text. It takes each token for a level of nesting, until a separator or a
 * bracket ends it. Brackets that do not pair show that a quote was misread, and leave it in doubt.
 */
export function isPlainlyShallow(code: string): boolean {
  if (code.length * BRACKET_KB < BUDGET_KB) return true;
  const outer: Level[] = [];
  let level: Level = { closer: "", floor: 0, used: 0, angles: 0 };
  const open = (closer: string): void => {
    outer.push(level);
    const used = level.used + BRACKET_KB;
    level = { closer, floor: used, used, angles: 0 };
  };

  for (let at = 0; at < code.length; at++) {
    if (code.charCodeAt(at) <= 32) continue;
    const start = at;
    const mark = code[at] as string;
    const wordEnd = endOfWord(code, at);
    let quoteEnd: number | undefined;
    if (wordEnd > start) {
      at = wordEnd - 1;
      if (at - start === 3 && code.startsWith("else", start)) level.floor += 2 * TOKEN_KB;
    } else if (mark === "`" || (mark === "}" && level.closer === IN_TEMPLATE)) {
      if (mark === "}") level = outer.pop() as Level;
      quoteEnd = endOf(TEMPLATE_TEXT, code, at);
      if (quoteEnd === undefined) return false;
      if (code[quoteEnd - 1] === "{") open(IN_TEMPLATE);
    } else if (mark === "(" || mark === "[" || mark === "{") open(CLOSERS[mark] as string);
    else if (mark === ")" || mark === "]" || mark === "}") {
      if (mark !== level.closer) return false;
      level = outer.pop() as Level;
      if (mark === "}" && endOf(LAST_BRACE, code, at)) level.used = level.floor;
    } else if (mark === "," || mark === ";") level.used = level.floor;
    else if (mark === "<") {
      level.angles++;
      level.floor += BRACKET_KB;
    } else if (mark === ">" && level.angles > 0 && code[at - 1] !== "=") {
      level.angles--;
      level.floor -= BRACKET_KB - ELEMENT_KB;
    } else if (mark === '"' || mark === "'") quoteEnd = endOf(STRING, code, at);
    else if (mark === "/") quoteEnd = endOf(COMMENT, code, at) ?? endOf(REGEX, code, at);

    level.used = Math.max(level.used + TOKEN_KB, level.floor);
    const hidden = quoteEnd === undefined ? 0 : costIfMisread(code, start, quoteEnd);
    if (level.used + hidden > BUDGET_KB) return false;
    if (quoteEnd !== undefined) at = quoteEnd - 1;
  }
  return outer.length === 0;
}

/** The text of JSX can make code look like a string or a comment. */
function costIfMisread(code: string, start: number, end: number): number {
  if ((end - start) * BRACKET_KB < BUDGET_KB / 2) return 0;
  return (code.slice(start, end).match(/[([{<!=?]/g)?.length ?? 0) * BRACKET_KB;
}

/** A text in doubt is parsed first in a process that can afford to crash. */
export function fitsTheStack(code: string, grammars: readonly Grammar[]): boolean {
  if (isPlainlyShallow(code)) return true;
  const { error, status } = spawnSync(process.execPath, [join(__dirname, "trial.js")], {
    input: JSON.stringify({ code, grammars }),
    stdio: ["pipe", "ignore", "ignore"],
  });
  if (error) throw error;
  return status === 0;
}
