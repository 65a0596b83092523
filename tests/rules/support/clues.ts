// Holds each rule's reading of the plain text to what it finds when it looks at every node.
import { parse } from "@typescript-eslint/parser";
import { expect, vi } from "vitest";
import * as clues from "../../../rules/core/clues";
import { lint } from "./lint";

const findingsIn = (code, options) =>
  lint(code, options).map(({ ruleId, line, column }) => `${ruleId} ${line}:${column}`);

/** Gives the number of findings. */
export function expectNothingHidden(code, options) {
  const found = findingsIn(code, options);
  const everywhere = vi.spyOn(clues, "cluesIn").mockReturnValue(true);
  try {
    expect(found, code.slice(0, 2000)).toEqual(findingsIn(code, options));
    expect(everywhere).toHaveBeenCalled();
  } finally {
    everywhere.mockRestore();
  }
  return found.length;
}

const isMark = (token, marks) => token?.type === "Punctuator" && marks.includes(token.value);

/** Other ways to write the same tokens, each giving the new text of one. */
const SPELLINGS = [
  (text, token) => (isMark(token, [".", "(", "[", ","]) ? `/* a */${text}/* b */` : text),
  // TypeScript does not read `a.`, a line break and `b as T` as one expression.
  (text, token, [, , next]) =>
    isMark(token, next?.type === "Punctuator" ? [".", "(", ","] : ["(", ","])
      ? `${text} // c\n`
      : text,
  (text, token) => (isMark(token, [".", ")"]) ? `\n\t${text} ` : text),
  (text, token, [before, after, next]) => {
    if (isMark(token, ["."]) && after.type === "Identifier" && isMark(next, ["("])) return "";
    const isMethod = isMark(before, ["."]) && token.type === "Identifier" && isMark(after, ["("]);
    return isMethod ? `['${text}']` : text;
  },
];

/** The program as it is, with comments and line breaks inside its calls, and with `['method']`. */
export function spellingsOf(code, filename) {
  const { tokens } = parse(code, { filePath: filename });
  const respell = (spell) =>
    tokens.reduce((text, token, index) => {
      const around = [tokens[index - 1], tokens[index + 1], tokens[index + 2]];
      const gap = code.slice(tokens[index - 1]?.range[1] ?? 0, token.range[0]);
      return text + gap + spell(code.slice(...token.range), token, around);
    }, "");
  return [code, ...SPELLINGS.map(respell)];
}
