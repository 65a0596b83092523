import { fileOf, type SourceFile } from "../file";
import { ownRange } from "../matching/casts";
import { Syntax, type Node } from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import { siblingOf } from "../matching/statements";
import { commentsAbove } from "./comments";
import { continuesStatement } from "./precedence";
import { joinEdits, lineRangeOf, lineStartAt, restOfLine, type Edit, type Range } from "./text";

/**
 * A statement's text: with a JSDoc cast that it starts with, and without a semicolon that was
 * written at the start of the next line, to guard that one.
 */
export function statementRange(statement: Node): Range {
  const [beforeLast, last] = fileOf(statement).sourceCode.getLastTokens(statement, 2);
  const isGuard = last?.value === ";" && beforeLast?.loc.end.line !== last.loc.start.line;
  return [ownRange(statement)[0], ((isGuard && beforeLast) || statement).range[1]];
}

/** Whether nothing that follows the statement could be read as part of it. */
export function isTerminated(statement: Node): boolean {
  const { text } = fileOf(statement);
  const last = statement.range[1] - 1;
  if (text[last] !== "}") return text[last] === ";";
  const owner = nodeAt(statement, last);
  const isBody = owner.type === Syntax.BlockStatement || owner.type === Syntax.ClassBody;
  return !(isBody ? owner.parent : owner).type.endsWith("Expression");
}

/** Whether what follows the statement would be read as part of an unterminated one in its place. */
export function runsOn(statement: Node): boolean {
  const next = fileOf(statement).sourceCode.getTokenAfter(statement);
  const isOwnEnd = statementRange(statement)[1] === statement.range[1];
  if (!next || !isOwnEnd || next.value === "}" || next.value === ";") return false;
  return next.loc.start.line === statement.loc.end.line || continuesStatement(next.value);
}

/** The edit that takes a statement out, with the comments that speak of it. */
export function removalOf(statement: Node): Edit {
  const file = fileOf(statement);
  const [start, end] = statementRange(statement);
  const trailing = file.sourceCode
    .getCommentsAfter(statement)
    .filter(({ loc }) => loc.start.line === statement.loc.end.line);
  const [previous, next] = [siblingOf(statement, -1), siblingOf(statement, 1)];
  const isSeparator =
    previous &&
    next &&
    end === statement.range[1] &&
    !isTerminated(previous) &&
    continuesStatement(file.text.charAt(next.range[0]));
  if (isSeparator) return { range: [start, end], text: ";" };

  const first = Math.min(start, commentsAbove(statement)[0]?.range[0] ?? start);
  const [from, to] = lineRangeOf(file, [
    first,
    end === statement.range[1] ? (trailing.at(-1)?.range[1] ?? end) : end,
  ]);
  if (from !== lineStartAt(file, from)) return { range: [from, to], text: "" };
  // Leave no blank line at the start or end of a block, and no two in a row.
  const blankAbove =
    /(?<=\n)[ \t]*\r?\n$/.exec(file.text.slice(Math.max(from - 200, 0), from))?.[0] ?? "";
  const [below, ending] = restOfLine(file, to);
  const blankBelow = below.trim() === "" ? below + ending : "";
  if (!next) return { range: [from - blankAbove.length, to], text: "" };
  return { range: [from, blankAbove || !previous ? to + blankBelow.length : to], text: "" };
}

/** Where the first statements of a body are removed, the blank line below them goes too. */
export function withoutBlankFirstLines(file: SourceFile, edits: readonly Edit[]): Edit[] {
  const { text } = file;
  return joinEdits(edits).map((edit, index, all) => {
    const [start, end] = edit.range;
    if (!/\{[ \t]*(?:\/\/.*)?\r?\n[ \t]*$/.test(text.slice(Math.max(start - 200, 0), start)))
      return edit;
    const blank = /^(?:[ \t]*\r?\n)+/.exec(edit.text + text.slice(end, end + 200))?.[0].length ?? 0;
    const to = end + Math.max(blank - edit.text.length, 0);
    return blank === 0 || to > (all[index + 1]?.range[0] ?? Infinity)
      ? edit
      : { range: [lineStartAt(file, start), to], text: edit.text.slice(blank) };
  });
}
