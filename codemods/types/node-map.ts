import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";

import { lastStartingBy } from "../engine/edits";

function childAt(parent: ts.Node, offset: number): ts.Node | undefined {
  const holding = (node?: ts.Node): ts.Node | undefined =>
    node && node.pos <= offset && offset < node.end ? node : undefined;
  return ts.forEachChild(parent, holding, (list) =>
    holding(lastStartingBy(list, offset, ({ pos }) => pos)),
  );
}

/**
 * The TypeScript node for an ESTree node of the same text: the innermost that covers it. Going by
 * position lets any parser's tree be typed, and the program wait until a rule asks for it.
 */
export function counterpartOf(node: TSESTree.Node, file: ts.SourceFile): ts.Node {
  const [start] = node.range;
  // In ESTree a declared name's range takes in its annotation.
  const isName = (node.type as string) === "Identifier";
  const end = isName ? start + 1 : node.range[1];
  let current: ts.Node = file;
  for (let child; (child = childAt(current, start)) && end <= child.end;) current = child;
  return current;
}
