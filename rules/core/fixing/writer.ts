import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { localNameFor } from "../importing/runtime-imports";
import { castRange, ownRange, parenthesesAround } from "../matching/casts";
import { ancestorsOf, consumerOf, contains, Syntax, wrapped, type Node } from "../matching/nodes";
import { siblingOf, statementOf } from "../matching/statements";
import { arrowOf } from "./arrows";
import { roomAbove } from "./comments";
import { ifIteratedByIndex, ifLibraryIsTooOld, wouldCompile } from "./compilers";
import { placeComments } from "./displaced-comments";
import { ifExportLosesType } from "./isolated-declarations";
import { layOut, type Arrow, type Call, type Piece } from "./layout";
import { continuesStatement, needsParentheses, startsConstructor, type Slot } from "./precedence";
import {
  canHoldSnippets,
  firstLineOf,
  placeSnippet,
  snippetOf,
  withCastOnOneLine,
} from "./snippets";
import type { Splice } from "./splice";
import { ifCommentGoesStale } from "./stale-comments";
import {
  isTerminated,
  removalOf,
  runsOn,
  statementRange,
  withoutBlankFirstLines,
} from "./statement-ranges";
import { ifConstantStartsToUpdate, ifMarkupStartsToUpdate } from "./static-markup";
import { upsetsSuppression } from "./suppressions";
import {
  covers,
  indentAt,
  indentUnitOf,
  lineStartAt,
  restOfLine,
  semicolonIn,
  type Edit,
  type Range,
} from "./text";
import { droppedNames } from "./unused-names";

/** What a rule wrote, ready to apply. */
export interface Writing {
  readonly edits: readonly Edit[];
  /** The runtime exports that it calls, and those of them that the file must import. */
  readonly helpers: readonly string[];
  readonly missing: readonly string[];
  /** Mentions that it removes, of names whose declarations go with the last one. */
  readonly released: readonly Node[];
  /** What it changes in the program's behaviour, or may. None makes it safe. */
  readonly changes: readonly string[];
}

const LINE_WIDTHS = [80, 100, 120];

/**
 * A rule says through a Writer what the new code is. The Writer sees to parentheses, semicolons,
 * indentation, line ends and comments: one that is in no kept piece moves out of the statement.
 */
export class Writer {
  readonly #site: Node;
  readonly #file: SourceFile;
  readonly #edits: Edit[] = [];
  readonly #kept: Range[] = [];
  readonly #helpers = new Set<string>();
  readonly #missing = new Set<string>();
  readonly #released: Node[] = [];
  #anchor: Node | undefined;

  constructor(site: Node) {
    this.#site = site;
    this.#file = fileOf(site);
  }

  /** The local name of a runtime export, which is imported if need be. */
  helper(exported: string): string {
    const { name, isImported } = localNameFor(exported, this.#site);
    this.#helpers.add(exported);
    if (!isImported) this.#missing.add(exported);
    return name;
  }

  /** A call of a runtime export. Nodes among the arguments are kept as they are written. */
  call(exported: string, ...args: (Node | string | Arrow)[]): Call {
    const pieces = args.map((arg) =>
      typeof arg === "object" && "type" in arg ? this.keep(arg) : arg,
    );
    return { callee: this.helper(exported), args: pieces };
  }

  /** The node's source, with its comments and JSDoc casts, fit to stand in `slot`. */
  keep(node: Node, slot: Slot = "value"): string {
    const cast = castRange(node);
    const text = this.keepRange(cast ?? ownRange(node), node);
    return !cast && needsParentheses(node, slot) ? `(${text})` : text;
  }

  /** The source in a range, with any `edits`. Give a `node` if it may hold a multi-line string. */
  keepRange(range: Range, node?: Node, edits?: readonly Edit[]): string {
    this.#kept.push(range);
    return snippetOf(this.#file, range, node, edits);
  }

  /** `head => body`. Any `comments` go inside it, above a `return`. */
  arrow(head: string, body: Node, comments: readonly TSESTree.Comment[] = []): Arrow {
    return arrowOf(
      head,
      body,
      this.keep(body),
      comments.map(({ range }) => this.keepRange(range)),
    );
  }

  /** Replaces an expression. The new one must bind as tightly as its place needs. */
  replace(node: Node, ...pieces: Piece[]): void {
    // A long condition breaks at its operators, not inside one of its operands.
    const isOperand = consumerOf(node).type === Syntax.LogicalExpression;
    const laidOut = isOperand ? this.#flat(pieces) : pieces;
    const enclosed = startsConstructor(node) ? ["(", ...laidOut, ")"] : laidOut;
    this.#write(statementOf(node), ownRange(node), enclosed);
  }

  /** Adds an operator and an operand to the end of a condition. */
  appendOperand(condition: Node, ...pieces: Piece[]): void {
    const [, end] = condition.range;
    this.#write(statementOf(condition), [end, end], this.#flat(pieces));
  }

  /** Replaces an expression and the casts around it, which the new one has no need of. */
  replaceWithCasts(node: Node, text: string): void {
    const outer = wrapped(node);
    const isOperand = consumerOf(node).type === Syntax.MemberExpression;
    const range =
      castRange(outer) ??
      (isOperand ? parenthesesAround(outer)[0]?.range : undefined) ??
      ownRange(outer);
    this.dropCasts(node);
    this.#write(statementOf(node), range, [text]);
  }

  /** Lets the comments of the JSDoc casts around a node go with the code that holds it. */
  dropCasts(node: Node): void {
    for (const { cast } of parenthesesAround(node)) if (cast) this.#kept.push(cast.range);
  }

  /** Replaces a part of the statement that `within` is in. */
  replaceRange(within: Node, range: Range, ...pieces: Piece[]): void {
    this.#write(statementOf(within), range, pieces);
  }

  /** Replaces a run of statements with one. */
  replaceStatements(first: Node, last: Node, ...pieces: Piece[]): void {
    const range: Range = [statementRange(first)[0], statementRange(last)[1]];
    const old = this.#file.text.slice(...range);
    const wantsSemicolon = /;\s*(?:$|\/[/*]|})/m.test(old) || runsOn(last);
    this.#write(first, range, [...pieces, wantsSemicolon ? ";" : ""]);
  }

  /** Adds a statement above this one, and above the comments that are bound to it. */
  insertBefore(statement: Node, ...pieces: Piece[]): void {
    const file = this.#file;
    const start = roomAbove(statement);
    const end = continuesStatement(file.text.slice(start, start + 500)) ? ";" : semicolonIn(file);
    this.#write(statement, [start, start], [...pieces, `${end}\n`]);
  }

  /** Removes a statement. Its comments move above the first statement that was changed. */
  remove(statement: Node): void {
    this.#edits.push(removalOf(statement));
  }

  /** Notes that this mention of an imported name is gone: the import goes with the last one. */
  release(name: Node): void {
    this.#released.push(name);
  }

  /** Nothing, if the edits would lose a comment, change what one applies to, or not compile. */
  finish(): Writing | undefined {
    const file = this.#file;
    const anchor = this.#anchor;
    if (!anchor) throw new Error("primkit: a rewrite must replace something");
    const splice: Splice = { file, edits: this.#edits, kept: this.#kept };
    const comments = placeComments(splice, anchor);
    if (
      !comments ||
      upsetsSuppression(splice, this.#site) ||
      leavesDecorator(splice, this.#site) ||
      !wouldCompile(splice, this.#helpers.size > 0) ||
      !this.#kept.every((range) => canHoldSnippets(file.text.slice(...range)))
    ) {
      return undefined;
    }
    const { released, unused } = droppedNames(splice, this.#released);
    return {
      edits: withoutBlankFirstLines(file, [...comments, ...this.#edits]),
      helpers: [...this.#helpers],
      missing: [...this.#missing],
      released,
      changes: [
        ...ifIteratedByIndex(splice, this.#site),
        ...ifLibraryIsTooOld(splice, this.#helpers),
        ...ifMarkupStartsToUpdate(this.#site, this.#helpers.size > 0),
        ...ifConstantStartsToUpdate(splice),
        ...ifExportLosesType(splice),
        ...ifCommentGoesStale(splice, anchor),
        ...unused.map((name) => `\`${name}\` is left unused`),
      ],
    };
  }

  #flat(pieces: readonly Piece[]): string[] {
    return pieces.map((piece) =>
      typeof piece === "string" ? piece : layOut(this.#file, piece, Infinity, Infinity),
    );
  }

  #write(statement: Node, range: Range, pieces: readonly Piece[]): void {
    const file = this.#file;
    const [start, end] = range;
    let text = this.#layOut(range, pieces);
    const isReturned = statement.type === Syntax.ReturnStatement || text.startsWith("return ");
    if (isReturned && start !== end) text = withCastOnOneLine(text);
    const previous = siblingOf(statement, -1);
    const startsStatement = start <= statement.range[0];
    if (
      startsStatement &&
      previous &&
      !isTerminated(previous) &&
      continuesStatement(text || file.text.slice(end, end + 500))
    )
      text = `;${text}`;
    if (/[\w$]/.test(file.text.charAt(start - 1)) && /^[\w$]/.test(text)) text = ` ${text}`;
    this.#edits.push({ range, text: placeSnippet(file, text, start) });
    if (!this.#anchor || statement.range[0] < this.#anchor.range[0]) this.#anchor = statement;
  }

  #layOut([start, end]: Range, pieces: readonly Piece[]): string {
    const file = this.#file;
    const columns = (text: string): number => text.replaceAll("\t", "  ").length;
    const [before, [after]] = [
      file.text.slice(lineStartAt(file, start), start),
      restOfLine(file, end),
    ];
    // The site's own lines show how wide this project lets them be.
    const longest = Math.max(
      ...(before + file.text.slice(start, end) + after).split(/\r?\n/).map(columns),
    );
    const limit = LINE_WIDTHS.find((each) => longest <= each) ?? Infinity;
    const width = isInTemplateLine(this.#site, start) ? Infinity : limit;
    const fullRoom = width - columns(indentAt(file, start) + indentUnitOf(file));
    return pieces.reduce<string>((written, piece, index) => {
      if (typeof piece === "string") return written + piece;
      const rest =
        pieces
          .slice(index + 1)
          .filter((other) => typeof other === "string")
          .join("") + after.replace(/\s*\/\/.*/, "");
      // What follows a bracket can break onto lines of its own.
      const tail = /^[^([{]*.?/.exec(firstLineOf(rest))?.[0] ?? "";
      const line = (before + written).split("\n").at(-1) ?? "";
      const indent = written.includes("\n") ? indentAt(file, start) : "";
      return written + layOut(file, piece, width - columns(indent + line + tail), fullRoom);
    }, "");
  }
}

/** A decorator above an `export` is outside its statement's range, by which rules judge what may move. */
function leavesDecorator({ edits }: Splice, site: Node): boolean {
  if (contains(statementOf(site), site)) return false;
  const decorator = ancestorsOf(site).find(({ type }) => type === Syntax.Decorator);
  return (
    decorator !== undefined &&
    edits.some(({ range }) => range[0] === decorator.range[0] || !covers(decorator.range, range))
  );
}

/** Prettier breaks no line inside `${…}`, unless the author has. */
function isInTemplateLine(site: Node, offset: number): boolean {
  return ancestorsOf(site).some(
    (node) =>
      node.type === Syntax.TemplateLiteral &&
      node.quasis.some(
        ({ range, loc }, index) =>
          range[1] <= offset &&
          offset < (node.quasis[index + 1]?.range[1] ?? 0) &&
          loc.end.line === node.quasis[index + 1]?.loc.start.line,
      ),
  );
}
