// A `"use strict"` below other code does nothing, until a fix makes it the first statement.
import { fileOf } from "../file";
import { runnerOf, Syntax, type Node } from "../matching/nodes";
import { visitHolders } from "../matching/offsets";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";

export function ifDirectiveMayWake(site: Node): string[] {
  const runners = runnersOfIdleDirectives(fileOf(site));
  return runners.size > 0 && runners.has(runnerOf(site))
    ? ['a misplaced "use strict" may take effect']
    : [];
}

const runnersOfIdleDirectives = perFile((file): ReadonlySet<Node> => {
  const runners = new Set<Node>();
  visitHolders(file.sourceCode.ast, offsetsOf(/["']use strict["']/g, file), (node) => {
    const { parent } = node;
    if (
      node.type === Syntax.Literal &&
      parent?.type === Syntax.ExpressionStatement &&
      !parent.directive
    )
      runners.add(runnerOf(node));
  });
  return runners;
});
