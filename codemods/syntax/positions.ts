import { FileError, type Position } from "../errors";
import { Lines } from "./lines";

export function positionAt(text: string, offset: number): Position {
  const { line, column } = new Lines(text).positionAt(offset);
  return { line, column: column + 1 };
}

export const TOO_DEEP = "is nested too deeply to analyse";

export function tooDeep(code: string): FileError {
  return new FileError(TOO_DEEP, deepestPosition(code));
}

/** Where brackets nest deepest, or else the longest line starts: the likely cause of an overflow. */
function deepestPosition(text: string): Position {
  const ORDINARY_DEPTH = 100;
  let deepest = { depth: ORDINARY_DEPTH, offset: -1 };
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    if (depth > deepest.depth) deepest = { depth, offset: index };
  }
  if (deepest.offset >= 0) return positionAt(text, deepest.offset);

  let longest = { length: 0, offset: 0 };
  for (const { 0: line, index } of text.matchAll(/.+/g))
    if (line.length > longest.length) longest = { length: line.length, offset: index };
  return positionAt(text, longest.offset);
}
