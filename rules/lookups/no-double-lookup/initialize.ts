// let v = map.get(key); if (v === undefined) { v = X; map.set(key, v); }
import type { TSESTree } from "@typescript-eslint/utils";
import { declaredValues, FALSY, isShared, isTyped, NULLISH } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isCast } from "../../core/matching/casts";
import { isInert } from "../../core/matching/inert";
import { tagsOf } from "../../core/matching/jsdoc";
import {
  ancestorsOf,
  contains,
  runnerOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { homeOf, mentions, reassignmentsOf, usesOf } from "../../core/matching/scopes";
import {
  expressionOf,
  matchBinding,
  returnedBy,
  siblingOf,
  type Binding,
} from "../../core/matching/statements";
import { matchFill, type Fill } from "./fill";
import { planGetOrAdd, type GetOrAdd } from "./get-or-add";
import { mayAssignUndefined } from "./later-uses";
import { matchLookup, matchRepeat, valueSetBy } from "./lookup";
import { endsAt, isVariable, type Probe } from "./probe";
import { canRecast, recast, withoutUndefined } from "./result-casts";
import type { Site } from "./site";

export function matchInitialize(probe: Probe): Site | undefined {
  const { lookup, hit, miss, first, last } = probe;
  // After `has`, it is the hit branch that reads the value.
  const target = probe.binding ?? matchBinding(hit[0]);
  const isRead = probe.binding
    ? hit.length === 0
    : hit.length === 1 && !target?.keyword && matchRepeat(lookup, target?.value, "get");
  const fill = target && isRead ? matchFill(lookup, miss) : undefined;
  if (
    !target ||
    !fill ||
    mentions(lookup.call, target.variable) ||
    mentions(fill.value, target.variable)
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
  const plan = planGetOrAdd(probe, fill, getsAgain);
  return plan && assignTo(plan, target, fill, first, last);
}

/** const v = map.get(key) ?? X; map.set(key, v); */
export function matchSetBack(statement: Node): Site | undefined {
  const set = matchLookup(expressionOf(statement), "set");
  const binding = set && matchBinding(siblingOf(statement, -1));
  const choice = binding && unwrap(binding.value);
  if (!binding || choice?.type !== Syntax.LogicalExpression || choice.operator === "&&")
    return undefined;
  const lookup = matchLookup(choice.left, "get");
  const stored = lookup && valueSetBy(lookup, expressionOf(statement));
  if (
    !lookup ||
    !stored ||
    !isVariable(stored, binding.variable) ||
    isCast(stored) ||
    isCast(binding.value)
  )
    return undefined;
  if (mentions(choice, binding.variable)) return undefined;
  const fill = { value: choice.right, setsLater: true, rest: [] };
  const plan = planGetOrAdd(
    { lookup, missesOn: choice.operator === "??" ? NULLISH : FALSY, miss: [] },
    fill,
    false,
  );
  return (
    plan && assignTo(plan, { ...binding, value: choice.left }, fill, binding.statement, statement)
  );
}

function assignTo(
  plan: GetOrAdd,
  target: Binding,
  { value }: Fill,
  start: Node,
  last: Node,
): Site | undefined {
  const { map } = plan.lookup;
  const binding = joinedWithDeclaration(target, start);
  const first = binding.keyword ? binding.statement : start;
  const inSite = ({ range }: Node): boolean =>
    range[0] >= first.range[0] && range[1] <= last.range[1];
  const laterWrites = reassignmentsOf(binding.variable).filter((write) => !inSite(write));
  if (canWatchAssignment(binding, value) || !canRecast(target.value)) return undefined;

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
  return {
    ...plan,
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
function canWatchAssignment({ variable, keyword, statement }: Binding, value: Node): boolean {
  if (isInert(value)) return false;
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
