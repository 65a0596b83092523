// A collection that is made of another: `users.map(…)`, `Object.keys(byId)`, `[...set]`.
import { hasSideEffect, isBuiltIn } from "../../core/evidence";
import { isPlainCallback } from "../../core/fixing/callbacks";
import { isPlainlyImpure } from "../../core/loops/impurity";
import { capitalized, lastNameOf, singularOf } from "../../core/loops/naming";
import { ifArray } from "../../core/loops/walk";
import {
  isPath,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
} from "../../core/matching/expressions";
import { isIterator } from "../../core/matching/iterators";
import { labelOf, Syntax, type Node } from "../../core/matching/nodes";
import { soleResultOf } from "../../core/matching/statements";

export interface Derived {
  /** The variable or the property that it is made of. */
  readonly base: Node;
  /** What to call its items. */
  readonly name: string;
  /** What must hold for making it to have no effect, and to give an array. */
  readonly changes: readonly string[];
}

const COLLECTIONS = ["Array", "ReadonlyArray", "Set", "ReadonlySet", "Map", "ReadonlyMap"];

/** An array that is there already counts too, as made of itself. */
export function matchDerived(array: Node): Derived | undefined {
  if (isPath(array)) {
    const changes = ifArray(array);
    return changes && { base: array, name: lastNameOf(array), changes };
  }
  const listing = matchStaticCall(array, "Object", "keys", "values");
  const [object] = listing?.args ?? [];
  if (listing && object && isPath(object))
    return { base: object, name: lastNameOf(object) + capitalized(listing.name), changes: [] };
  const copied = matchCopy(array);
  if (copied) return matchIterated(copied);

  const call = matchMethodCall(array, "map", "filter");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback) || isPlainlyImpure(callback))
    return undefined;
  const derived = matchDerived(call.receiver);
  const [result, effect] = [soleResultOf(callback), hasSideEffect(callback.body)];
  if (!derived || !result || effect === "yes" || callback.params.length > 1) return undefined;
  const isProperty =
    call.name === "map" &&
    (result.type === Syntax.MemberExpression || result.type === Syntax.Identifier);
  return {
    base: derived.base,
    name: isProperty ? keysNamed(derived.name, result) : derived.name,
    changes: [
      ...derived.changes,
      ...(effect === "no"
        ? []
        : [`\`${labelOf(result)}\` is evaluated less often, so it must always give the same`]),
    ],
  };
}

/** What a spread or `new Set` goes through. */
export function matchIterated(iterable: Node): Derived | undefined {
  const view = matchMethodCall(iterable, "keys", "values");
  const base = view?.args.length === 0 ? view.receiver : iterable;
  if (!isPath(base)) return matchDerived(iterable);
  const isCollection = isBuiltIn(base, ...COLLECTIONS);
  if (isCollection === "no" || isIterator(base)) return undefined;
  return {
    base,
    name: lastNameOf(base) + (view ? capitalized(view.name) : ""),
    changes:
      isCollection === "yes" ? [] : [`\`${labelOf(base)}\` must be an array, a Set or a Map`],
  };
}

/** `userIds`, of `users` and `user.id`; `featureTagTypes`, of `featureTags` and `tag.tagType`. */
export function keysNamed(items: string, key: Node): string {
  const keys = capitalized(lastNameOf(key))
    .replace(/(?<![aeiou])y$/, "ie")
    .replace(/(?<!s)$/, "s");
  const owner = singularOf(items);
  const [lastWord = ""] = /[A-Z]?[a-z\d]*$/.exec(owner) ?? [];
  return owner + (keys.startsWith(capitalized(lastWord)) ? keys.slice(lastWord.length) : keys);
}
