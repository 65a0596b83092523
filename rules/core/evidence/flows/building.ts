// What a new collection starts with.
import type { TSESTree } from "@typescript-eslint/utils";
import { runtimeCallOf } from "../../importing/runtime-imports";
import {
  globalCalleeOf,
  isSpread,
  matchArrayItems,
  matchMethodCall,
  matchStaticCall,
} from "../../matching/expressions";
import { isFunction, Syntax, type Node } from "../../matching/nodes";
import { resolveConstant } from "../../matching/scopes";
import { isArray } from "../types/file-type";
import { inferType } from "../types/inference";
import { mayListUnmatched } from "./captures";
import { addedBy, contentsOf, keysOf, optionalsListedIn } from "./contents";
import { LIST_MAKERS, resultsOfCalling, returnsOf } from "./calls";
import { from, joined, MADE, OPEN, OPTIONAL, UNTRACED, type Flow } from "./flow";
import { flowInto, originsOf } from "./origins";

const SAME_ITEMS = /^(?:filter|reverse|slice|sort|splice|toReversed|toSorted|values)$/;
const COPIERS = /^(?:Array\.from|Object\.values|Set)$/;

export function builtWith(origin: Node): Flow {
  switch (origin.type) {
    case Syntax.ArrayExpression:
      return itemsAmong(origin.elements);
    case Syntax.ObjectExpression:
      return itemsAmong(origin.properties.map((entry) => (isSpread(entry) ? entry : entry.value)));
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return builtByCall(origin);
    default:
      // The value selector of `groupBy` stands for each group.
      return isFunction(origin) ? returnsOf(origin) : MADE;
  }
}

function builtByCall(call: TSESTree.CallExpression | TSESTree.NewExpression): Flow {
  const [first, second] = call.arguments;
  const global = globalCalleeOf(call) ?? "";
  if (second && (global === "Array.from" || runtimeCallOf(call) === "times"))
    return resultsOfCalling(second);
  if (global === "Array.of" || (second && global === "Array")) return itemsAmong(call.arguments);
  if (LIST_MAKERS.test(runtimeCallOf(call) ?? "")) return from(call.arguments[2]);
  if (first && COPIERS.test(global)) return contentsOf(first);
  if (first && global === "Object.entries")
    return joined([
      UNTRACED,
      optionalsListedIn(first),
      mayListUnmatched(resolveConstant(first)) ? OPTIONAL : MADE,
    ]);
  if (first && /^(?:Map|WeakMap|Object\.fromEntries)$/.test(global)) return valuesAmong(first);
  const gathered = gatheredByHelper(call);
  if (gathered) return joined([UNTRACED, gathered]);
  const { name = "", receiver = call } = matchMethodCall(call) ?? {};
  if (first && name === "map") return resultsOfCalling(first);
  if (name === "fill") return from(first);
  if (name === "concat") return joined([contentsOf(receiver), ...call.arguments.map(flattened)]);
  if (name === "flat") return joined([UNTRACED, ...contentsOf(receiver).sources.map(flattened)]);
  if (first && name === "flatMap")
    return joined([UNTRACED, ...resultsOfCalling(first).sources.map(flattened)]);
  if (name === "with" || name === "toSpliced")
    return joined([contentsOf(receiver), itemsAmong(call.arguments.slice(1))]);
  if (name === "keys" && !first && inferType(receiver).className?.endsWith("Map"))
    return keysOf(receiver);
  if (name === "set" || name === "add")
    return joined([UNTRACED, contentsOf(receiver), addedBy(name, call.arguments)]);
  if (SAME_ITEMS.test(name)) return contentsOf(receiver);
  // The results of the file's own plain functions are followed as origins, and have their turn.
  const isFollowed = flowInto(call).sources.length > 0 || call.type === Syntax.NewExpression;
  return isFollowed || name === "split" ? MADE : UNTRACED;
}

/** One fix must not hide from the next what a collection was built with. */
function gatheredByHelper(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): Flow | undefined {
  const [items, , value] = call.arguments;
  const helper = globalCalleeOf(call) === "Map.groupBy" ? "groupBy" : (runtimeCallOf(call) ?? "");
  if (!items) return undefined;
  if (helper === "toFrozenMap") return valuesAmong(items);
  if (helper === "keyBy" && value) return resultsOfCalling(value);
  if (helper === "asArray") return flattened(items);
  // Each part holds some of what the whole does, which therefore stands for it.
  if (helper === "groupBy" || helper === "partition") return from(value ?? items);
  return /^(?:keyBy|shuffled|toFrozenSet|uniqueBy)$/.test(helper) ? contentsOf(items) : undefined;
}

/** What is taken apart if it is an array, and is an item itself if it is not. */
function flattened(node: Node): Flow {
  return isArray(inferType(node)) ? contentsOf(node) : joined([contentsOf(node), from(node)]);
}

export function itemsAmong(items: readonly (Node | null)[]): Flow {
  return joined(
    items.map((item) => (item && isSpread(item) ? contentsOf(item.argument) : from(item))),
  );
}

/** The values of a list of entries, or of another map. */
function valuesAmong(entries: Node): Flow {
  const [object] = matchStaticCall(entries, "Object", "entries")?.args ?? [];
  const contents = joined([contentsOf(entries), object ? contentsOf(object) : MADE]);
  const values = contents.sources.map((entry) => {
    const pair = matchArrayItems(entry);
    if (pair) return from(pair[1]);
    const values = originsOf([entry]).flatMap((origin) => matchArrayItems(origin)?.[1] ?? []);
    return joined([from(entry, ...values), OPEN]);
  });
  const { isUntraced, isOptional, holders } = contents;
  return joined([...values, { ...MADE, isUntraced, isOptional, holders }]);
}
