import { fileOf } from "../file";
import { Syntax, textOf, type Node } from "../matching/nodes";
import type { Arrow } from "./layout";
import { nested, withCastOnOneLine } from "./snippets";
import { semicolonIn, trailingCommaIn } from "./text";

/** An arrow function that gives `body`, whose snippet is `text`. */
export function arrowOf(
  head: string,
  body: Node,
  text: string,
  comments: readonly string[],
): Arrow {
  const file = fileOf(body);
  if (comments.length > 0) {
    const lines = [...comments, returnOf(body, text)];
    return { head, body: `{${nested(file, lines.join("\n"))}\n}`, bodyKind: "bracket" };
  }
  if (body.type === Syntax.BlockStatement || !text.startsWith("{")) {
    return {
      head,
      body: text,
      bodyKind: bodyKindOf(body, text),
      expandedBody: expanded(body, text),
    };
  }
  const bodyKind = body.type === Syntax.ObjectExpression ? "bracket" : "other";
  const literal = expanded(body, text);
  return { head, body: `(${text})`, bodyKind, expandedBody: literal && `(${literal})` };
}

/** The statement that returns `value`, whose snippet is `text`. */
export function returnOf(value: Node, text: string): string {
  const file = fileOf(value);
  const isChain = value.type === Syntax.BinaryExpression || value.type === Syntax.LogicalExpression;
  // Where it began a line, its other lines are not indented below it.
  const isFlush = isChain && /^[^\n]*(?<![([{])\n\S/.test(text);
  return `return ${isFlush ? `(${nested(file, text)}\n)` : withCastOnOneLine(text)}${semicolonIn(file)}`;
}

function expanded(body: Node, text: string): string | undefined {
  const file = fileOf(body);
  const isObject = body.type === Syntax.ObjectExpression;
  const entries = isObject
    ? body.properties
    : body.type === Syntax.ArrayExpression
      ? body.elements
      : [];
  const lines = entries.map((entry) => (entry ? textOf(entry) : ""));
  // Anything between the entries, such as a comment or a parenthesis, would be lost.
  const isPlain = !lines.includes("") && text.slice(1, -1).trim() === lines.join(", ");
  if (!isPlain || lines.length === 0 || /[\n\r]/.test(textOf(body))) return undefined;
  return `${text.charAt(0)}${nested(file, lines.join(",\n") + trailingCommaIn(file))}\n${text.slice(-1)}`;
}

function bodyKindOf(body: Node, text: string): Arrow["bodyKind"] {
  if (text.startsWith("/*")) return "other";
  switch (body.type) {
    case Syntax.ArrayExpression:
    case Syntax.BlockStatement:
    case Syntax.ObjectExpression:
    case Syntax.TemplateLiteral:
      return "bracket";
    case Syntax.CallExpression:
      return "call";
    case Syntax.ConditionalExpression:
      return "choice";
    case Syntax.JSXElement:
    case Syntax.JSXFragment:
      return "markup";
    default:
      return "other";
  }
}
