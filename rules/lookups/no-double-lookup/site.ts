import {
  canChange,
  canHold,
  canRebind,
  checkerOf,
  declaredValues,
  EMPTY_STRING,
  FALSE,
  inferType,
  isTyped,
  NAN,
  NULL,
  typeWrittenFor,
  UNDEFINED,
  ZERO,
  ZERO_BIGINT,
  type Kinds,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isTypedAsUnion } from "../../core/loops/sources";
import { checkedTypeAt, isChecked } from "../../core/loops/typing";
import { labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { resolveConstant } from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import type { Report } from "../../core/rule";
import type { Lookup } from "./lookup";

export const MAPS = ["Map", "WeakMap"];
export const SETS = ["Set", "WeakSet"];

const FALSY_VALUES = [
  [ZERO | ZERO_BIGINT, "0"],
  [EMPTY_STRING, '""'],
  [FALSE, "false"],
  [NULL, "null"],
  [NAN, "NaN"],
] as const;

/** A double lookup of some shape, and its rewrite. */
export interface Site extends Proposal, Pick<Report<string>, "isNewShape"> {
  /** The first of the lookups. */
  readonly lookup: Lookup;
  /** The code to write, for the message. */
  readonly advice: string;
  /** The built-ins that the rewrite is right for. */
  readonly classNames: readonly string[];
  /** It calls the same methods in the same order as the code it replaces, so a proxy cannot tell. */
  readonly makesSameCalls?: boolean;
  /** It also takes only `undefined` for a miss, as that code did: it is right for any receiver. */
  readonly suitsAnyMap?: boolean;
  /** A shorter rewrite of the site and what follows it. */
  readonly shorter?: Site;
}

export function adviceFor(helper: string, { map, key }: Lookup, rest = ", …"): string {
  return `${helper}(${labelOf(map)}, ${labelOf(key)}${rest})`;
}

/** The change that a rewrite makes if the map holds a value that it and the old code read differently. */
export function ifMapHolds({ map }: Lookup, kinds: Kinds): string[] {
  // The old test also took these out of the type, even if none is ever stored.
  const declared = kinds & (NULL | FALSE) && isTyped(fileOf(map)) ? declaredValues(map).known : 0;
  const mayHold = (some: Kinds): boolean =>
    (declared & some & (NULL | FALSE)) !== 0 || canHold(map, some) !== "no";
  if (kinds === 0 || !mayHold(kinds)) return [];
  if (kinds === UNDEFINED) return ["a stored undefined will count as missing"];
  const values = FALSY_VALUES.flatMap(([kind, name]) =>
    kinds & kind && mayHold(kind) ? name : [],
  );
  return [
    `a stored ${values.join(", ").replace(/,(?=[^,]*$)/, " or")} will no longer count as missing`,
  ];
}

/** From `Map<K, A> | Map<K, B>`, a helper cannot infer one type of value. */
export function ifTypedAsUnion({ lookup: { map }, classNames }: Site): string[] {
  // What suits both a Map and a Set is a `delete`, which needs no helper.
  if (classNames !== MAPS && classNames !== SETS) return [];
  // A type argument keeps its spelling only if the map has one type.
  const mayBeUnion = isChecked(fileOf(map)) && !spellingOf(map);
  return mayBeUnion && hasSeveralTypes(unwrap(map))
    ? [`\`${labelOf(map)}\` must be typed as one kind of collection`]
    : [];
}

function spellingOf(collection: Node): string | undefined {
  const { argument, className } = inferType(collection);
  return argument?.(className?.endsWith("Set") ? 0 : 1).spelling;
}

function hasSeveralTypes(map: Node): boolean {
  const value = resolveConstant(map);
  if (value.type === Syntax.NewExpression && !typeWrittenFor(map)) return false;
  if (checkerOf(fileOf(map))) return checkedTypeAt(map)?.getNonNullableType().isUnion() === true;
  if (typeWrittenFor(map)) return isTypedAsUnion(map);
  const choices =
    value.type === Syntax.ConditionalExpression ? [value.consequent, value.alternate] : [];
  return new Set(choices.map(spellingOf)).size > 1;
}

/** The change if `code`, which runs between the lookups, can make them differ. Nothing if it does. */
export function ifRebinds(code: readonly Node[], { map, key }: Lookup): string[] | undefined {
  const answers = [map, key].map((part) => code.map((each) => canRebind(each, part)));
  if (answers.flat().includes("yes")) return undefined;
  return [map, key].flatMap((part, index) => {
    const suspect = code[answers[index]?.indexOf("unknown") ?? -1];
    return suspect
      ? `\`${labelOf(part)}\` is read once, so \`${labelOf(suspect)}\` must not reassign it`
      : [];
  });
}

/** The change if `code`, which now runs before the lookup, can write to the map. */
export function ifChangesMap(code: Node, { map }: Lookup): string[] {
  return canChange(code, map) === "no"
    ? []
    : [`\`${labelOf(code)}\` runs before the lookup, so it must not change \`${labelOf(map)}\``];
}
