import { isCast } from "../../core/matching/casts";
import type { Node } from "../../core/matching/nodes";
import { mentions } from "../../core/matching/scopes";
import { expressionOf, matchBinding, type Binding } from "../../core/matching/statements";
import { valueSetBy, type Lookup } from "./lookup";
import { isVariable } from "./probe";

/** The start of a miss branch, which makes a value and stores it. */
export interface Fill {
  readonly value: Node;
  /** The variable that the value is also put in. */
  readonly holder?: Binding;
  /** The `set` reads its map and key after the value is made. */
  readonly setsLater: boolean;
  /** The rest of the branch. */
  readonly rest: readonly Node[];
}

/** `map.set(key, X)`, `map.set(key, (v = X))`, or `v = X` and then `map.set(key, v)`. */
export function matchFill(lookup: Lookup, [first, ...others]: readonly Node[]): Fill | undefined {
  const direct = valueSetBy(lookup, expressionOf(first));
  const holder = matchBinding(direct ?? first);
  if (direct && !holder) return { value: direct, setsLater: false, rest: others };
  const stored = direct ?? valueSetBy(lookup, expressionOf(others[0]));
  if (!holder || !stored || (!direct && !isVariable(stored, holder.variable))) return undefined;
  // A cast on the way in says that the value is not of the map's type.
  if (isCast(stored) || mentions(holder.value, holder.variable)) return undefined;
  return {
    value: holder.value,
    holder,
    setsLater: !direct,
    rest: direct ? others : others.slice(1),
  };
}
