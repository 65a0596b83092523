import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../file";
import { localNameFor } from "../importing/runtime-imports";
import { castRange, isCastComment, ownRange } from "../matching/casts";
import { consumerOf, Syntax, type Node } from "../matching/nodes";
import { siblingOf, statementOf } from "../matching/statements";
import { arrowOf } from "./arrows";
import { commentsIn, isLineDirective, isMovable, roomAbove } from "./comments";
import { layOut, type Arrow, type Call, type Piece } from "./layout";
import { continuesStatement, needsParentheses, type Slot } from "./precedence";
import { canHoldSnippets, firstLineOf, placeSnippet, snippetOf } from "./snippets";
import { isTerminated, removalOf, runsOn, statementRange } from "./statement-ranges";
import {
  covers,
  indentAt,
  indentUnitOf,
  insertAt,
  lineStartAt,
  restOfLine,
  type Edit,
  type Range,
} from "./text";

/** What a rule wrote, ready to apply. */
export interface Writing {
  readonly edits: readonly Edit[];
  /** The runtime exports that it calls, and those of them that the file must import. */
  readonly helpers: readonly string[];
  readonly missing: readonly string[];
  /** Mentions of imported names that it removes. */
  readonly released: readonly Node[];
}

const LINE_WIDTHS = [80, 100, 120];

/**
 * A rule says through a Writer what the new code is. The Writer sees to parentheses, semicolons,
 * indentation, line ends and comments: one that is in no kept piece moves above the statement.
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

  /** The source in a range. `node` is what it holds, if that may include a multi-line string. */
  keepRange(range: Range, node?: Node): string {
    this.#kept.push(range);
    return snippetOf(this.#file, range, node);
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
    const flat = (piece: Piece): string =>
      typeof piece === "string" ? piece : layOut(this.#file, piece, Infinity, Infinity);
    this.#write(statementOf(node), ownRange(node), isOperand ? pieces.map(flat) : pieces);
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

  /** Removes a statement. Its comments move above the first statement that was changed. */
  remove(statement: Node): void {
    this.#edits.push(removalOf(statement));
  }

  /** Notes that this mention of an imported name is gone: the import goes with the last one. */
  release(name: Node): void {
    this.#released.push(name);
  }

  /** Nothing, if the edits would lose a comment or change what one applies to. */
  finish(): Writing | undefined {
    const file = this.#file;
    const anchor = this.#anchor;
    if (!anchor) throw new Error("primkit: a rewrite must replace something");
    const touched = this.#edits.flatMap(({ range }) => commentsIn(file, range));
    const isKept = ({ range }: TSESTree.Comment): boolean =>
      this.#kept.some((kept) => covers(kept, range));
    // A receiver or key that is cast each time it is written needs its cast only once.
    const isRepeatedCast = (comment: TSESTree.Comment): boolean =>
      isCastComment(comment) &&
      commentsIn(file, this.#extent()).some(
        (other) => other.value === comment.value && (isKept(other) || !touched.includes(other)),
      );
    const displaced = touched.filter((comment) => !isKept(comment) && !isRepeatedCast(comment));
    const isSuppressed = this.#edits.some(({ range }) => isUnderTypeSuppression(file, range));
    if (
      isSuppressed ||
      !displaced.every(isMovable) ||
      !this.#kept.every((range) => canHoldSnippets(file.text.slice(...range)))
    ) {
      return undefined;
    }
    const offset = roomAbove(anchor);
    const notes = displaced
      .toSorted((a, b) => a.range[0] - b.range[0])
      .map(({ range }) => `${snippetOf(file, range)}\n`);
    return {
      edits: [
        ...(notes.length > 0 ? [insertAt(offset, placeSnippet(file, notes.join(""), offset))] : []),
        ...this.#edits,
      ],
      helpers: [...this.#helpers],
      missing: [...this.#missing],
      released: this.#released,
    };
  }

  #extent(): Range {
    const ranges = this.#edits.map(({ range }) => range);
    return [Math.min(...ranges.map(([start]) => start)), Math.max(...ranges.map(([, end]) => end))];
  }

  #write(statement: Node, range: Range, pieces: readonly Piece[]): void {
    const file = this.#file;
    const [start, end] = range;
    let text = this.#layOut(range, pieces);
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
    const width = LINE_WIDTHS.find((limit) => longest <= limit) ?? Infinity;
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

/** A `@ts-expect-error` covers one line, and the error that it hides may move or vanish. */
function isUnderTypeSuppression(file: SourceFile, [start]: Range): boolean {
  const lineStart = lineStartAt(file, start);
  const above = commentsIn(file, [lineStartAt(file, Math.max(lineStart - 2, 0)), lineStart]);
  return above.some((comment) => isLineDirective(comment) && /@ts-|\$Flow/.test(comment.value));
}
