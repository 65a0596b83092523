// A loop or a `reduce` that builds one collection, and that one call could stand for.
import type { TSESTree } from "@typescript-eslint/utils";
import { canRecurse } from "../evidence";
import { fileOf } from "../file";
import { commentsIn } from "../fixing/comments";
import type { Piece } from "../fixing/layout";
import type { Writer } from "../fixing/writer";
import { isCast } from "../matching/casts";
import { jsdocOf } from "../matching/jsdoc";
import { contains, isFunction, runnerOf, Syntax, textOf, type Node } from "../matching/nodes";
import { usesOf, variableOf, type Variable } from "../matching/scopes";
import { returnedBy, siblingOf, statementsOf } from "../matching/statements";
import { ifLeftUnused, isUnseenUntilFull, matchFilled } from "./filled";
import { constructedType, matchReduction, typedDestinationOf } from "./reduction";
import { ifItemIsInferred, isChecked } from "./typing";
import { ifVisitedByMethod, isNamed, matchWalk, type Walk } from "./walk";

export interface Fold extends Walk {
  readonly node: Node;
  /** What the callback of a `reduce` is given, and must give back. */
  readonly accumulator?: Variable;
  /** The collection that a name in the body stands for, if it starts with this fold. */
  readonly resultAt: (name: Node) => Result | undefined;
}

export interface Result {
  readonly variable: Variable;
  readonly init: Node;
  /** The type that it is declared with, and keeps when `write` replaces the fold. */
  readonly type: string | undefined;
  /** Whether nothing but the body, which also runs `code`, sees it before it is full. */
  readonly isUnseen: (code: readonly Node[]) => boolean;
  readonly write: (writer: Writer, value: Piece) => void;
}

export function matchLoopFold(node: Node): Fold | undefined {
  const walk = matchWalk(node);
  return walk && { ...walk, node, resultAt: (name) => filledBy(node, walk.body, name) };
}

function filledBy(loop: Node, body: readonly Node[], name: Node): Result | undefined {
  const filled = matchFilled(name, loop);
  if (!filled) return undefined;
  const { variable, declarator, init } = filled;
  // A collection that nothing reads is not worth a rewrite.
  if (ifLeftUnused(filled, loop).length > 0) return undefined;
  const { kind, declarations } = declarator.parent;
  if (declarations.length > 1 || kind.endsWith("using")) return undefined;
  const type = filled.type ?? constructedType(init);
  const filling = usesOf(variable).filter((use) => body.some((part) => contains(part, use)));
  return {
    variable,
    init,
    type,
    isUnseen: (code) => isUnseenUntilFull(filled, loop, filling, code),
    write(writer, value) {
      const exit = soleReturnOf(variable, loop, type);
      if (exit) {
        writer.replaceStatements(loop, exit, "return ", value);
        writer.remove(declarator.parent);
        return;
      }
      const { isTypeScript } = fileOf(loop);
      const jsdoc = type && !isTypeScript ? jsdocOf(declarator) : undefined;
      const comment = jsdoc ? `${writer.keepRange(jsdoc.range)}\n` : "";
      const annotation = type && isTypeScript ? `: ${type}` : "";
      writer.replaceStatements(
        loop,
        loop,
        `${comment}${kind} ${variable.name}${annotation} = `,
        value,
      );
      writer.remove(declarator.parent);
    },
  };
}

/** The `return` below the loop, if the variable serves for nothing else, not even for its type. */
function soleReturnOf(variable: Variable, loop: Node, type: string | undefined): Node | undefined {
  const [exit, owner] = [siblingOf(loop, 1), runnerOf(loop)];
  const result = returnedBy(exit);
  if (!exit || result?.type !== Syntax.Identifier || isCast(result)) return undefined;
  const declared = isFunction(owner) ? owner.returnType?.typeAnnotation : undefined;
  return variableOf(result) === variable &&
    usesOf(variable).every((use) => use === result || contains(loop, use)) &&
    type === (declared && textOf(declared)) &&
    commentsIn(fileOf(loop), [loop.range[1], exit.range[1]]).length === 0
    ? exit
    : undefined;
}

export function matchReduceFold(node: TSESTree.CallExpression): Fold | undefined {
  const reduction = matchReduction(node);
  if (!reduction?.item || reduction.isOptional) return undefined;
  const { source, item, index, accumulator, callback, seed } = reduction;
  const resultAt = (name: Node): Result | undefined => {
    if (variableOf(name) !== accumulator) return undefined;
    const destination = typedDestinationOf(reduction);
    const write: Result["write"] = (writer, value) => {
      if (destination) destination.write(writer, value);
      else writer.replace(node, value);
    };
    return {
      variable: accumulator,
      init: seed,
      type: destination?.type,
      isUnseen: () => true,
      write,
    };
  };
  return {
    node,
    source,
    item,
    index,
    accumulator,
    resultAt,
    isItem: isNamed(item),
    body: statementsOf(callback.body),
    changes: (code, subject) => ifVisitedByMethod(source, code, subject),
  };
}

/** What must hold for a helper that is given `code` as callbacks to do the fold's work. Undefined if it would not. */
export function ifFoldedByHelper(
  { node, source, changes }: Pick<Fold, "node" | "source" | "changes">,
  code: readonly Node[],
): string[] | undefined {
  const visiting = changes(code, "the body");
  if (!visiting) return undefined;
  // `forEach` and `reduce` took the same two frames that a helper and its callback do.
  const deepens = code.some(
    (part) => runnerOf(part) === runnerOf(node) && canRecurse(part) === "yes",
  );
  const isDescribed = commentsIn(fileOf(node), node.range).some(
    ({ range, value }) =>
      !/@type\b/.test(value) &&
      ![source, ...code].some((part) => part.range[0] < range[0] && range[1] < part.range[1]),
  );
  return [
    ...(visiting.length > 0 || !isChecked(fileOf(node)) ? visiting : ifItemIsInferred(source)),
    ...(deepens ? ["the body recurses, and each level takes two more stack frames"] : []),
    ...(isDescribed ? ["a comment in the body may speak of code that is gone"] : []),
  ];
}
