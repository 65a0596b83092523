import type { TSESTree } from "@typescript-eslint/utils";
import { Syntax, type FunctionNode, type Node } from "../matching/nodes";
import { fileOf } from "../source-file";
import type { Arrow } from "./layout";
import type { Writer } from "./writer";

type Token = TSESTree.Token;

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
