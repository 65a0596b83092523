// What an array, a Map, a Set or a dictionary may hold.
import type { TSESTree } from "@typescript-eslint/utils";
import { runtimeCallOf } from "../../importing/runtime-imports";
import {
  globalCalleeOf,
  isSpread,
  keyName,
  matchArrayItems,
  matchMethodCall,
  methodCalledOn,
  propertyName,
} from "../../matching/expressions";
import { accessesOf } from "../../matching/members";
import { consumerOf, Syntax, textOf, wrapped, type Node } from "../../matching/nodes";
import { isWritten, resolveConstant, usesOf, variableOf } from "../../matching/scopes";
import { borrowerOf, confinedUsesOf } from "./lending";
import { usageOfPath } from "../escapes/usage";
import { hasCheckedOptional } from "../types/checker";
import { typeWrittenFor } from "../types/written-types";
import { resultsOfCalling } from "./calls";
import { from, joined, MADE, OPEN, perFlow, UNTRACED, type Flow } from "./flow";
import { flowInto, originsOf } from "./origins";

const SAME_ITEMS = /^(?:filter|reverse|slice|sort|splice|toReversed|toSorted|values)$/;
const COPIERS = /^(?:Array\.from|Object\.values|Set)$/;

export const contentsOf = perFlow((collection: Node): Flow => {
  const flows = originsOf([collection]).flatMap((origin) => {
    const [mention] = mentionsAt(origin);
    const isUntraced = origin.parent?.type === Syntax.RestElement || flowInto(origin).isUntraced;
    return [
      mention ? addedThrough(mention) : builtWith(origin),
      isUntraced ? UNTRACED : MADE,
      { ...MADE, isOptional: flowInto(origin).isOptional === true },
    ];
  });
  return {
    ...joined([...flows, optionalsListedIn(collection)]),
    isOpen: !isSeenWhole(collection) || flows.some(({ isOpen }) => isOpen),
  };
});

function optionalsListedIn(object: Node): Flow {
  const user = consumerOf(object);
  const isListed =
    user.type === Syntax.CallExpression &&
    /^Object\.(?:entries|values)$/.test(globalCalleeOf(user) ?? "");
  return isListed && hasOptionalProperty(object) ? { ...MADE, isOptional: true } : MADE;
}

function hasOptionalProperty(object: Node): boolean {
  const checked = hasCheckedOptional(object);
  const written = checked === undefined ? typeWrittenFor(object) : undefined;
  return checked ?? (written !== undefined && /^Partial<|\?:/.test(textOf(written)));
}

/** Whether nothing can be put in it but by the file's own code. */
function isSeenWhole(collection: Node): boolean {
  if (confinedUsesOf(collection)) return true;
  return (
    resolveConstant(collection).type === Syntax.ArrayExpression &&
    (!variableOf(collection) || isOnlyRead(collection))
  );
}

function isOnlyRead(array: Node): boolean {
  const { writes, escapes } = usageOfPath(array);
  return writes.length + escapes.length === 0;
}

/** Every mention of the variable that the node is, or of a property of its name. */
export function mentionsAt(node: Node): readonly Node[] {
  const variable = node.type === Syntax.Identifier ? variableOf(node) : undefined;
  if (variable) return usesOf(variable);
  if (node.type === Syntax.Property)
    return accessesOf(keyName(node.key, node.computed) ?? "", node);
  const name = node.type === Syntax.MemberExpression ? propertyName(node) : undefined;
  return name === undefined ? [] : accessesOf(name, node);
}

/** The same, and every mention of the constants and parameters that it is handed to. */
export function mentionsUnderAnyName(node: Node): Node[] {
  const mentions = new Set(mentionsAt(node));
  for (const mention of mentions) {
    const user = consumerOf(mention);
    const alias =
      user.type === Syntax.VariableDeclarator ? variableOf(user.id) : borrowerOf(mention);
    for (const use of alias ? usesOf(alias) : []) mentions.add(use);
  }
  return [...mentions];
}

const addedThrough = perFlow((firstMention: Node) =>
  joined(mentionsUnderAnyName(firstMention).map(addedAt)),
);

function addedAt(mention: Node): Flow {
  const [user, method] = [consumerOf(mention), methodCalledOn(mention)];
  if (method) return addedBy(method.name, method.args);
  if (user.type === Syntax.MemberExpression)
    return user.object === wrapped(mention) && user.computed && isWritten(user) ? from(user) : MADE;
  return user.type === Syntax.CallExpression && user.arguments[0] === wrapped(mention)
    ? addedBy(runtimeCallOf(user) ?? "", user.arguments.slice(1))
    : MADE;
}

function addedBy(name: string, args: readonly Node[]): Flow {
  const [first, second] = args;
  if (/^(?:push|unshift|add|tryAdd)$/.test(name)) return itemsAmong(args);
  if (name === "fill") return from(first);
  if (name === "set" || name === "getOrInsert") return from(second);
  return second && /^getOr(?:Add|InsertComputed)$/.test(name) ? resultsOfCalling(second) : MADE;
}

function builtWith(origin: Node): Flow {
  switch (origin.type) {
    case Syntax.ArrayExpression:
      return itemsAmong(origin.elements);
    case Syntax.ObjectExpression:
      return itemsAmong(origin.properties.map((entry) => (isSpread(entry) ? entry : entry.value)));
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return builtByCall(origin);
    default:
      return MADE;
  }
}

function builtByCall(call: TSESTree.CallExpression | TSESTree.NewExpression): Flow {
  const [first, second] = call.arguments;
  const global = globalCalleeOf(call) ?? "";
  if (second && (global === "Array.from" || runtimeCallOf(call) === "times"))
    return resultsOfCalling(second);
  if (first && COPIERS.test(global)) return contentsOf(first);
  if (first && global === "Object.entries") return joined([UNTRACED, optionalsListedIn(first)]);
  if (first && /^(?:Map|WeakMap|Object\.fromEntries)$/.test(global)) return valuesAmong(first);
  const gathered = gatheredByHelper(call);
  if (gathered) return joined([UNTRACED, gathered]);
  const { name = "", receiver = call } = matchMethodCall(call) ?? {};
  if (first && name === "map") return resultsOfCalling(first);
  if (name === "fill") return from(first);
  if (name === "concat") return joined([receiver, ...call.arguments].map(contentsOf));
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
  const helper = runtimeCallOf(call) ?? "";
  if (!items) return undefined;
  if (helper === "toFrozenMap") return valuesAmong(items);
  if (helper === "keyBy" && value) return resultsOfCalling(value);
  return /^(?:asArray|keyBy|toFrozenSet|uniqueBy)$/.test(helper) ? contentsOf(items) : undefined;
}

function itemsAmong(items: readonly (Node | null)[]): Flow {
  return joined(
    items.map((item) => (item && isSpread(item) ? contentsOf(item.argument) : from(item))),
  );
}

/** The values of a list of entries, or of another map. */
function valuesAmong(entries: Node): Flow {
  const { sources, isOptional = false } = contentsOf(entries);
  const values = sources.map((entry) => {
    const pair = matchArrayItems(entry);
    return pair ? from(pair[1]) : joined([from(entry), OPEN]);
  });
  return joined([...values, { ...MADE, isOptional }]);
}
