// Comments that silence a checker or a linter on one line. A rewrite must not leave one with nothing
// to silence, nor move what it silences to another line.
import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../file";
import { wordsOf } from "../markup";
import { ancestorsOf, isFunction, runnerOf, Syntax, textOf, type Node } from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import { findVariable } from "../matching/scopes";
import { statementOf } from "../matching/statements";
import { perFile } from "../memory";
import { isKept, newTextOf, type Splice } from "./splice";
import { lineStartAt, restOfLine, type Edit, type Range } from "./text";

interface Suppression {
  readonly comment: TSESTree.Comment;
  /** The code on the line that it covers. */
  readonly line: Range;
  /** The lint rules that it names. Undefined if it is a type checker's. */
  readonly rules: string | undefined;
}

const OF_CHECKER = /^[\s*/]*(?:@ts-(?:expect-error|ignore)|\$Flow\w+)/m;
const OF_LINTER =
  /^\s*(?:(?:es|ox)lint-disable-(next-)?line|biome-ignore|deno-lint-ignore)\s([^]*)/;
/** The rules that object to the very code that is replaced. */
const AGAINST_OLD_CODE = /array|unused|spread|non-?null|unsafe|underscore|plusplus|assign/i;

const suppressionsIn = perFile((file: SourceFile): Suppression[] => {
  if (!/@ts-[ei]|\$Flow|lint-(?:disable-|ignore)|biome-ignore/.test(file.text)) return [];
  return file.sourceCode.getAllComments().flatMap((comment) => {
    const [directive, next, rules] = OF_LINTER.exec(comment.value) ?? [];
    // One that silences our own report has a use for as long as that is made.
    const isOurs = rules !== undefined && /^\s*(?:--|$)|primkit/.test(rules);
    if (isOurs || (!directive && !OF_CHECKER.test(comment.value))) return [];
    const isOwnLine = directive?.includes("-line") && !next;
    const start = isOwnLine ? lineStartAt(file, comment.range[0]) : codeBelow(file, comment);
    return { comment, line: [start, start + restOfLine(file, start)[0].length], rules };
  });
});

/** TypeScript passes over blank lines and line comments. */
function codeBelow({ text }: SourceFile, { range }: TSESTree.Comment): number {
  const gap = /.*\s*(?:\/\/.*\s*)*/y;
  gap.lastIndex = range[1];
  return range[1] + (gap.exec(text)?.[0].length ?? 0);
}

export function upsetsSuppression(splice: Splice, site: Node): boolean {
  const suppressions = suppressionsIn(splice.file);
  const retyped = suppressions.length > 0 ? namesTypedBy(splice) : [];
  return suppressions.some((suppression) => {
    const { comment, line, rules } = suppression;
    if (
      isKept(splice, [Math.min(comment.range[0], line[0]), Math.max(comment.range[1], line[0] + 1)])
    )
      return false;
    const edits = splice.edits.filter(({ range }) => range[0] < line[1] && line[0] < range[1]);
    if (rules !== undefined) return edits.some((edit) => upsetsLinter(edit, rules, splice.file));
    return edits.length > 0 || expectsErrorOf(suppression, retyped, site, splice);
  });
}

function upsetsLinter({ range, text }: Edit, rules: string, file: SourceFile): boolean {
  const statement = statementOf(nodeAt(file.sourceCode.ast, range[0]));
  const replacesStatement = range[0] <= statement.range[0] && range[1] >= statement.range[1] - 1;
  const addsLines = text.split("\n").length > file.text.slice(...range).split("\n").length;
  return replacesStatement || addsLines || AGAINST_OLD_CODE.test(rules.replace(/\s--[^]*/, ""));
}

/** The variables and functions that infer their types from the new code. */
function namesTypedBy(splice: Splice): string[] {
  const text = newTextOf(splice);
  const declared = Array.from(
    text.matchAll(/\b(?:const|let|var)\s([^=:]+)=/g),
    ([, names]) => names,
  );
  const places = splice.edits.map(({ range }) => nodeAt(splice.file.sourceCode.ast, range[0]));
  const holders = places.flatMap((place) => {
    const [runner, statement] = [runnerOf(place), statementOf(place)];
    const isResult =
      isFunction(runner) &&
      !runner.returnType &&
      (statement.type === Syntax.ReturnStatement || /^return\b/.test(text));
    return [place, ...ancestorsOf(place)].flatMap((node) => {
      const isHeld = isResult || statementOf(node) === statement;
      const isNamed =
        node.type === Syntax.FunctionDeclaration || node.type === Syntax.VariableDeclarator;
      return isHeld && isNamed && node.id && !node.id.typeAnnotation ? [textOf(node.id)] : [];
    });
  });
  return wordsOf([...declared, ...holders].join());
}

/** Whether the error that it expects may come from the type of one of these names. */
function expectsErrorOf(
  { comment, line }: Suppression,
  names: readonly string[],
  site: Node,
  { file, edits }: Splice,
): boolean {
  if (!/@ts-expect-error|\$FlowExpectedError/.test(comment.value)) return false;
  const isEdited = ({ range: [start] }: Node): boolean =>
    edits.some(({ range }) => range[0] <= start && start < range[1]);
  return wordsOf(file.text.slice(...line)).some((word) => {
    if (!names.includes(word)) return false;
    const variable = findVariable(word, nodeAt(file.sourceCode.ast, line[0]));
    return variable === findVariable(word, site) || variable?.identifiers.some(isEdited);
  });
}
