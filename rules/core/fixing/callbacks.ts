import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isCast } from "../matching/casts";
import { Syntax, textOf, type FunctionNode, type Node } from "../matching/nodes";
import { mentions, variableOf } from "../matching/scopes";
import type { Arrow } from "./layout";
import type { Writer } from "./writer";

type Token = TSESTree.Token;

/** Whether the callback's body would mean the same in a plain arrow function. */
export function isPlainCallback(node: Node): node is FunctionNode {
  const isOwnScope = node.type === Syntax.FunctionExpression;
  if (!isOwnScope && node.type !== Syntax.ArrowFunctionExpression) return false;
  const readsOwnScope =
    isOwnScope && (node.id || /\b(?:this|arguments|new\.target)\b/.test(textOf(node)));
  return !node.async && !node.generator && !node.typeParameters && !readsOwnScope;
}

/** `(item, index)` for an arrow function that gives `body`, up to the last name that it needs. */
export function headFor(writer: Writer, body: Node, names: readonly Node[]): string {
  const isUsed = (name: Node): boolean => {
    const variable = variableOf(name);
    return variable !== undefined && mentions(body, variable);
  };
  const written = names
    .slice(0, names.findLastIndex(isUsed) + 1)
    .map((name) => (isUsed(name) ? writer.keep(name) : textOf(name).replace(/^_?/, "_")));
  return `(${written.join(", ")})`;
}

/** A callback as it is written, in a form that can be laid out if it is a plain arrow function. */
export function keepCallback(writer: Writer, callback: Node): Arrow | string {
  const { sourceCode } = fileOf(callback);
  const isPlain =
    callback.type === Syntax.ArrowFunctionExpression &&
    sourceCode.getCommentsInside(callback).length === 0 &&
    !isCast(callback);
  if (!isPlain) return writer.keep(callback);
  const arrow = sourceCode.getTokenBefore(callback.body, ({ value }) => value === "=>") as Token;
  const head = writer.keepRange([callback.range[0], arrow.range[0]]).trimEnd();
  return writer.arrow(head, callback.body);
}

/** An inline callback as it is written, but with only this one of its parameters, or with none. */
export function withParameter(
  writer: Writer,
  callback: FunctionNode,
  kept: Node | undefined,
): Arrow | string {
  const { sourceCode } = fileOf(callback);
  const { params, body, typeParameters, range } = callback;
  const open = sourceCode.getFirstToken(
    callback,
    (token) => token.value === "(" && token.range[0] >= (typeParameters?.range[1] ?? 0),
  );
  const [first, last] = [params[0], params.at(-1)];
  const isBare = first !== undefined && (!open || open.range[0] > first.range[0]);
  const close = isBare
    ? last
    : sourceCode.getTokenAfter(last ?? (open as Token), ({ value }) => value === ")");
  const before = writer.keepRange([range[0], (isBare ? first : (open as Token)).range[0]]);
  const parameter = kept ? writer.keep(kept) : "";
  const head = before + (isBare && kept ? parameter : `(${parameter})`);
  const closeEnd = (close as Token).range[1];

  const arrow =
    callback.type === Syntax.ArrowFunctionExpression
      ? sourceCode.getTokenBefore(body, ({ value }) => value === "=>")
      : null;
  const hasLooseComments =
    arrow !== null &&
    sourceCode
      .getCommentsInside(callback)
      .some(
        (comment) =>
          comment.range[0] > closeEnd &&
          (comment.range[1] <= body.range[0] || comment.range[0] >= body.range[1]),
      );
  if (!arrow || hasLooseComments) return head + writer.keepRange([closeEnd, range[1]], callback);
  return writer.arrow(head + writer.keepRange([closeEnd, arrow.range[0]]).trimEnd(), body);
}
