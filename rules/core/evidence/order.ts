// A rewrite may change a collection a little sooner than the old code did. The code that it passes
// could tell by reading the collection, or by throwing before the change was made.
import {
  isSpread,
  matchConstruction,
  matchMethodCall,
  methodCalledOn,
  propertyName,
} from "../matching/expressions";
import { isInert } from "../matching/inert";
import {
  ancestorsOf,
  consumerOf,
  contains,
  evaluatedIn,
  Syntax,
  unwrap,
  type Node,
} from "../matching/nodes";
import {
  declaratorOf,
  homeOf,
  isRenewedIn,
  mentions,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../matching/scopes";
import { COLLECTIONS, hasOwnSideEffect } from "./effects";
import { alwaysFollows, isConfinedAt, runsWithin, usesOfVariable } from "./escapes/collection-uses";
import { isOwnerOfProperty, isShared } from "./escapes/visibility";
import { gettersNamed } from "./flows/properties";
import { BOOLEAN, NULLISH, NUMBER, OBJECT, STRING } from "./kinds";
import { canBe, isAlways, isBuiltIn } from "./values";

/** Whether evaluating the expression has no effect, cannot throw, and costs next to nothing. */
export function isPlainRead(node: Node): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case Syntax.MemberExpression:
      return (
        propertyName(inner) !== undefined &&
        gettersNamed(inner).length === 0 &&
        isPlainRead(inner.object) &&
        (inner.optional || isPresent(inner.object))
      );
    case Syntax.ChainExpression:
      return isPlainRead(inner.expression);
    case Syntax.CallExpression: {
      const has = matchMethodCall(inner, "has");
      return (
        has !== undefined &&
        [has.receiver, ...has.args].every(isPlainRead) &&
        isPresent(has.receiver) &&
        hasOwnSideEffect(inner) === "no"
      );
    }
    case Syntax.UnaryExpression:
      return /^(?:!|typeof)$/.test(inner.operator) ? isPlainRead(inner.argument) : isInert(inner);
    case Syntax.BinaryExpression:
      return (
        !inner.operator.startsWith("in") &&
        [inner.left, inner.right].every(
          /^[!=]=/.test(inner.operator) && hasOwnSideEffect(inner) === "no"
            ? isPlainRead
            : convertsPlainly,
        )
      );
    case Syntax.LogicalExpression:
      return isPlainRead(inner.left) && isPlainRead(inner.right);
    case Syntax.TemplateLiteral:
      return inner.expressions.every(convertsPlainly);
    case Syntax.ArrayExpression:
      return inner.elements.every((item) => item !== null && isPlainRead(item));
    case Syntax.ObjectExpression:
      return inner.properties.every(
        (entry) => !isSpread(entry) && !entry.computed && isPlainRead(entry.value),
      );
    default:
      return isInert(inner);
  }
}

function isPresent(node: Node): boolean {
  return (
    node.type === Syntax.ThisExpression || (node === unwrap(node) && canBe(node, NULLISH) === "no")
  );
}

/** A symbol, a bigint or an object can make an operator throw. */
function convertsPlainly(node: Node): boolean {
  return isPlainRead(node) && isAlways(node, STRING | NUMBER | BOOLEAN | NULLISH) === "yes";
}

/** A plain read that asks nothing of any Map or Set. */
export function isUnrelatedRead(node: Node): boolean {
  return (
    isPlainRead(node) &&
    !evaluatedIn(node).some(
      (part) =>
        part.type === Syntax.CallExpression ||
        (part.type === Syntax.MemberExpression && propertyName(part) === "size"),
    )
  );
}

/** Whether the code has no way to reach the collection, and a throw from it is the collection's end. */
export function isOutOfSight(collection: Node, code: Node): boolean {
  const variable = variableOf(collection);
  if (!variable || reassignmentsOf(variable).length > 0 || mentions(code, variable)) return false;
  const [home, uses] = [homeOf(variable), usesOfVariable(variable)];
  const catches = (node: Node): boolean =>
    node.type === Syntax.TryStatement && contains(home, node) && !isRenewedIn(node.block, variable);
  return (
    isConfinedAt({ ...uses, isOwned: uses.isOwned || isOwnCopy(variable) }, code) &&
    !ancestorsOf(code).some(catches) &&
    usesOf(variable).every(
      (use) => runsWithin(use, home) && (!keepsIterator(use) || alwaysFollows(use, code, variable)),
    )
  );
}

/** Nobody else holds a `new Set(items)`, whatever is in it. */
function isOwnCopy(variable: Variable): boolean {
  const init = declaratorOf(variable)?.init;
  return !isShared(variable) && Boolean(init && matchConstruction(init, ...COLLECTIONS));
}

/** Whether it names an array literal that nobody can yet have frozen, so that a push cannot throw. */
export function isOwnArray(name: Node): boolean {
  const variable = variableOf(name);
  return (
    variable !== undefined &&
    isInert(name) &&
    !isShared(variable) &&
    reassignmentsOf(variable).length === 0 &&
    declaratorOf(variable)?.init?.type === Syntax.ArrayExpression &&
    usesOf(variable).every((use) => isOwnerOfProperty(use) || alwaysFollows(use, name, variable))
  );
}

/** Whether storing the key cannot throw, as it does if a weak collection is given a primitive. */
export function takesKey(collection: Node, key: Node): boolean {
  return isBuiltIn(collection, "WeakMap", "WeakSet") !== "yes" || isAlways(key, OBJECT) === "yes";
}

function keepsIterator(use: Node): boolean {
  const call = methodCalledOn(use);
  return (
    call !== undefined &&
    /^(?:keys|values|entries)$/.test(call.name) &&
    ![Syntax.ForOfStatement, Syntax.SpreadElement].includes(consumerOf(call.node).type)
  );
}

/** Whether the `lookups` alone have stored or seen a map's values, whenever they run. */
export function areValuesUnseenAt(map: Node, lookups: readonly Node[]): boolean {
  const variable = variableOf(map);
  if (!variable) return false;
  const { isOwned, initial } = usesOfVariable(variable);
  const isHarmless = (use: Node): boolean => {
    const method = methodCalledOn(use);
    return (
      (method !== undefined && (method.name === "has" || lookups.includes(method.node))) ||
      alwaysFollows(use, map, variable)
    );
  };
  return isOwned && initial.length === 0 && usesOf(variable).every(isHarmless);
}
