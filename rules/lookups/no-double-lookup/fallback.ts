// map.has(key) ? map.get(key) : fallback
import type { TSESTree } from "@typescript-eslint/utils";
import {
  canBe,
  canHold,
  declaredValues,
  isTyped,
  maySubscribe,
  NULLISH,
  UNDEFINED,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Piece } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { isUndefined } from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import { labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { returnedBy } from "../../core/matching/statements";
import { dropMissHandling, isEmptiedLater, isTestedInVain, readsOf } from "./later-uses";
import { matchRepeat, type Lookup } from "./lookup";
import { lookupIn, matchPresenceTest, type Probe } from "./probe";
import { isRetyped, mayBeDeclaredNullish } from "./result-casts";
import { adviceFor, MAPS, type Site } from "./site";

type Place = (writer: Writer, ...pieces: Piece[]) => void;

export function matchFallback(node: TSESTree.ConditionalExpression): Site | undefined {
  const test = matchPresenceTest(node.test);
  const reading = test && lookupIn(test);
  if (reading?.missesOn !== 0) return undefined;
  const [found, fallback] = test?.isTrueOnHit
    ? [node.consequent, node.alternate]
    : [node.alternate, node.consequent];
  const { map } = reading.lookup;
  if (!matchRepeat(reading.lookup, found, "get")) return undefined;
  const losesUndefined = dropsUndefined(found, fallback);
  if (losesUndefined && isEmptiedLater(node)) return undefined;
  const isPresent =
    losesUndefined &&
    fileOf(node).isTypeScript &&
    !mayBeDeclaredNullish(map) &&
    canHold(map, NULLISH) === "no" &&
    canBe(fallback, NULLISH) === "no";
  const results = isPresent ? [node, ...readsOf(node)] : [];
  if (results.some((result) => isTestedInVain(result, map))) return undefined;
  return fallbackSite(reading.lookup, found, fallback, (writer, ...pieces) => {
    writer.replace(node, ...pieces);
    for (const result of results) dropMissHandling(writer, result);
  });
}

/** if (map.has(key)) return map.get(key); return fallback; */
export function matchReturnedFallback({
  lookup,
  missesOn,
  binding,
  hit,
  miss,
  first,
  last,
}: Probe): Site | undefined {
  const [found, fallback] = [hit, miss].map(([only, extra]) =>
    extra ? undefined : returnedBy(only),
  );
  if (missesOn !== 0 || binding || !found || !fallback) return undefined;
  if (dropsUndefined(found, fallback) && isEmptiedLater(found)) return undefined;
  return fallbackSite(lookup, found, fallback, (writer, ...pieces) => {
    writer.replaceStatements(first, last, "return ", ...pieces);
  });
}

/** Whether only the bare `get` put `undefined` in the result's type. */
function dropsUndefined(found: Node, fallback: Node): boolean {
  return found === unwrap(found) && canBe(fallback, UNDEFINED) !== "yes";
}

function fallbackSite(lookup: Lookup, found: Node, fallback: Node, place: Place): Site | undefined {
  const get = matchRepeat(lookup, found, "get");
  if (!get) return undefined;
  const isCastAway = isRetyped(found, lookup.map);
  const needsItsType = isCastAway || mayAssertAwayNull(found, lookup);
  const common = { lookup, classNames: [...MAPS, "ReadonlyMap"] };
  const getAdvice = `${labelOf(lookup.map)}.get(${labelOf(lookup.key)})`;
  if (isUndefined(fallback) && !needsItsType) {
    return {
      ...common,
      advice: getAdvice,
      title: `Use ${getAdvice}`,
      write: (writer) => {
        place(writer, writer.keep(get.call));
      },
    };
  }
  const holdsNullish = canHold(lookup.map, NULLISH);
  // getOrDefault evaluates its fallback on a hit too.
  if (
    holdsNullish !== "no" &&
    isInert(fallback) &&
    !maySubscribe(fallback) &&
    !needsItsType &&
    !takesTypeFromValues(fallback)
  ) {
    const write: Site["write"] = (writer) => {
      place(writer, writer.call("getOrDefault", lookup.map, lookup.key, fallback));
    };
    return { ...common, advice: adviceFor("getOrDefault", lookup), write };
  }
  if (holdsNullish === "yes") return undefined;
  return {
    ...common,
    advice: `${getAdvice} ?? …`,
    title: "Use ??",
    changes: holdsNullish === "no" ? [] : ["a stored null or undefined will count as missing"],
    write(writer) {
      const value = isCastAway ? orUndefined(writer, found) : writer.keep(get.call);
      place(writer, `${value} ?? ${writer.keep(fallback, "fallback")}`);
    },
  };
}

/** `?:` merges the type of `[]` or `{}` into that of the map's values, which a call does not. */
function takesTypeFromValues(fallback: Node): boolean {
  const isLiteral = [Syntax.ArrayExpression, Syntax.ObjectExpression].includes(fallback.type);
  return isLiteral && isTyped(fileOf(fallback));
}

/** A `!` is mostly there for the miss, but it also takes a declared `null` out of the type. */
function mayAssertAwayNull(found: Node, { map }: Lookup): boolean {
  return found !== unwrap(found) && (declaredValues(map).known & NULLISH) !== 0;
}

/** `(map.get(key) as T) ?? d` would claim that the `??` is never needed. */
function orUndefined(writer: Writer, found: Node): string {
  const isWidenable =
    found.type === Syntax.TSAsExpression &&
    !/Function|Constructor|Conditional/.test(found.typeAnnotation.type) &&
    !/undefined|^(?:any|unknown)$/.test(labelOf(found.typeAnnotation));
  return isWidenable ? `(${writer.keep(found)} | undefined)` : writer.keep(found, "fallback");
}
