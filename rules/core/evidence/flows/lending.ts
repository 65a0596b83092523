// A collection that is passed to a function of the same file has not left it.
import { isSpread } from "../../matching/expressions";
import { consumerOf, isFunction, Syntax, wrapped, type Node } from "../../matching/nodes";
import {
  Definition,
  homeOf,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../matching/scopes";
import { perVariable } from "../../memory";
import { flowInto } from "./origins";
import {
  collectionUsesOf,
  isConfinedAt,
  runsWithin,
  usesOfVariable,
  type CollectionUses,
} from "../escapes/collection-uses";
import { parameterOf } from "../escapes/usage";

/** The parameter that a value is passed as, if the function is done with it when it returns. */
export function borrowerOf(value: Node): Variable | undefined {
  const call = consumerOf(value);
  return call.type === Syntax.CallExpression && !call.arguments.some(isSpread)
    ? parameterOf(call.callee, (call.arguments as Node[]).indexOf(wrapped(value)))
    : undefined;
}

/** The uses of each Map or Set that `site` may be, if the file shows all that was done to them. */
export function confinedUsesOf(
  site: Node,
  seen = new Set<Variable>(),
): CollectionUses[] | undefined {
  const variable = variableOf(site);
  const [definition] = variable?.defs ?? [];
  if (!variable || definition?.type !== Definition.Parameter) {
    const uses = variable ? usesWithLoans(variable) : collectionUsesOf(site);
    return uses && isConfinedAt(uses, site) ? [uses] : undefined;
  }
  if (seen.has(variable)) return [];
  seen.add(variable);
  const { sources, isOpen } = flowInto(definition.name);
  if (isOpen || !isFunction(definition.node) || reassignmentsOf(variable).length > 0)
    return undefined;
  const lenders = sources.map((argument) =>
    borrowerOf(argument) === variable ? confinedUsesOf(argument, seen) : undefined,
  );
  return lenders.length > 0 && lenders.every((uses) => uses !== undefined)
    ? lenders.flat()
    : undefined;
}

/** A variable's uses, together with those of the parameters that it is lent to. */
const usesWithLoans = perVariable((variable): CollectionUses => {
  const own = usesOfVariable(variable);
  const loans = own.escapes.map((escape) => [escape, borrowersFrom(escape)] as const);
  const borrowers = new Set(loans.flatMap(([, found]) => found ?? []));
  return {
    ...own,
    changes: [own, ...Array.from(borrowers, usesOfVariable)].flatMap(({ changes }) => changes),
    escapes: loans.flatMap(([escape, found]) => (found ? [] : escape)),
  };
});

/** The parameters that an argument goes on to. Undefined if one of them lets it go. */
function borrowersFrom(argument: Node): Variable[] | undefined {
  const borrowers = new Set([borrowerOf(argument)]);
  for (const borrower of borrowers) {
    if (!borrower || !usesOf(borrower).every((use) => runsWithin(use, homeOf(borrower))))
      return undefined;
    for (const escape of usesOfVariable(borrower).escapes) borrowers.add(borrowerOf(escape));
  }
  return [...borrowers] as Variable[];
}
