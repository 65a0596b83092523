// Tests that keep an inherited name from reaching a site.
import { mentionsOf } from "../../core/evidence";
import { iteratedInto } from "../../core/matching/calls";
import {
  isLiteral,
  isSameExpression,
  matchMethodCall,
  matchStaticCall,
} from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  runnerOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { resolveConstant, variableOf } from "../../core/matching/scopes";
import { conditionsAt } from "./conditions";
import { hasFixedKeys, isConstantData } from "./constants";
import type { Lookup } from "./lookup";

const OWN_TEST = /(?:hasOwn\w*|hasProp\w*|\bhas|\bhop|\bown)(?:\.call)?$/i;
const NAME_TEST = /safe|dangerous|proto|reserved|forbidden/i;

export function isGuarded({ node, object, key }: Lookup): boolean {
  const isOwnTest = (mention: Node): boolean => {
    const user = consumerOf(mention);
    const call = user.type === Syntax.MemberExpression ? consumerOf(user) : user;
    const owner = contains(runnerOf(call), node) ? ownerTestedBy(call, key) : undefined;
    return owner !== undefined && isSameExpression(owner, object);
  };
  const conditions = conditionsAt(node);
  return (
    isOwnKey(key, object) ||
    mentionsOf(object).some(isOwnTest) ||
    conditions.some(({ test, holds }) => {
      const owner = ownerTestedBy(test, key);
      if (owner && isSameExpression(owner, object)) return true;
      const isUnequal = test.type === Syntax.BinaryExpression && test.operator.startsWith("!=");
      return holds === isUnequal ? refusesConstructor(test, key) : allows(test, key);
    })
  );
}

/** Whether a loop takes the key from the object itself. */
function isOwnKey(key: Node, object: Node): boolean {
  const declared = variableOf(key)?.identifiers[0];
  const keys = declared && iteratedInto(declared);
  const [owner] = (keys && matchStaticCall(resolveConstant(keys), "Object", "keys")?.args) ?? [];
  return owner !== undefined && isSameExpression(owner, object);
}

/** The object in `Object.hasOwn(object, key)`, `object.hasOwnProperty(key)` and their like. */
function ownerTestedBy(call: Node, key: Node): Node | undefined {
  if (call.type !== Syntax.CallExpression || !OWN_TEST.test(textOf(call.callee))) return undefined;
  const [first, second] = call.arguments;
  if (second) return isSameExpression(second, key) ? first : undefined;
  return first && isSameExpression(first, key) ? matchMethodCall(call)?.receiver : undefined;
}

/** Whether the test passes only for the members of a constant. */
function allows(test: Node, key: Node): boolean {
  const owner = ownerTestedBy(test, key);
  if (owner) return hasFixedKeys(owner) && !namesConstructor(owner);
  const { receiver, args: [sought] = [] } = matchMethodCall(test, "includes") ?? {};
  if (receiver && sought) return isSameExpression(sought, key) && isConstantData(receiver);
  return isNameTest(test, key);
}

function refusesConstructor(test: Node, key: Node): boolean {
  const parts = descendantsOf(test);
  return (
    isNameTest(test, key) ||
    (parts.some((part) => isSameExpression(part, key)) && parts.some(namesConstructor))
  );
}

function isNameTest(test: Node, key: Node): boolean {
  return (
    test.type === Syntax.CallExpression &&
    NAME_TEST.test(textOf(test.callee).replace(/^Object\.prototype/, "")) &&
    test.arguments.some((argument) => isSameExpression(argument, key))
  );
}

function namesConstructor(node: Node): boolean {
  return descendantsOf(resolveConstant(node)).some((part) => isLiteral(part, "constructor"));
}
