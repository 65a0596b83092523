// const list = map.get(key); const item = X; if (list) list.push(item); else map.set(key, [item]);
import { canBe, isPlainRead, NULLISH } from "../../core/evidence";
import { Syntax, type Node } from "../../core/matching/nodes";
import { mentions } from "../../core/matching/scopes";
import { siblingOf, statementsAfter } from "../../core/matching/statements";
import { matchAppendOrStart } from "./append";
import { matchCountOrStart } from "./count";
import { keepsEntry } from "./hits";
import { matchProbe, mayHoldGet } from "./probe";
import type { Site } from "./site";

const MOST_DECLARATIONS = 3;

/** The `get` moves down to its test, past constants that cannot tell. */
export function matchPastDeclarations(statement: Node): Site | undefined {
  for (let gap = 1; gap <= MOST_DECLARATIONS; gap++) {
    const above = siblingOf(statement, -gap);
    if (above?.type !== Syntax.VariableDeclaration || above.kind !== "const") return undefined;
    const site = mayHoldGet(siblingOf(above, -1)) ? matchAcross(statement, gap) : undefined;
    if (site) return site;
  }
  return undefined;
}

function matchAcross(statement: Node, gap: number): Site | undefined {
  const probe = matchProbe(statement, gap);
  if (!probe?.binding?.keyword) return undefined;
  const { binding, lookup } = probe;
  const moved = { ...probe, first: statement };
  const site = matchAppendOrStart(moved) ?? matchCountOrStart(moved);
  const between = statementsAfter(binding.statement, gap);
  // A `get` that may throw would do so after the constants, and not before.
  const canMove =
    site !== undefined &&
    !between.some((each) => mentions(each, binding.variable)) &&
    [lookup.map, lookup.key].every(isPlainRead) &&
    canBe(lookup.map, NULLISH) === "no" &&
    keepsEntry(between, lookup);
  if (!canMove) return undefined;
  return {
    ...site,
    isNewShape: true,
    write(writer) {
      site.write(writer);
      writer.remove(binding.statement);
    },
  };
}
