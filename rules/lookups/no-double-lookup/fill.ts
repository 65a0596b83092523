import { isCast } from "../../core/matching/casts";
import { contains, isFunction, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { mentions, variableOf, type Variable } from "../../core/matching/scopes";
import { expressionOf, matchBinding, type Binding } from "../../core/matching/statements";
import { valueSetBy, type Lookup } from "./lookup";
import { isVariable } from "./probe";

/** The start of a miss branch, which makes a value and stores it. */
export interface Fill {
  /** The statements that come before the value. They may build it up in its holder. */
  readonly steps: readonly Node[];
  readonly value: Node;
  /** The variable that the value is also put in. */
  readonly holder?: Binding;
  /** The `set` reads its map and key after the value is made. */
  readonly setsLater: boolean;
  /** The rest of the branch. */
  readonly rest: readonly Node[];
}

/**
 * After any steps: `map.set(key, X)`, `map.set(key, (v = X))`, or `v = X` and `map.set(key, v)`.
 * `canRedeclare` says that `v` goes with the old code, so that a callback can have its name.
 */
export function matchFill(
  lookup: Lookup,
  statements: readonly Node[],
  canRedeclare = false,
): Fill | undefined {
  const index = statements.findIndex((each) => valueSetBy(lookup, expressionOf(each)));
  const stored = valueSetBy(lookup, expressionOf(statements[index]));
  if (!stored) return undefined;
  const variable = variableOf(stored);
  // A copy to another variable may as well come after the `set`.
  const copy = matchBinding(statements[index - 1]);
  const end = copy && !copy.keyword && isVariable(copy.value, variable) ? index - 1 : index;
  const [before, rest] = [
    statements.slice(0, end),
    statements.slice(end).toSpliced(index - end, 1),
  ];
  const start = before.findIndex((each) => isVariable(stored, matchBinding(each)?.variable));
  const holder = matchBinding(before[start] ?? stored);
  const steps = start < 0 ? before : before.slice(0, start);
  const isDeclaredBare = steps.some((step) => variable && declares(step, variable));
  if (!holder || isDeclaredBare) return { steps: before, value: stored, setsLater: false, rest };

  // A cast on the way in says that the value is not of the map's type.
  if (isCast(stored) || [...steps, holder.value].some((code) => mentions(code, holder.variable)))
    return undefined;
  // In its own declaration, an anonymous function keeps its name.
  const isBuiltUp =
    start >= 0 &&
    (start < end - 1 ||
      ((holder.keyword !== undefined || canRedeclare) && isAnonymous(holder.value)));
  return isBuiltUp
    ? { steps: before, value: stored, holder, setsLater: false, rest }
    : { steps, value: holder.value, holder, setsLater: start >= 0, rest };
}

/** All that runs to make the value. */
export function codeOf({ steps, value }: Fill): Node[] {
  return [...steps, value];
}

/** The holder, if it gets its first value in one of the steps. */
export function builderOf({ holder, steps }: Fill): Binding | undefined {
  return holder && steps.includes(holder.statement) ? holder : undefined;
}

/** Whether making the value needs a variable, other than to build the value in it. */
export function dependsOn(fill: Fill, variable: Variable): boolean {
  return (
    builderOf(fill)?.variable !== variable && codeOf(fill).some((code) => mentions(code, variable))
  );
}

export function declares(code: Node, { identifiers: [name] }: Variable): boolean {
  return name !== undefined && contains(code, name);
}

export function isAnonymous(value: Node): boolean {
  const inner = unwrap(value);
  return (isFunction(inner) || inner.type === Syntax.ClassExpression) && !inner.id;
}
