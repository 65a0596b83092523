// From a call to the function of this file that it runs, and back.
import type { TSESTree } from "@typescript-eslint/utils";
import { isSpread, iterationCalling, keyName, propertyName } from "./expressions";
import { accessesOf, classOfThis, isConstructor } from "./members";
import { consumerOf, isFunction, Syntax, wrapped, type FunctionNode, type Node } from "./nodes";
import { findVariable, resolveConstant, usesOf, variableOf, type Variable } from "./scopes";

export type Invocation = TSESTree.CallExpression | TSESTree.NewExpression;

export function isInvocation(node: Node): node is Invocation {
  return node.type === Syntax.CallExpression || node.type === Syntax.NewExpression;
}

/** The call or the `new` of which the node is the callee. */
export function invocationOf(callee: Node): Invocation | undefined {
  const call = consumerOf(callee);
  return isInvocation(call) && call.callee === wrapped(callee) ? call : undefined;
}

export function callOf(callee: Node): TSESTree.CallExpression | undefined {
  const call = invocationOf(callee);
  return call?.type === Syntax.CallExpression ? call : undefined;
}

/** The variable of a function or a class that has no other name. */
export function soleVariableOf(node: Node): Variable | undefined {
  const { parent } = node;
  if (node.type === Syntax.FunctionDeclaration || node.type === Syntax.ClassDeclaration)
    return node.id ? findVariable(node.id.name, node.parent) : undefined;
  const isAnonymous = !("id" in node && node.id);
  return isAnonymous && parent?.type === Syntax.VariableDeclarator
    ? variableOf(parent.id)
    : undefined;
}

/** A function, a constructor, or a method of a class or an object that this file writes out. */
export function functionCalledBy(call: Invocation): FunctionNode | undefined {
  const callee = resolveConstant(call.callee);
  if (isFunction(callee)) return callee;
  if (callee.type === Syntax.MemberExpression)
    return methodOf(callee.object, propertyName(callee) ?? "");
  return call.type === Syntax.NewExpression ? methodOf(call, "constructor") : undefined;
}

function methodOf(receiver: Node, name: string): FunctionNode | undefined {
  return membersOf(receiver)
    .map((member) =>
      "computed" in member && "value" in member && keyName(member.key, member.computed) === name
        ? member.value
        : null,
    )
    .find((value) => value !== null && isFunction(value));
}

function membersOf(receiver: Node): readonly Node[] {
  const object = resolveConstant(receiver);
  if (object.type === Syntax.ObjectExpression) return object.properties;
  if (object.type === Syntax.ThisExpression) return classOfThis(object)?.node.body.body ?? [];
  const maker = object.type === Syntax.NewExpression ? resolveConstant(object.callee) : object;
  const name = maker.type === Syntax.Identifier ? findVariable(maker.name, maker) : undefined;
  const definition = name?.defs[0]?.node ?? maker;
  return definition.type === Syntax.ClassDeclaration || definition.type === Syntax.ClassExpression
    ? definition.body.body
    : [];
}

/** Where the file names a function or a method. Nothing, if it has no name. */
export function mentionsOfFunction({ id, parent }: FunctionNode): readonly Node[] | undefined {
  if ("computed" in parent && "key" in parent)
    return accessesOf(keyName(parent.key, parent.computed) ?? "", parent);
  const name = parent.type === Syntax.VariableDeclarator ? parent.id : id;
  const variable = name?.type === Syntax.Identifier ? findVariable(name.name, parent) : undefined;
  return variable && usesOf(variable);
}

/** The calls of a function that this file shows. There may be others. */
export function callsOf(owner: FunctionNode): Invocation[] {
  return (isConstructor(owner) ? [] : (mentionsOfFunction(owner) ?? []))
    .map(consumerOf)
    .filter(isInvocation)
    .filter((call) => functionCalledBy(call) === owner);
}

/** The name or the pattern that receives an argument, in a function of this file. */
export function parameterFor(argument: Node): Node | undefined {
  const call = consumerOf(argument);
  if (!isInvocation(call) || call.arguments.some(isSpread)) return undefined;
  const owner = functionCalledBy(call);
  return owner && parametersOf(owner)[(call.arguments as Node[]).indexOf(wrapped(argument))];
}

/** One name or pattern for each argument, without its default. */
export function parametersOf({ params }: FunctionNode): Node[] {
  return params
    .filter((parameter) => parameter.type !== Syntax.Identifier || parameter.name !== "this")
    .map((each) => (each.type === Syntax.TSParameterProperty ? each.parameter : each))
    .map((each) => (each.type === Syntax.AssignmentPattern ? each.left : each));
}

/** The collection whose items a `for…of`, or `map` or the like, gives to this name or pattern. */
export function iteratedInto(target: Node): Node | undefined {
  const { parent } = target;
  if (parent?.type === Syntax.VariableDeclarator) {
    const loop = parent.parent.parent;
    const isGiven = loop.type === Syntax.ForOfStatement && loop.left === parent.parent;
    return isGiven ? loop.right : undefined;
  }
  if (!parent || !isFunction(parent)) return undefined;
  const iteration = iterationCalling(parent);
  const position = iteration?.name.startsWith("reduce") ? 1 : 0;
  return parametersOf(parent)[position] === target ? iteration?.receiver : undefined;
}
