// What a round of a grouping loop computes with. An operation gives `undefined` if it cannot tell.
import type { Node } from "../../core/matching/nodes";

/** An expression of the user's own, of whose value nothing is known. */
export interface Given {
  readonly kind: "given";
  readonly node: Node;
  role?: "key" | "value";
}

/** An array: what earlier rounds gathered, if it `hasOld`, and then the items of this round. */
export interface Group {
  readonly kind: "group";
  readonly hasOld: boolean;
  readonly items: Given[];
}

/** What earlier rounds counted, which is at least 1, and what this round has added. */
export interface Count {
  readonly kind: "count";
  readonly added: number;
}

/** "table" is the Map or the Set, and "length" what `push` gives. */
export type Value =
  Given | Group | Count | "table" | "length" | number | boolean | null | undefined;

export function kindOf(value: Value): string {
  return typeof value === "object" && value !== null ? value.kind : typeof value;
}

export function isTruthy(value: Value): boolean | undefined {
  return kindOf(value) === "given" ? undefined : Boolean(value);
}

export function add(a: Value, b: Value): Value {
  const [count, amount] = typeof b === "number" ? [a, b] : [b, a];
  if (amount !== 0 && amount !== 1) return undefined;
  if (typeof count === "number") return count + amount;
  return typeof count === "object" && count?.kind === "count"
    ? { kind: "count", added: count.added + amount }
    : undefined;
}

/** A test for `undefined` or `null`, or of a boolean against another. */
export function compare(operator: string, a: Value, b: Value): boolean | undefined {
  const isNullish = (value: Value): boolean => value === undefined || value === null;
  const isKnown = [a, b].some(isNullish)
    ? ![a, b].map(kindOf).includes("given")
    : typeof a === "boolean" && typeof b === "boolean";
  if (!isKnown || !/^[!=]==?$/.test(operator)) return undefined;
  const isEqual = a === b || (operator.length === 2 && isNullish(a) && isNullish(b));
  return isEqual === operator.startsWith("=");
}
