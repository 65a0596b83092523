// One empty collection that is shared wherever there is nothing to hold.
import { checkedType, itemsIn, possibleKinds, typeWrittenFor } from "../../core/evidence";
import {
  isPath,
  matchArrayItems,
  matchConstruction,
  matchStaticCall,
  propertyName,
} from "../../core/matching/expressions";
import { runnerOf, Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { rootOf } from "../../core/matching/imports";
import { resolveConstant, variableOf } from "../../core/matching/scopes";

const SENTINEL_NAME = /^_*(?:empty|EMPTY|Empty|no[A-Z]|NO_|(?:none|NONE|nil|NIL)$)|_EMPTY$/;

export function isEmptySentinel(source: Node): boolean {
  if (!isPath(source)) return false;
  const value = resolveConstant(source);
  if (isEmpty(value)) return runnerOf(value).type === Syntax.Program || hasSentinelName(source);
  if (!isPath(value)) return false;
  // A parameter called `emptyCells` has items.
  const scope = variableOf(rootOf(value))?.scope.block;
  if (hasSentinelName(value) && (!scope || scope.type === Syntax.Program)) return true;
  const [written] = itemsIn(typeWrittenFor(value)) ?? [];
  if (written) return written.type === Syntax.TSNeverKeyword;
  const item = checkedType(value).argument?.(0);
  return item !== undefined && possibleKinds(item) === 0;
}

/** Also where it is only the fallback, as in `items ?? EMPTY`. */
export function mayBeEmptySentinel(source: Node): boolean {
  const value = unwrap(source);
  if (value.type === Syntax.LogicalExpression) return mayBeEmptySentinel(value.right);
  return value.type === Syntax.ConditionalExpression
    ? [value.consequent, value.alternate].some(mayBeEmptySentinel)
    : isEmptySentinel(value);
}

function hasSentinelName(node: Node): boolean {
  const path = unwrap(node);
  const name = path.type === Syntax.MemberExpression ? propertyName(path) : textOf(path);
  return SENTINEL_NAME.test(name ?? "");
}

function isEmpty(node: Node): boolean {
  const value = unwrap(matchStaticCall(node, "Object", "freeze")?.args[0] ?? node);
  return value.type === Syntax.ConditionalExpression
    ? isEmpty(value.consequent) && isEmpty(value.alternate)
    : (matchArrayItems(value) ?? matchConstruction(value, "Map", "Set"))?.length === 0;
}
