// Whether a test that only mistakes an entry is of a kind that outside words reach. Most such tests
// serve caches, registries and options, whose keys are the program's own.
import {
  isSameExpression,
  iterationCalling,
  isSpread,
  matchAssignment,
  matchMethodCall,
} from "../../core/matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { isWritten, resolveConstant, variableOf } from "../../core/matching/scopes";
import { nameOf } from "./keys";
import { isFilledByKey, matchLookup } from "./lookup";
import { isWordName } from "./names";
import { isEmpty } from "./null-prototype";
import type { Site } from "./sites";

const REQUEST = /\b(?:req|request|ctx)\.|\b(?:query|params|body|headers|cookies|searchParams)[.[]/;

export function isLikelyReached(site: Site, creations: readonly Node[]): boolean {
  const { node, object, key, entries, isCopied } = site;
  const isWord = textOf(key) === "name" || isWordName(nameOf(key));
  if (isWord || REQUEST.test(textOf(resolveConstant(key)))) return true;
  const isDictionary = creations.some(isEmpty)
    ? isCopied || isFilledByKey(object)
    : creations.some(isSpelledOut) && entries.some(isWritten);
  if (!isDictionary || entries.some((entry) => copiesField(entry, key))) return false;
  const isLocal =
    variableOf(object) !== undefined &&
    creations.every((creation) => contains(runnerOf(node), creation));
  return isLocal || ancestorsOf(node).some(repeats);
}

function repeats(node: Node): boolean {
  if (!isFunction(node)) return isLoop(node);
  const call = consumerOf(node);
  return (
    iterationCalling(node) !== undefined ||
    matchMethodCall(call, "each", "forEach", "forOwn") !== undefined
  );
}

/** A literal that is no copy of a record. */
function isSpelledOut(creation: Node): boolean {
  return creation.type === Syntax.ObjectExpression && !creation.properties.some(isSpread);
}

/** `merged[key] = defaults[key]` */
function copiesField(entry: Node, key: Node): boolean {
  const value = isWritten(entry) ? matchAssignment(consumerOf(entry))?.right : undefined;
  const field = value && matchLookup(value);
  return field !== undefined && isSameExpression(field.key, key);
}
