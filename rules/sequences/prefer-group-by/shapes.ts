// Which helper a body amounts to, going by what it does with a new key and with one that it has met.
import { hasSideEffect, isRepeatable } from "../../core/evidence";
import { isSameExpression } from "../../core/matching/expressions";
import { labelOf, type Node } from "../../core/matching/nodes";
import { Round, type Collections } from "./round";
import type { Given, Value } from "./values";

export interface Shape {
  readonly helper: "groupBy" | "countBy" | "keyBy" | "uniqueBy";
  readonly key: Node;
  readonly value: Node | undefined;
  readonly rounds: readonly [miss: Round, hit: Round];
}

export function matchMapShape(
  fold: Node,
  body: readonly Node[],
  collections: Collections,
): Shape | undefined {
  const play = (stored: Value): Round | undefined => Round.play(fold, body, collections, stored);
  const miss = play(undefined);
  if (!miss) return undefined;
  if (miss.stored === 1) {
    const hit = play({ kind: "count", added: 0 });
    const count = hit?.stored;
    const isCounted = typeof count === "object" && count?.kind === "count" && count.added === 1;
    return hit && isCounted ? shapeOf("countBy", [miss, hit], []) : undefined;
  }
  const hit = play({ kind: "group", hasOld: true, items: [] });
  const [first, next] = [miss.stored, hit?.stored];
  if (!hit || typeof first !== "object" || typeof next !== "object") return undefined;
  if (first?.kind === "given" && next?.kind === "given" && first.role !== "key") {
    // The value that is replaced may be falsy, so the body must not look at it.
    if (first.node !== next.node || miss.lookups > 1) return undefined;
    first.role = next.role = "value";
    return shapeOf("keyBy", [miss, hit], [first, next]);
  }
  if (first?.kind !== "group" || next?.kind !== "group" || !next.hasOld) return undefined;
  return first.items.length === 1 && next.items.length === 1
    ? shapeOf("groupBy", [miss, hit], [...first.items, ...next.items])
    : undefined;
}

/** The key goes into a Set, and only a new one puts an item into the output, if there is one. */
export function matchSetShape(
  fold: Node,
  body: readonly Node[],
  collections: Collections,
): Shape | undefined {
  const [miss, hit] = [undefined, true].map((stored) =>
    Round.play(fold, body, collections, stored),
  );
  if (miss?.stored !== true || hit?.stored !== true || hit.output.items.length > 0)
    return undefined;
  return miss.output.items.length === (collections.output ? 1 : 0)
    ? shapeOf("uniqueBy", [miss, hit], miss.output.items)
    : undefined;
}

/** Each round evaluates nothing of the user's but one key, and once the value that it stores. */
function shapeOf(
  helper: Shape["helper"],
  rounds: Shape["rounds"],
  values: readonly Given[],
): Shape | undefined {
  const evaluated = rounds.flatMap((round) => round.evaluated);
  const keys = evaluated.filter(({ role }) => role === "key");
  const [key, value] = [keys[0]?.node, values[0]?.node];
  const areAll = (some: readonly Given[], first: Node | undefined): boolean =>
    some.every(({ node }) => first && (node === first || isSameExpression(node, first)));
  const isPlain = evaluated.length === keys.length + values.length;
  return key && isPlain && areAll(keys, key) && areAll(values, value)
    ? { helper, key, value, rounds }
    : undefined;
}

/** A helper evaluates the key once, and then the value. Undefined if that makes a difference. */
export function ifEvaluatedOnce({ key, value, rounds }: Shape): string[] | undefined {
  const orders = rounds.map(({ evaluated }) => evaluated.map(({ role }) => role).join(" "));
  const repeatable = orders.some((order) => /key.*key/.test(order)) ? isRepeatable(key) : "yes";
  const isReordered = value && orders.some((order) => order.includes("value key"));
  const effects = isReordered ? [key, value].map(hasSideEffect) : [];
  if (repeatable === "no" || effects.includes("yes")) return undefined;
  return [
    ...(repeatable === "yes"
      ? []
      : [
          `\`${labelOf(key)}\` is evaluated once, so it must hold no object whose conversion has an effect`,
        ]),
    ...(effects.includes("unknown")
      ? ["the key now comes before the value, so neither may affect the other"]
      : []),
  ];
}
