// Turns a `reduce` into another method of the array, whose callback has no accumulator.
import { fileOf } from "../../core/file";
import { arrowOf } from "../../core/fixing/arrows";
import type { Arrow, Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import type { Reduction } from "../../core/loops/reduction";
import { headAsIn } from "../../core/loops/selectors";
import { Syntax, type Node } from "../../core/matching/nodes";
import { soleResultOf } from "../../core/matching/statements";
import type { Copy } from "./copy";

/** What the callback now gives in a copy's place: the node that it is laid out like, and its text. */
type Results = (copy: Copy) => readonly [Node, string];

export function rewrite(
  writer: Writer,
  reduction: Reduction,
  method: string,
  copies: readonly Copy[],
  resultOf: Results,
): void {
  const arrow = soleArrowOf(writer, reduction, copies, resultOf);
  if (arrow) replaceCall(writer, reduction, { callee: method, args: [arrow] });
  else editCallback(writer, reduction, method, copies, resultOf);
}

/** From the method's name on, so that a chain keeps its lines. */
export function replaceCall(writer: Writer, { node, callee }: Reduction, call: Call): void {
  writer.replaceRange(node, [callee.property.range[0], node.range[1]], call);
}

/** The new callback, if the old one does nothing but give a copy. */
export function soleArrowOf(
  writer: Writer,
  { callback }: Reduction,
  [copy]: readonly Copy[],
  resultOf: Results,
): Arrow | undefined {
  if (!copy || soleResultOf(callback) !== copy.node) return undefined;
  const names = callback.params.slice(1).map((name) => writer.keepRange(name.range));
  const head = headAsIn(fileOf(callback), `(${names.join(", ")})`);
  const [like, text] = resultOf(copy);
  return like === copy.node
    ? { head, body: text, bodyKind: "bracket" }
    : arrowOf(head, like, text, []);
}

/** Leaves the callback where it is, and the call's closing parenthesis. */
export function editCallback(
  writer: Writer,
  { node, callee, callback, item }: Reduction,
  method: string,
  copies: readonly Copy[],
  resultOf: Results,
): void {
  const { text } = fileOf(node);
  const { params, returnType, body } = callback;
  writer.replaceRange(
    node,
    [callee.property.range[0], (node.typeArguments ?? callee.property).range[1]],
    method,
  );
  writer.replaceRange(node, [(params[0] as Node).range[0], (item as Node).range[0]], "");
  if (returnType) writer.replaceRange(node, returnType.range, "");
  for (const copy of copies) {
    const [, result] = resultOf(copy);
    const startsBody = body.type !== Syntax.BlockStatement && body.range[0] === copy.node.range[0];
    writer.replace(copy.node, startsBody && result.startsWith("{") ? `(${result})` : result);
  }
  // Arguments that have lines of their own keep the last comma and line break.
  const seedEnd = (node.arguments[1] as Node).range[1];
  const [callbackEnd, close] = [callback.range[1], node.range[1] - 1];
  const isPlain =
    /^\s*,/.test(text.slice(callbackEnd, close)) && /^[\s,]*$/.test(text.slice(seedEnd, close));
  const parentheses = /^[\s)]*\)/.exec(text.slice(callbackEnd, close))?.[0] ?? "";
  writer.replaceRange(node, [callbackEnd + parentheses.length, isPlain ? seedEnd : close], "");
}
