// Places that take whatever an object has under a key for an entry of its own.
import type { TSESTree } from "@typescript-eslint/utils";
import { isSameExpression, isSpread } from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { isWritten } from "../../core/matching/scopes";
import { perNode } from "../../core/memory";
import { conditionsAt } from "./conditions";
import { isFilledByKey, matchLookup, type Lookup } from "./lookup";
import { INDEX_NAME } from "./names";
import { isNamed, isTested, polarityOf } from "./presence";

export interface Site extends Lookup {
  /** Each `object[key]` of its function. */
  readonly entries: readonly Node[];
  /** It stores into a copy, as in `{ ...object, [key]: value }`. */
  readonly isCopied: boolean;
}

export function matchSite(node: Node): Site | undefined {
  const lookup = matchLookup(node);
  if (!lookup || lookup.key.type === Syntax.Literal || INDEX_NAME.test(textOf(lookup.key)))
    return undefined;
  const isIn = node.type === Syntax.BinaryExpression;
  if (!isIn && !isNamed(node) && !isTested(node)) return undefined;
  const { object, key } = lookup;
  const keyed = keyedIn(runnerOf(node)).get(textOf(unwrap(key))) ?? [];
  const entries = keyed.filter(
    (part) => part.type === Syntax.MemberExpression && isSameExpression(part.object, object),
  );
  const isCopied = keyed.some(
    (part) => part.type === Syntax.Property && spreads(part.parent, object),
  );
  const isDouble = isIn
    ? entries.length > 0 || isFilledByKey(object)
    : entries.some((entry) => isStoredOnMiss(entry, lookup));
  // An entry with a name is followed through the file, so that comes last.
  const isSite = (isDouble || isCopied) && (isIn || isTested(node));
  return isSite ? { ...lookup, entries, isCopied } : undefined;
}

/** Code that only changes what it finds is at work on a record's fields, and not on a dictionary. */
function isStoredOnMiss(entry: Node, lookup: Lookup): boolean {
  const store = consumerOf(entry);
  return (
    store.type === Syntax.AssignmentExpression &&
    isWritten(entry) &&
    STORES.includes(store.operator) &&
    store.range[1] >= lookup.node.range[1] &&
    !conditionsAt(store).some(({ test, holds }) => polarityOf(test, lookup) === holds)
  );
}

const STORES = ["=", "??=", "||="];

type Keyed = TSESTree.MemberExpression | TSESTree.Property;

/** A function's computed accesses and properties, by the text of their key. */
const keyedIn = perNode((runner: Node): ReadonlyMap<string, readonly Keyed[]> => {
  const byKey = new Map<string, Keyed[]>();
  for (const node of descendantsOf(runner)) {
    if (node.type !== Syntax.MemberExpression && node.type !== Syntax.Property) continue;
    if (!node.computed) continue;
    const key = textOf(unwrap(node.type === Syntax.Property ? node.key : node.property));
    const all = byKey.get(key) ?? [];
    if (all.push(node) === 1) byKey.set(key, all);
  }
  return byKey;
});

function spreads(literal: Node, object: Node): boolean {
  return (
    literal.type === Syntax.ObjectExpression &&
    literal.properties.some((part) => isSpread(part) && isSameExpression(part.argument, object))
  );
}
