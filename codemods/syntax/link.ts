// Makes oxc's tree the one that ESLint's parsers give.
import type { TSESTree } from "@typescript-eslint/utils";

import { type Child, type Node, Syntax } from "../../rules/core/matching/nodes";
import { type Lines, Location } from "./lines";
import { visitorKeys } from "./oxc";

/** Where one of these is missing, oxc has `null` and typescript-eslint `undefined`. */
const OPTIONAL = new Set([
  ...["typeAnnotation", "typeArguments", "typeParameters", "superTypeArguments", "returnType"],
  ...["constraint", "default", "initializer"],
]);

/** Copied, since V8 is slow to iterate a frozen array. */
const KEYS = new Map(Object.entries(visitorKeys).map(([type, keys = []]) => [type, [...keys]]));

/** Gives each node its `parent` and `loc`. */
export function link(node: Node, lines: Lines): void {
  if (node.type === Syntax.TemplateLiteral) widenTexts(node);
  node.loc = new Location(node.range, lines);
  const children = node as unknown as Record<string, Child>;
  for (const key of KEYS.get(node.type) ?? []) {
    const child = children[key];
    if (Array.isArray(child)) for (const item of child) adopt(node, item, lines);
    else if (child) adopt(node, child, lines);
    else if (child === null && OPTIONAL.has(key)) children[key] = undefined;
  }
}

function adopt(parent: Node, child: Node | null, lines: Lines): void {
  if (!child) return;
  child.parent = parent;
  link(child, lines);
}

/** In JavaScript, oxc leaves the marks around a template's texts out of their ranges. */
function widenTexts({ quasis, range }: TSESTree.TemplateLiteral): void {
  if (quasis[0]?.range[0] === range[0]) return;
  for (const text of quasis) text.range = [text.range[0] - 1, text.range[1] + (text.tail ? 1 : 2)];
}
