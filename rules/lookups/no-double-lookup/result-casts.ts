// The casts and `!` that the old code put on what it found must go on the new call, and may need
// adjusting: that call never gives a miss.
import { declaredValues, isValueType, NULLISH, possibleKinds } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Piece } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { castRange, isCast, ownRange } from "../../core/matching/casts";
import { isWrapper, Syntax, textOf, unwrap, wrapped, type Node } from "../../core/matching/nodes";
import { feedsOwnMap } from "./narrowing";

const OR_UNDEFINED = /\s*\|\s*undefined(?=[\s)]*$)|(?<=^\W*(?:as\s+)?)undefined\s*\|\s*/;

export function withoutUndefined(type: string): string {
  return type.replace(OR_UNDEFINED, "");
}

export function mayBeDeclaredNullish(map: Node): boolean {
  return (possibleKinds(declaredValues(map)) & NULLISH) !== 0;
}

/** Whether a cast of what was found says more than that it is one of the map's values, or ends a cycle of inference. */
export function isRetyped(found: Node, map: Node): boolean {
  if (!isCast(found)) return false;
  const cast = wrapped(found);
  const isLoneCast =
    (cast.type === Syntax.TSAsExpression || cast.type === Syntax.TSTypeAssertion) &&
    !isWrapper(cast.expression);
  return (
    !isLoneCast ||
    !isValueType(map, withoutUndefined(textOf(cast.typeAnnotation))) ||
    feedsOwnMap(found, map)
  );
}

/** Whether the casts on a found value can be carried over. A comment is never edited. */
export function canRecast(found: Node): boolean {
  const [before, after] = textAround(found);
  return !/\b(?:undefined|void)\b|[?=]\}|\{\?/.test(before + withoutUndefined(after));
}

/** The text of the casts on either side of an expression. */
export function textAround(found: Node): [before: string, after: string] {
  if (!isCast(found)) return ["", ""];
  const { text } = fileOf(found);
  const [before, after] = rangesAround(found);
  return [text.slice(...before), text.slice(...after)];
}

/** The pieces, inside the casts that `found` is in. */
export function recast(writer: Writer, map: Node, found: Node, pieces: readonly Piece[]): Piece[] {
  if (!isCast(found)) {
    const isAsserted = wrapped(found) !== unwrap(found);
    return isAsserted && mayBeDeclaredNullish(map) ? [...pieces, "!"] : [...pieces];
  }
  if (!isRetyped(found, map)) return [...pieces];
  const [before, after] = rangesAround(found);
  return [writer.keepRange(before), ...pieces, withoutUndefined(writer.keepRange(after))];
}

function rangesAround(found: Node): [[number, number], [number, number]] {
  const [inner, outer] = [
    ownRange(unwrap(found)),
    castRange(wrapped(found)) ?? ownRange(wrapped(found)),
  ];
  return [
    [outer[0], inner[0]],
    [inner[1], outer[1]],
  ];
}
