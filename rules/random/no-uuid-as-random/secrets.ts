// Whether a value is a secret, going by the name that it is given.
import { literalOf } from "../../core/matching/constants";
import {
  globalCalleeOf,
  keyName,
  methodCalledOn,
  propertyName,
} from "../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { variableOf } from "../../core/matching/scopes";
import { namesAction, namesSecret, STORING_METHODS } from "../helpers/secrets/names";
import { soleUseOf } from "../helpers/sole-use";

const KEEPING_METHODS = ["toString", "toUpperCase", "toLowerCase", "trim"];
const KEEPING_CALLS = ["String", "btoa", "Buffer.from"];
const HOLDING_CALLS = ["useState", "useRef", "useMemo", "ref", "signal"];

export interface Destination {
  readonly name: string;
  /** Whether its type is declared as a UUID, which no other string fits. */
  readonly wantsUuid: boolean;
}

export function secretHolding(value: Node): Destination | undefined {
  const destination = destinationOf(value);
  return destination && namesSecret(destination.name) ? destination : undefined;
}

function destinationOf(node: Node): Destination | undefined {
  const [value, user] = [wrapped(node), consumerOf(node)];
  const method = methodCalledOn(node);
  if (method) return KEEPING_METHODS.includes(method.name) ? destinationOf(method.node) : undefined;
  switch (user.type) {
    case Syntax.VariableDeclarator:
      return heldIn(user.id, node);
    case Syntax.AssignmentExpression:
    case Syntax.AssignmentPattern:
      return user.right === value ? named(user.left) : undefined;
    case Syntax.Property:
    case Syntax.PropertyDefinition:
    case Syntax.AccessorProperty:
    case Syntax.MethodDefinition: {
      const name = user.value === value ? keyName(user.key, user.computed) : undefined;
      // A schema's `token: { default: () => … }`.
      if (user.type === Syntax.Property && (name === "default" || name === "defaultValue"))
        return destinationOf(user.parent);
      return name === undefined ? undefined : { name, wantsUuid: isTypedUuid(user) };
    }
    case Syntax.JSXAttribute:
      return { name: textOf(user.name), wantsUuid: false };
    case Syntax.ArrowFunctionExpression:
      return resultOf(user);
    case Syntax.ReturnStatement:
      return resultOf(runnerOf(user));
    case Syntax.CallExpression:
      return user.callee === value ? undefined : passedTo(user, value);
    case Syntax.ConditionalExpression:
      return user.test === value ? undefined : destinationOf(user);
    case Syntax.BinaryExpression:
      return user.operator === "+" ? destinationOf(user) : undefined;
    case Syntax.AwaitExpression:
    case Syntax.ChainExpression:
    case Syntax.JSXExpressionContainer:
    case Syntax.LogicalExpression:
    case Syntax.TemplateLiteral:
      return destinationOf(user);
    default:
      return undefined;
  }
}

/** A variable that is read once, and is not named as a secret, only passes the value on. */
function heldIn(target: Node, value: Node): Destination | undefined {
  const own = named(target.type === Syntax.ArrayPattern ? target.elements[0] : target);
  const use = own && !own.wantsUuid && !namesSecret(own.name) ? soleUseOf(value) : undefined;
  return use ? destinationOf(use.node) : own;
}

function resultOf(owner: Node): Destination | undefined {
  if (!isFunction(owner)) return undefined;
  const destination = owner.id ? named(owner.id) : destinationOf(owner);
  if (!destination || namesAction(destination.name)) return undefined;
  return { ...destination, wantsUuid: destination.wantsUuid || namesUuid(owner.returnType) };
}

function passedTo(
  call: Extract<Node, { type: Syntax.CallExpression }>,
  value: Node,
): Destination | undefined {
  const [first, second] = call.arguments;
  const callee = named(call.callee)?.name ?? "";
  if (second === value) {
    const key = STORING_METHODS.includes(callee) ? literalOf(first) : undefined;
    return typeof key === "string" ? { name: key, wantsUuid: false } : undefined;
  }
  if (first !== value) return undefined;
  if (KEEPING_CALLS.includes(globalCalleeOf(call) ?? "") || HOLDING_CALLS.includes(callee))
    return destinationOf(call);
  // With a second argument, the first says whose token is set.
  return /^set[A-Z]/.test(callee) && !second ? { name: callee, wantsUuid: false } : undefined;
}

function named(target: Node | null | undefined): Destination | undefined {
  const inner = target && unwrap(target);
  if (inner?.type === Syntax.Identifier)
    return { name: inner.name, wantsUuid: isTypedUuid(variableOf(inner)?.identifiers[0]) };
  const name = inner?.type === Syntax.MemberExpression ? propertyName(inner) : undefined;
  return name === undefined ? undefined : { name, wantsUuid: false };
}

function isTypedUuid(node: Node | undefined): boolean {
  return node !== undefined && "typeAnnotation" in node && namesUuid(node.typeAnnotation);
}

function namesUuid(type: Node | null | undefined): boolean {
  return type ? /uuid|\}-\$\{/i.test(textOf(type)) : false;
}
