// if (map.has(key)) map.get(key)!.run();  and, as a condition,  map.has(key) && map.get(key)!.ok
import { canHold, NULLISH } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { isChecked } from "../../core/loops/typing";
import { isCast } from "../../core/matching/casts";
import { isCondition } from "../../core/matching/expressions";
import {
  contains,
  descendantsOf,
  labelOf,
  Syntax,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { statementsOf } from "../../core/matching/statements";
import type { Lookup } from "./lookup";
import { mayBeDeclaredNullish } from "./result-casts";
import type { Site } from "./site";

/** `clause` is true on a hit. */
export function matchOptionalChain(
  clause: Node,
  { call, map, key }: Lookup,
): Pick<Site, "advice" | "title" | "write"> | undefined {
  const { sourceCode, text, isTypeScript, edition = Infinity } = fileOf(call);
  const found = wrapped(call);
  const chain = chainFrom(found);
  const next = sourceCode.getTokenAfter(found);
  // JavaScript that has no `?.` yet may have to run where there is none.
  const hasSyntax = edition >= 2020 && (isTypeScript || /\?\.[A-Za-z([]|\s\?\?\s/.test(text));
  if (!hasSyntax || chain === found || !next || isCast(call)) return undefined;
  if (isChecked(fileOf(call)) && readsPrivateName(chain, call)) return undefined;
  if (mayBeDeclaredNullish(map) || canHold(map, NULLISH) !== "no") return undefined;

  const link = next.value === "?." ? "" : next.value === "." ? "?" : "?.";
  const written = (writer: Writer): string =>
    writer.keepRange(chain.range, chain, [
      { range: [call.range[1], found.range[1]], text: "" },
      { range: [next.range[0], next.range[0]], text: link },
    ]);
  const site = (write: Site["write"]): ReturnType<typeof matchOptionalChain> => ({
    advice: `${labelOf(map)}.get(${labelOf(key)})?.…`,
    title: "Use ?.",
    write,
  });

  const [owner, user] = [clause.parent, chain.parent];
  const last = chain.type === Syntax.ChainExpression ? chain.expression : chain;
  const isWholeStatement = (statement: Node | undefined): boolean =>
    statement?.type === Syntax.ExpressionStatement && last.type === Syntax.CallExpression;
  if (owner?.type === Syntax.IfStatement) {
    const [only, another] = statementsOf(owner.consequent);
    if (owner.alternate || another || only !== user || !isWholeStatement(only)) return undefined;
    return site((writer) => {
      writer.replaceStatements(owner, owner, written(writer));
    });
  }
  const isJoined =
    user?.type === Syntax.LogicalExpression &&
    /^\s*&&\s*$/.test(text.slice(clause.range[1], chain.range[0]));
  if (!isJoined || !(isCondition(user) || isWholeStatement(user.parent))) return undefined;
  return site((writer) => {
    writer.replaceRange(clause, [clause.range[0], chain.range[1]], written(writer));
  });
}

/** TypeScript allows no `#name` in an optional chain. */
function readsPrivateName(chain: Node, get: Node): boolean {
  return descendantsOf(chain).some(
    (link) =>
      link.type === Syntax.MemberExpression &&
      link.property.type === Syntax.PrivateIdentifier &&
      contains(link.object, get),
  );
}

/** The run of property reads and calls on a value, up to any parenthesis, which would end a `?.`. */
function chainFrom(node: Node): Node {
  const { parent } = node;
  const isLink =
    parent?.range[0] === node.range[0] &&
    [
      Syntax.MemberExpression,
      Syntax.CallExpression,
      Syntax.TSNonNullExpression,
      Syntax.ChainExpression,
    ].includes(parent.type);
  return isLink ? chainFrom(parent) : node;
}
