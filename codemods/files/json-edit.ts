import ts from "typescript";

import { applyEdits, type Edit } from "../engine/edits";

const keyOf = ({ name }: ts.PropertyAssignment): string =>
  ts.isStringLiteral(name) ? name.text : "";

function valueOf(object: ts.ObjectLiteralExpression, key: string): ts.Expression | undefined {
  return object.properties.filter(ts.isPropertyAssignment).find((each) => keyOf(each) === key)
    ?.initializer;
}

/** Sets a property, nested by `path`, in the manner of its neighbours. */
function setting(
  object: ts.ObjectLiteralExpression,
  file: ts.JsonSourceFile,
  [key = "", ...rest]: readonly string[],
  value: string,
  unit?: string,
): Edit {
  const properties = object.properties.filter(ts.isPropertyAssignment);
  const last = properties.at(-1);
  const gap = last ? file.text.slice(last.pos, last.getStart(file)) : "";
  const isNested = unit !== undefined;
  const indent = unit ?? /\n([ \t]*)$/.exec(gap)?.[1] ?? "";

  const existing = valueOf(object, key);
  const hasEntries = existing && ts.isObjectLiteralExpression(existing) && existing.properties[0];
  if (hasEntries && rest.length > 0) return setting(existing, file, rest, value, indent);

  const nested = rest.reduceRight<unknown>((inner, name) => ({ [name]: inner }), value);
  const json = JSON.stringify(nested, undefined, indent).replaceAll("\n", gap);
  if (existing) return { range: [existing.getStart(file), existing.end], text: json };

  const written = `${JSON.stringify(key)}: ${json}`;
  // Lists such as `dependencies` are kept in alphabetical order.
  const next = isNested ? properties.find((property) => keyOf(property) > key) : undefined;
  const offset = next?.getStart(file) ?? last?.end ?? object.getStart(file) + 1;
  const text = next ? `${written},${gap}` : last ? `,${gap}${written}` : written;
  return { range: [offset, offset], text };
}

function parsed(text: string): [ts.ObjectLiteralExpression, ts.JsonSourceFile] {
  const file = ts.parseJsonText("package.json", text);
  return [file.statements[0]?.expression as ts.ObjectLiteralExpression, file];
}

/** The text of a JSON object with one string set, and all else as it was. */
export function withProperty(text: string, path: readonly string[], value: string): string {
  return applyEdits(text, [setting(...parsed(text), path, value)]);
}

/** The text of a package.json with one more entry in its `files`, which it must have. */
export function withPublished(text: string, entry: string): string {
  const [root, file] = parsed(text);
  const list = valueOf(root, "files") as ts.ArrayLiteralExpression;
  const last = list.elements.at(-1);
  const gap = last ? `,${text.slice(last.pos, last.getStart(file)) || " "}` : "";
  const offset = last?.end ?? list.end - 1;
  return applyEdits(text, [{ range: [offset, offset], text: gap + JSON.stringify(entry) }]);
}
