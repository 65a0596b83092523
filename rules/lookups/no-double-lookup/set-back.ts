// A value that is taken out, or made, then changed and stored again.
import {
  areValuesUnseenAt,
  canRebind,
  collectionUsesOf,
  declaredValues,
  gettersNamed,
  inferType,
  isAlways,
  isOutOfSight,
  isUnrelatedRead,
  NULLISH,
  NUMBER,
  STRING,
  takesKey,
} from "../../core/evidence";
import { isCast } from "../../core/matching/casts";
import {
  isSpread,
  keyName,
  matchArrayItems,
  matchConstruction,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  mentions,
  reassignmentsOf,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import {
  canJumpOut,
  expressionOf,
  matchBinding,
  siblingOf,
  statementsAfter,
  type Binding,
} from "../../core/matching/statements";
import { appendSite } from "./append";
import { planGetOrAdd } from "./get-or-add";
import {
  matchDefaulted,
  matchLookup,
  matchRepeat,
  mayReadProperty,
  valueSetBy,
  type Lookup,
} from "./lookup";
import { endsAt, isVariable } from "./probe";
import type { Site } from "./site";

const MOST_CHANGES = 5;
const CONTAINERS = [Syntax.ArrayExpression, Syntax.NewExpression, Syntax.ObjectExpression];

/** const v = map.get(key) ?? X; v.count++; map.set(key, v); */
export function matchChangeAndSetBack(statement: Node): Site | undefined {
  const stored = matchLookup(expressionOf(statement), "set")?.call.arguments[1];
  const variable = stored && !isCast(stored) ? variableOf(stored) : undefined;
  const binding = variable && matchBinding(declaratorOf(variable)?.parent);
  const read = binding && !isCast(binding.value) ? matchDefaulted(binding.value) : undefined;
  if (!binding || !read || !valueSetBy(read.lookup, expressionOf(statement))) return undefined;
  const { lookup, missesOn, fallback } = read;
  const following = statementsAfter(binding.statement, MOST_CHANGES + 1);
  const changes = following.slice(0, Math.max(following.indexOf(statement), 0));
  if (
    !changes.some((change) => mentions(change, binding.variable)) ||
    isCast(lookup.call) ||
    mentions(binding.value, binding.variable) ||
    reassignmentsOf(binding.variable).length > 0
  )
    return undefined;

  // The entry now appears before these run.
  const cannotTell = (change: Node): boolean =>
    isPlainChange(change, binding, fallback, lookup) ||
    (!canJumpOut(change) &&
      takesKey(lookup.map, lookup.key) &&
      isOutOfSight(lookup.map, change) &&
      canRebind(change, lookup.key) === "no");
  if (!changes.every(cannotTell) || mentions(lookup.call, binding.variable)) return undefined;
  const fill = { steps: [], value: fallback, setsLater: true, rest: [] };
  const plan = planGetOrAdd({ lookup, missesOn, miss: [] }, fill, false);
  return (
    plan && {
      ...plan,
      isNewShape: true,
      write(writer) {
        writer.replace(binding.value, plan.call(writer));
        writer.remove(statement);
      },
    }
  );
}

/** A change that the new value takes without throwing. On a hit, the entry is there either way. */
function isPlainChange(
  statement: Node,
  { variable }: Binding,
  fresh: Node,
  lookup: Lookup,
): boolean {
  const change = expressionOf(statement);
  if (!change) return false;
  const freshAt = (target: Node): Node | undefined => {
    if (target.type !== Syntax.MemberExpression)
      return isVariable(target, variable) ? fresh : undefined;
    const name = propertyName(target);
    return name === undefined || mayReadProperty(lookup, name) || gettersNamed(target).length > 0
      ? undefined
      : valueIn(freshAt(target.object), name);
  };

  const call = matchMethodCall(change, "push", "add", "set");
  if (call) {
    const receiver = freshAt(call.receiver);
    const isPush = call.name === "push";
    const isNew =
      receiver &&
      (isPush
        ? matchArrayItems(receiver)
        : matchConstruction(receiver, call.name === "add" ? "Set" : "Map"));
    return (
      isNew !== undefined &&
      !mayReadProperty(lookup, isPush ? "length" : "size") &&
      call.args.every(isUnrelatedRead)
    );
  }
  const adds = (node: Node | undefined): boolean =>
    node !== undefined && isAlways(node, NUMBER | STRING | NULLISH) === "yes";
  if (change.type === Syntax.UpdateExpression) return adds(freshAt(change.argument));
  if (change.type !== Syntax.AssignmentExpression || !isUnrelatedRead(change.right)) return false;
  const old = freshAt(change.left);
  if (change.operator !== "=") return adds(old) && adds(change.right);
  // A later change would no longer be made to the part that was new.
  return old !== undefined && !CONTAINERS.includes(unwrap(old).type);
}

/** What an object literal gives a property of its own. */
function valueIn(node: Node | undefined, name: string): Node | undefined {
  const literal = node && unwrap(node);
  if (literal?.type !== Syntax.ObjectExpression) return undefined;
  const entries = literal.properties.flatMap((entry) =>
    !isSpread(entry) && entry.kind === "init" && !entry.computed ? entry : [],
  );
  return entries.length === literal.properties.length
    ? entries.findLast(({ key }) => keyName(key, false) === name)?.value
    : undefined;
}

/** map.set(key, [...(map.get(key) ?? []), x]); perhaps with a name for the old array. */
export function matchCopyAndAppend(statement: Node): Site | undefined {
  const set = matchLookup(expressionOf(statement), "set");
  const copy = set?.call.arguments[1];
  if (!set || copy?.type !== Syntax.ArrayExpression || isCast(copy)) return undefined;
  const [spread, item] = copy.elements;
  if (copy.elements.length !== 2 || !spread || !isSpread(spread) || !item || isSpread(item))
    return undefined;
  const above = matchBinding(siblingOf(statement, -1));
  const binding = isVariable(spread.argument, above?.variable) ? above : undefined;
  const old = binding?.value ?? spread.argument;
  const read = matchDefaulted(old);
  if (
    !read ||
    isCast(old) ||
    !matchRepeat(read.lookup, set.call, "set") ||
    matchArrayItems(read.fallback)?.length !== 0 ||
    (binding && (!endsAt(binding, statement) || usesOf(binding.variable).length > 1))
  )
    return undefined;
  const { lookup, missesOn } = read;
  // The copy also fits a type that has no `push`, so one that is written must be seen to be an array.
  const written = inferType(lookup.map).argument?.(1).spelling ?? "any";
  const { className = written === "any" ? "Array" : undefined } = declaredValues(lookup.map);
  // With a map that comes from elsewhere, as state does, the copy is most likely meant.
  const uses = collectionUsesOf(lookup.map);
  if (className !== "Array" || !uses?.isOwned) return undefined;

  const ifShared = areValuesUnseenAt(lookup.map, [lookup.call, set.call])
    ? []
    : ["the old array is changed in place, so nothing else may hold it"];
  const span = {
    lookup,
    binding,
    missesOn,
    first: binding?.statement ?? statement,
    last: statement,
  };
  const site = appendSite(span, { method: "push", target: spread.argument, item }, ifShared);
  return site && { ...site, isNewShape: true };
}
