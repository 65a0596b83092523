// let v = map.get(key); if (v === undefined) { v = X; map.set(key, v); }
import type { TSESTree } from "@typescript-eslint/utils";
import { declaredValues, isShared, isTyped } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isCast } from "../../core/matching/casts";
import { isInert } from "../../core/matching/inert";
import { tagsOf } from "../../core/matching/jsdoc";
import { ancestorsOf, contains, runnerOf, Syntax, type Node } from "../../core/matching/nodes";
import {
  homeOf,
  isWritten,
  mentions,
  reassignmentsOutside,
  usesOf,
} from "../../core/matching/scopes";
import {
  expressionOf,
  matchBinding,
  returnedBy,
  siblingOf,
  type Binding,
} from "../../core/matching/statements";
import { matchAppendToEmpty } from "./append";
import { codeOf, dependsOn, matchFill, type Fill } from "./fill";
import { planGetOrAdd } from "./get-or-add";
import { mayAssignUndefined } from "./later-uses";
import { matchDefaulted, matchLookup, matchRepeat, valueSetBy } from "./lookup";
import { endsAt, isVariable, type Probe } from "./probe";
import { canRecast, recast, withoutUndefined } from "./result-casts";
import type { Site } from "./site";

export function matchInitialize(probe: Probe): Site | undefined {
  const { lookup, binding, hit, miss, last } = probe;
  // A hit may be what gives the variable its value, from a second `get` or from the first.
  const target = hit.length === 0 ? binding : matchBinding(hit[0]);
  const isPassedOn = (found: Binding): boolean =>
    isVariable(target?.value, found.variable) && !isCast(found.value) && endsAt(found, last);
  const isRead =
    hit.length === 0 ||
    (hit.length === 1 &&
      !target?.keyword &&
      (binding ? isPassedOn(binding) : matchRepeat(lookup, target?.value, "get")));
  const fill = target && isRead ? matchFill(lookup, miss) : undefined;
  if (
    !target ||
    !fill ||
    mentions(lookup.call, target.variable) ||
    dependsOn(fill, target.variable)
  )
    return undefined;

  const copy = fill.rest.length === 1 ? matchBinding(fill.rest[0]) : undefined;
  const isCopied = copy?.variable === target.variable && !isCast(copy.value);
  const getsAgain =
    isCopied && !fill.holder && matchRepeat(lookup, copy.value, "get") !== undefined;
  const isDirect = fill.holder?.variable === target.variable && fill.rest.length === 0;
  const isViaTemporary =
    isCopied &&
    fill.holder &&
    isVariable(copy.value, fill.holder.variable) &&
    endsAt(fill.holder, last);
  if (!isDirect && !isViaTemporary && !getsAgain) return undefined;
  return assignTo(probe, target, fill, getsAgain);
}

/** const v = map.get(key) ?? X; map.set(key, v); */
export function matchSetBack(statement: Node): Site | undefined {
  const set = matchLookup(expressionOf(statement), "set");
  const binding = set && matchBinding(siblingOf(statement, -1));
  const read = binding && matchDefaulted(binding.value);
  const stored = read && valueSetBy(read.lookup, expressionOf(statement));
  if (!stored || !isVariable(stored, binding.variable) || isCast(stored) || isCast(binding.value))
    return undefined;
  if (mentions(binding.value, binding.variable)) return undefined;
  const { lookup, missesOn, get, fallback } = read;
  return assignTo(
    { lookup, missesOn, hit: [], miss: [], first: binding.statement, last: statement },
    { ...binding, value: get },
    { steps: [], value: fallback, setsLater: true, rest: [] },
    false,
  );
}

function assignTo(probe: Probe, target: Binding, fill: Fill, getsAgain: boolean): Site | undefined {
  const {
    lookup: { map },
    first: start,
    last,
  } = probe;
  const binding = joinedWithDeclaration(target, start);
  const first = binding.keyword ? binding.statement : start;
  const inSite = ({ range }: Node): boolean =>
    range[0] >= first.range[0] && range[1] <= last.range[1];
  const laterWrites = reassignmentsOutside(binding.variable, first, last);
  if (canWatchAssignment(binding, fill) || !canRecast(target.value)) return undefined;
  // A closure that the steps make would keep the callback's variable, and miss or hide a write.
  const captures = usesOf(binding.variable).filter(
    (use) => inSite(use) && runnerOf(use) !== runnerOf(first),
  );
  const mayChange =
    laterWrites.length > 0 ||
    captures.some(isWritten) ||
    !binding.keyword ||
    binding.keyword === "var";
  if (captures.length > 0 && mayChange) return undefined;

  // If nothing reads the variable afterwards, this is a bare guard around `set`.
  if (endsAt(binding, last)) return undefined;

  const { typeAnnotation } = binding.name;
  const [tag] = binding.keyword ? tagsOf(binding.name, "type") : [];
  // Only a value of a known type narrows a variable that is declared `T | undefined`.
  const narrows = (): boolean => declaredValues(map).guessed === 0;
  if (tag && /undefined|[?=]/.test(tag.type ?? "") && !narrows()) return undefined;
  const isInferred = binding.keyword && !typeAnnotation && !tag;
  if (isInferred && isTyped(fileOf(map)) && laterWrites.some(mayAssignUndefined)) return undefined;

  const next = siblingOf(last, 1);
  const returned = returnedBy(next);
  const isOnlyReturned =
    next &&
    returned &&
    isInferred &&
    isVariable(returned, binding.variable) &&
    !isCast(returned) &&
    endsAt(binding, next);
  const plan = planGetOrAdd(
    probe,
    fill,
    getsAgain,
    !isOnlyReturned && fill.holder?.variable === binding.variable,
  );
  if (!plan) return undefined;
  return {
    ...plan,
    shorter:
      next && !tag ? matchAppendToEmpty({ ...probe, binding, first, last: next }, fill) : undefined,
    write(writer) {
      const call = recast(writer, map, target.value, [plan.call(writer)]);
      if (isOnlyReturned) {
        writer.replaceStatements(first, next, "return ", ...call);
        return;
      }
      const keyword =
        binding.keyword === "let" && laterWrites.length === 0 ? "const" : binding.keyword;
      const type = typeAnnotation ? writer.keepRange(typeAnnotation.range) : "";
      const isExact = type === "" || laterWrites.length > 0 || narrows();
      const declared = `${binding.name.name}${isExact ? type : withoutUndefined(type)}`;
      writer.replaceStatements(
        first,
        last,
        `${keyword ? `${keyword} ` : ""}${declared} = `,
        ...call,
      );
    },
  };
}

/** A bare `let v;` just before the site becomes part of it. */
function joinedWithDeclaration(binding: Binding, first: Node): Binding {
  const statement = siblingOf(first, -1);
  if (binding.keyword || statement?.type !== Syntax.VariableDeclaration || statement.kind !== "let")
    return binding;
  const { id, init } = statement.declarations[0] as TSESTree.VariableDeclarator;
  const isBare =
    !init &&
    statement.declarations.length === 1 &&
    id.type === Syntax.Identifier &&
    isVariable(id, binding.variable);
  return isBare ? { ...binding, statement, name: id, keyword: "let" } : binding;
}

/**
 * The old code sets the variable before it makes the value; the new code only after. A closure
 * that runs meanwhile could tell, and so could a `catch`.
 */
function canWatchAssignment({ variable, keyword, statement }: Binding, fill: Fill): boolean {
  if (codeOf(fill).every(isInert)) return false;
  const home = homeOf(variable);
  const inClosures = usesOf(variable).filter((use) => runnerOf(use) !== home);
  if (keyword === "let" || keyword === "const") {
    const existsAlready = (use: Node): boolean =>
      use.range[0] < statement.range[0] ||
      ancestorsOf(use).some(
        (node) => node.type === Syntax.FunctionDeclaration && node !== home && contains(home, node),
      );
    return inClosures.some(existsAlready);
  }
  const isInTry = ancestorsOf(statement).some(
    (node) =>
      node.type === Syntax.TryStatement &&
      contains(home, node) &&
      !contains(node, variable.scope.block),
  );
  return inClosures.length > 0 || isInTry || isShared(variable);
}
