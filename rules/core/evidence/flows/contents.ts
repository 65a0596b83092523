// What an array, a Map, a Set or a dictionary may hold.
import { runtimeCallOf } from "../../importing/runtime-imports";
import {
  globalCalleeOf,
  isSpread,
  keyName,
  methodCalledOn,
  propertyName,
} from "../../matching/expressions";
import { accessesOf } from "../../matching/members";
import { MUTATING_HELPERS } from "../../matching/mutating-helpers";
import { consumerOf, Syntax, textOf, wrapped, type Node } from "../../matching/nodes";
import { isWritten, resolveConstant, usesOf, variableOf } from "../../matching/scopes";
import { builtWith, itemsAmong } from "./building";
import { mayListUnmatched } from "./captures";
import { borrowerOf, confinedUsesOf } from "./lending";
import { usageOfPath } from "../escapes/usage";
import { hasCheckedOptional } from "../types/checker";
import { typeWrittenFor } from "../types/written-types";
import { LIST_MAKERS, resultsOfCalling } from "./calls";
import { from, joined, MADE, OPTIONAL, perFlow, UNTRACED, type Flow } from "./flow";
import { flowInto, originsOf } from "./origins";

export const contentsOf: (collection: Node) => Flow = perFlow((collection: Node): Flow => {
  const flows = originsOf([collection]).flatMap((origin) => {
    const [mention] = mentionsAt(origin);
    const isUntraced = origin.parent?.type === Syntax.RestElement || flowInto(origin).isUntraced;
    return [
      mention ? addedThrough(mention) : builtWith(origin),
      isUntraced ? UNTRACED : MADE,
      flowInto(origin).isOptional || mayListUnmatched(origin) ? OPTIONAL : MADE,
    ];
  });
  return {
    ...joined([...flows, optionalsListedIn(collection), { ...MADE, holders: [collection] }]),
    isOpen: !isSeenWhole(collection) || flows.some(({ isOpen }) => isOpen),
  };
});

export function optionalsListedIn(object: Node): Flow {
  const user = consumerOf(object);
  const isListed =
    user.type === Syntax.CallExpression &&
    /^Object\.(?:entries|values)$/.test(globalCalleeOf(user) ?? "");
  return isListed && hasOptionalProperty(object) ? OPTIONAL : MADE;
}

function hasOptionalProperty(object: Node): boolean {
  const checked = hasCheckedOptional(object);
  const written = checked === undefined ? typeWrittenFor(object) : undefined;
  return checked ?? (written !== undefined && /^Partial<|\?:/.test(textOf(written)));
}

/** Whether nothing can be put in it but by the file's own code. */
export function isSeenWhole(collection: Node): boolean {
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

/** What is put in a collection where this expression stands for it. */
export function addedAt(mention: Node): Flow {
  const user = consumerOf(mention);
  if (user.type === Syntax.MemberExpression && user.object === wrapped(mention)) {
    const [name = "", call] = [propertyName(user), consumerOf(user)];
    if (isWritten(user)) return name === "length" ? MADE : from(user);
    if (call.type === Syntax.CallExpression && call.callee === wrapped(user))
      return addedBy(name, call.arguments);
    // As in `map.set.bind(map)`.
    return /^(?:add|push|set)$/.test(name) ? UNTRACED : MADE;
  }
  if (user.type !== Syntax.CallExpression || user.arguments[0] !== wrapped(mention)) return MADE;
  const [helper = "", args] = [runtimeCallOf(user), user.arguments.slice(1)];
  if (textOf(user.callee).includes(".prototype.")) return UNTRACED;
  if (globalCalleeOf(user) === "Object.assign") return joined(args.map(contentsOf));
  // The call stands for the list that it makes.
  return LIST_MAKERS.test(helper) ? from(user) : addedBy(helper, args);
}

export function addedBy(name: string, args: readonly Node[]): Flow {
  const [first, second] = args;
  if (/^(?:push|unshift|add|tryAdd)$/.test(name)) return itemsAmong(args);
  if (name === "splice") return itemsAmong(args.slice(2));
  if (args.some(isSpread)) return name === "set" ? UNTRACED : MADE;
  if (name === "fill") return from(first);
  if (name === "set" || name === "getOrInsert") return from(second);
  return second && /^getOr(?:Add|InsertComputed)$/.test(name) ? resultsOfCalling(second) : MADE;
}

/** The keys that the file puts in a Map. There may be more. */
export function keysOf(map: Node): Flow {
  const keyAt = (mention: Node): Flow => {
    const [user, set] = [consumerOf(mention), methodCalledOn(mention)];
    if (set) return /^(?:set|getOrInsert)/.test(set.name) ? from(set.args[0]) : MADE;
    if (user.type !== Syntax.CallExpression) return MADE;
    return MUTATING_HELPERS.includes(runtimeCallOf(user) ?? "") ? from(user.arguments[1]) : MADE;
  };
  const keysFrom = (origin: Node): Flow[] => {
    if (origin.type !== Syntax.CallExpression) return mentionsUnderAnyName(origin).map(keyAt);
    const [, key] = origin.arguments;
    return key && runtimeCallOf(origin)?.endsWith("By") ? [resultsOfCalling(key)] : [];
  };
  return joined([UNTRACED, ...originsOf([map]).flatMap(keysFrom)]);
}
