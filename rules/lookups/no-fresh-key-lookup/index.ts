import type { TSESTree } from "@typescript-eslint/utils";
import { isAlwaysByType, isBuiltIn, isShared, STRING } from "../../core/evidence";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import {
  globalCalleeOf,
  matchConstruction,
  matchMethodCall,
  propertyName,
} from "../../core/matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import { defineRule } from "../../core/rule";
import { HELPERS, meta, METHODS, SEARCHES } from "./meta";

const CONSTRUCTORS = /^(?:Array|Date|RegExp|Map|Set|URL|\w+\d+(?:Clamped)?Array)$/;
const MAKERS = /^(?:Symbol|Array|Array\.(?:from|of)|Object\.(?:keys|values|entries)|Buffer\.from)$/;
const ARRAY_COPIES = ["concat", "filter", "map", "slice", "toReversed", "toSorted", "with"];

export default defineRule({
  ...meta,
  create(context) {
    return {
      CallExpression(node) {
        const lookup = matchLookup(node);
        if (!lookup || !isFresh(lookup.key) || isAsserted(node)) return;
        const { collection, key } = lookup;
        const kind = ["Map", "Set"].find((name) => comparesByIdentity(collection, name));
        if (!kind) return;
        const data = { collection: labelOf(collection), key: labelOf(key), instead: `Hash${kind}` };
        context.report({ node, messageId: "neverFound", data });
      },
    };
  },
});

interface Lookup {
  readonly collection: Node;
  readonly key: Node;
}

function matchLookup(node: TSESTree.CallExpression): Lookup | undefined {
  const [first, second] = node.arguments;
  if (!first) return undefined;
  const callee = unwrap(node.callee);
  if (callee.type === Syntax.MemberExpression) {
    const name = propertyName(callee) ?? "";
    if (METHODS.includes(name)) return { collection: callee.object, key: first };
    if (!HELPERS.includes(name)) return undefined;
  }
  const name = second && isFresh(second) ? (runtimeCallOf(node) ?? "") : "";
  return second && HELPERS.includes(name) ? { collection: first, key: second } : undefined;
}

/** A HashMap is often passed as a ReadonlyMap, so that type alone proves nothing. */
function comparesByIdentity(collection: Node, kind: string): boolean {
  const value = resolveConstant(collection);
  const isPlainFrozen =
    value.type === Syntax.CallExpression &&
    runtimeCallOf(value) === `toFrozen${kind}` &&
    value.arguments.length < 2;
  return (
    isPlainFrozen ||
    matchConstruction(value, kind) !== undefined ||
    isBuiltIn(collection, kind, `Weak${kind}`) === "yes"
  );
}

/** Whether the key is an object that nothing has had a chance to store. */
function isFresh(key: Node): boolean {
  if (createsKey(unwrap(key))) return true;
  const variable = variableOf(key);
  const declarator = variable && declaratorOf(variable);
  if (!declarator?.init || !createsKey(unwrap(declarator.init))) return false;
  if (!variable || reassignmentsOf(variable).length > 0 || isShared(variable)) return false;
  const runsOnce = (use: Node): boolean =>
    runnerOf(use) === runnerOf(declarator) &&
    !ancestorsOf(use).some((node) => isLoop(node) && !contains(node, declarator));
  const comesLater = (use: Node): boolean =>
    runsOnce(key) && runnerOf(use) === runnerOf(key) && use.range[0] >= unwrap(key).range[0];
  return usesOf(variable).every((use) => comesLater(use) || isOnlySearchedFor(use));
}

function isOnlySearchedFor(use: Node): boolean {
  const search = matchMethodCall(consumerOf(use), ...SEARCHES);
  return (
    search?.args[0] === wrapped(use) &&
    isBuiltIn(search.receiver, "Map", "Set", "WeakMap", "WeakSet") === "yes"
  );
}

function createsKey(node: Node): boolean {
  switch (node.type) {
    case Syntax.ArrayExpression:
    case Syntax.ObjectExpression:
      return true;
    case Syntax.Literal:
      return "regex" in node;
    // A class of the user's may hand back an instance that it has seen before.
    case Syntax.NewExpression:
      return CONSTRUCTORS.test(globalCalleeOf(node) ?? "");
    case Syntax.CallExpression: {
      const method = matchMethodCall(node, "split", "bind", ...ARRAY_COPIES);
      if (!method) return MAKERS.test(globalCalleeOf(node) ?? "");
      const { name, receiver } = method;
      if (name === "bind") return true;
      return (
        (name === "split"
          ? isAlwaysByType(receiver, STRING)
          : isBuiltIn(receiver, "Array", "ReadonlyArray")) === "yes"
      );
    }
    default:
      return isFunction(node);
  }
}

/** A test may show on purpose that an equal key is not found. */
function isAsserted(node: Node): boolean {
  const user = ancestorsOf(node).find(
    (ancestor) => ancestor.type === Syntax.CallExpression || isFunction(ancestor),
  );
  return (
    user?.type === Syntax.CallExpression && /^(?:expect|assert\w*|t)\b/.test(textOf(user.callee))
  );
}
