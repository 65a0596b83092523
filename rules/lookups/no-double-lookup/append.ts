// const v = map.get(key); if (v) v.push(x); else map.set(key, [x]);
import {
  canHold,
  declaredValues,
  isOutOfSight,
  isUnrelatedRead,
  NULLISH,
  OBJECT,
  originsOf,
  UNDEFINED,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isCast } from "../../core/matching/casts";
import {
  isSameExpression,
  isSpread,
  matchArrayItems,
  matchConstruction,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import { isInert } from "../../core/matching/inert";
import { evaluatedIn, Syntax, type Node } from "../../core/matching/nodes";
import { mentions } from "../../core/matching/scopes";
import { expressionOf, matchBinding, siblingOf } from "../../core/matching/statements";
import { matchFill, type Fill } from "./fill";
import { isNativeExact, nativeCall } from "./get-or-add";
import { matchDefaulted, matchLookup, valueSetBy, type Lookup } from "./lookup";
import { endsAt, isFound, isVariable, type Probe } from "./probe";
import { adviceFor, ifChangesMap, ifMapHolds, ifRebinds, MAPS, type Site } from "./site";

/** `list.push(item)` or `set.add(item)`. */
export interface Append {
  readonly method: "push" | "add";
  readonly target: Node;
  readonly item: Node;
}

type Span = Omit<Probe, "hit" | "miss">;

export function matchAppendOrStart(probe: Probe): Site | undefined {
  const {
    lookup,
    binding,
    hit: [appended, setBack, extra],
    last,
  } = probe;
  const append = matchAppend(probe, expressionOf(appended));
  if (
    !append ||
    extra ||
    (setBack && !isVariable(valueSetBy(lookup, expressionOf(setBack)), binding?.variable))
  )
    return undefined;
  const start = matchStart(probe, append);
  if (!start || (binding && !endsAt(binding, last))) return undefined;
  if (setBack && keyReadsValue(lookup, append.target)) return undefined;
  const rebinding = setBack || start.setsLater ? ifRebinds([append.item], lookup) : [];
  const makesSameCalls =
    probe.missesOn !== 0 &&
    probe.first === binding?.statement &&
    !setBack &&
    isVariable(append.target, binding.variable);
  const site = rebinding && appendSite(probe, append, rebinding);
  return site && { ...site, makesSameCalls };
}

/** const v = map.get(key) ?? []; v.push(x); map.set(key, v); */
export function matchAppendAndSetBack(statement: Node): Site | undefined {
  const binding =
    matchLookup(expressionOf(statement), "set") && matchBinding(siblingOf(statement, -2));
  const read = binding && matchDefaulted(binding.value);
  if (!read) return undefined;
  const { lookup, missesOn, fallback } = read;
  if (!isVariable(valueSetBy(lookup, expressionOf(statement)), binding.variable)) return undefined;
  const span = { lookup, binding, missesOn, first: binding.statement, last: statement };
  const append = matchAppend(span, expressionOf(siblingOf(statement, -1)));
  const isPlain =
    append &&
    !keyReadsValue(lookup, append.target) &&
    isVariable(append.target, binding.variable) &&
    itemsOfNew(fallback, append)?.length === 0;
  const rebinding =
    isPlain && endsAt(binding, statement) ? ifRebinds([append.item], lookup) : undefined;
  return append && rebinding && appendSite(span, append, rebinding);
}

/** The statement `last` appends to the empty list that a miss has just stored. */
export function matchAppendToEmpty(span: Span, { steps, value }: Fill): Site | undefined {
  const { lookup, binding, last } = span;
  const append = matchAppend(span, expressionOf(last));
  if (!append || steps.length > 0 || itemsOfNew(value, append)?.length !== 0) return undefined;
  if (binding && (!endsAt(binding, last) || !isVariable(append.target, binding.variable)))
    return undefined;
  // The item is now evaluated before the list is stored, so nothing may depend on that order.
  const { item } = append;
  const cannotTell = isUnrelatedRead(item) || isOutOfSight(lookup.map, item);
  return cannotTell ? appendSite(span, append, []) : undefined;
}

/** In `map.get(path[0])`, the list that is appended to may be `path` itself. */
function keyReadsValue({ key }: Lookup, list: Node): boolean {
  const objects = evaluatedIn(key).flatMap((part) =>
    part.type === Syntax.MemberExpression &&
    (part.computed || /^(?:length|size)$/.test(propertyName(part) ?? ""))
      ? part.object
      : [],
  );
  const origins = new Set(originsOf(objects));
  return origins.size > 0 && originsOf([list]).some((origin) => origins.has(origin));
}

/** An append to the value that the probe found, with `?.` or without. */
function matchAppend(probe: Span, node: Node | undefined): Append | undefined {
  const call = node?.type === Syntax.ChainExpression ? node.expression : node;
  if (
    call?.type !== Syntax.CallExpression ||
    call.optional ||
    call.callee.type !== Syntax.MemberExpression
  )
    return undefined;
  const [method, target, [item, another]] = [
    propertyName(call.callee),
    call.callee.object,
    call.arguments,
  ];
  if (
    (method !== "push" && method !== "add") ||
    !item ||
    another ||
    isSpread(item) ||
    !isFound(probe, target)
  )
    return undefined;
  // `?.` passes over a stored `null`, where pushTo would throw.
  if (call.callee.optional && canHold(probe.lookup.map, NULLISH) !== "no") return undefined;
  return probe.binding && mentions(item, probe.binding.variable)
    ? undefined
    : { method, target, item };
}

/** The items of a new array or Set, whichever the append is for. */
function itemsOfNew(node: Node, { method }: Append): readonly Node[] | undefined {
  if (method === "push")
    return matchConstruction(node, "Array")?.length === 0 ? [] : matchArrayItems(node);
  const chained = matchMethodCall(node, "add");
  if (chained)
    return matchConstruction(chained.receiver, "Set")?.length === 0 ? chained.args : undefined;
  const args = matchConstruction(node, "Set");
  return args?.length === 1
    ? matchArrayItems(args[0] as Node)
    : args?.length === 0
      ? []
      : undefined;
}

export function appendSite(
  span: Span,
  { method, target, item }: Append,
  rebinding: readonly string[],
): Site | undefined {
  const { lookup, binding, missesOn, first, last } = span;
  const [helper, className, empty] =
    method === "push" ? ["pushTo", "Array", "[]"] : ["addTo", "Set", "new Set()"];
  // A cast that only drops `undefined` can go; one that says what the values are cannot.
  const isRetyped =
    [target, binding?.value ?? lookup.call, lookup.call].some(isCast) ||
    Boolean(binding?.name.typeAnnotation);
  const declared = isRetyped || fileOf(item).isTypeScript ? declaredValues(lookup.map) : undefined;
  if (declared && declared.className !== className && (isRetyped || declared.guessed === 0))
    return undefined;
  // From `A[] | B[]`, a helper cannot infer one type of item.
  if (/\[\]\s*\|[^|)]+\[\]$/.test(declared?.spelling ?? "")) return undefined;
  // With no test to take `null` out of the values' type, a `!` did, and the helper cannot.
  if (declared && declared.known & ~(OBJECT | UNDEFINED | missesOn)) return undefined;

  // An empty list does not fit a tuple such as `[T, ...T[]]`.
  if (!declared?.isTuple && isInert(item) && isNativeExact(span)) {
    const { advice, call } = nativeCall(span, () => `() => ${empty}`);
    const write: Site["write"] = (writer) => {
      writer.replaceStatements(first, last, call(writer), `.${method}(${writer.keep(item)})`);
    };
    return { lookup, classNames: MAPS, advice, changes: rebinding, write };
  }
  return {
    lookup,
    classNames: MAPS,
    advice: adviceFor(helper, lookup),
    changes: [
      ...ifMapHolds(lookup, missesOn ^ UNDEFINED),
      ...ifChangesMap(item, lookup),
      ...rebinding,
    ],
    write(writer) {
      writer.replaceStatements(first, last, writer.call(helper, lookup.map, lookup.key, item));
    },
  };
}

/** A miss branch that stores a new collection of just the item. */
function matchStart(probe: Probe, append: Append): { readonly setsLater: boolean } | undefined {
  const { lookup, binding, miss, last } = probe;
  // In `const v = []; v.push(x); map.set(key, v);` the middle statement is set aside.
  const made = miss.length === 3 ? matchBinding(miss[0]) : undefined;
  const added = made && matchAppend({ ...probe, binding: made }, expressionOf(miss[1]));
  const isAdded = added?.method === append.method && isVariable(added.target, made?.variable);
  const fill = matchFill(lookup, isAdded ? miss.toSpliced(1, 1) : miss);
  const initial =
    fill?.rest.length === 0 && fill.steps.length === 0 ? itemsOfNew(fill.value, append) : undefined;
  const [item, another] = initial ? [...initial, ...(isAdded ? [added.item] : [])] : [];
  if (!fill || !item || another || !isSameExpression(item, append.item)) return undefined;
  const { holder } = fill;
  return !holder || holder.variable === binding?.variable || endsAt(holder, last)
    ? fill
    : undefined;
}
