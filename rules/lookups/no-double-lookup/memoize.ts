// if (hit) return it; const v = X; map.set(key, v); return v;
import { declaredValues, isRepeatable, isValueType } from "../../core/evidence";
import type { Piece } from "../../core/fixing/layout";
import { isCast } from "../../core/matching/casts";
import { isSameExpression } from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import { isFunction, runnerOf, textOf, type Node } from "../../core/matching/nodes";
import { returnedBy } from "../../core/matching/statements";
import { matchFill, type Fill } from "./fill";
import { planGetOrAdd } from "./get-or-add";
import { isEmptiedLater } from "./later-uses";
import { matchRepeat } from "./lookup";
import { endsAt, isFound, isVariable, type Probe } from "./probe";
import { canRecast, recast, textAround } from "./result-casts";
import type { Site } from "./site";

export function matchMemoize(probe: Probe): Site | undefined {
  const { lookup, binding, hit, miss, first, last } = probe;
  const found = hit.length === 1 ? returnedBy(hit[0]) : undefined;
  const fill = isFound(probe, found) ? matchFill(lookup, miss, true) : undefined;
  const made = fill?.rest.length === 1 ? returnedBy(fill.rest[0]) : undefined;
  if (!found || !fill || !made) return undefined;

  if (!binding && isEmptiedLater(found)) return undefined;
  const getsAgain = matchRepeat(lookup, made, "get") !== undefined;
  if (getsAgain ? isEmptiedLater(made) : !isStoredValue(made, fill)) return undefined;
  const temporaries = [
    binding,
    fill.holder?.variable === binding?.variable ? undefined : fill.holder,
  ];
  if (!temporaries.every((temporary) => !temporary || endsAt(temporary, last))) return undefined;
  // Over a map of `any`, an annotation may be all that gives the function its return type.
  if (binding?.name.typeAnnotation && declaredValues(lookup.map).guessed !== 0) return undefined;
  const casts = binding ? [binding.value, found] : [found];
  const isCastAlike =
    !isCast(made) || casts.some((cast) => textAround(cast).join() === textAround(made).join());
  if (!casts.every(canRecast) || !isCastAlike) return undefined;

  const plan = planGetOrAdd(probe, fill, getsAgain);
  return (
    plan && {
      ...plan,
      makesSameCalls: plan.makesSameCalls && isVariable(found, binding?.variable),
      suitsAnyMap: plan.suitsAnyMap && isVariable(found, binding?.variable),
      write(writer) {
        const needed = returnsValueType(found, lookup.map) ? casts.filter(isCast) : casts;
        const call = needed.reduce<Piece[]>(
          (pieces, cast) => recast(writer, lookup.map, cast, pieces),
          [plan.call(writer)],
        );
        writer.replaceStatements(first, last, "return ", ...call);
      },
    }
  );
}

/** Then a `!` on the hit was only there for the miss. */
function returnsValueType(found: Node, map: Node): boolean {
  const owner = runnerOf(found);
  const type = isFunction(owner) ? owner.returnType?.typeAnnotation : undefined;
  return type !== undefined && isValueType(map, textOf(type));
}

function isStoredValue(node: Node, { holder, value }: Fill): boolean {
  if (holder) return isVariable(node, holder.variable);
  return isSameExpression(node, value) && isInert(value) && isRepeatable(value) === "yes";
}
