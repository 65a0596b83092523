// Which arguments of a call may be functions that it calls. Following every argument back to its
// origins would cover most of a large file.
import { parametersOf, type Invocation } from "../../matching/calls";
import {
  isSpread,
  iterationCalling,
  matchMethodCall,
  propertyName,
} from "../../matching/expressions";
import { consumerOf, isFunction, Syntax, unwrap, wrapped, type Node } from "../../matching/nodes";
import {
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../matching/scopes";
import { perVariable } from "../../memory";
import { contentsOf } from "./contents";
import { flowInto } from "./origins";

/** The methods of strings, arrays, maps and sets that call none of their arguments. */
const CALLS_NOTHING =
  /^(?:add|at|charAt|charCodeAt|codePointAt|concat|delete|endsWith|get|has|includes|indexOf|join|lastIndexOf|push|set|slice|splice|startsWith|substring|test|unshift)$/;
const ARITHMETIC = /^(?:[-*/%&|^]|[<>]=?|\*\*|<<|>>>?)$/;
const OF_FUNCTIONS = /^(?:apply|bind|call|length|name|prototype|toString)$/;

export function possibleCallbacksOf(call: Invocation): readonly Node[] {
  const callee = unwrap(call.callee);
  if (callee.type === Syntax.MemberExpression) {
    const isBuiltIn =
      CALLS_NOTHING.test(propertyName(callee) ?? "") && flowInto(callee).sources.length === 0;
    if (isBuiltIn) return [];
    const list = matchMethodCall(call, "apply")?.args[1];
    return [...call.arguments.flatMap(spreadOut), ...(list ? contentsOf(list).sources : [])];
  }
  const target = resolveConstant(callee);
  if (!isFunction(target) || call.arguments.some(isSpread))
    return call.arguments.flatMap(spreadOut);
  const parameters = parametersOf(target);
  // A function can have properties too, and be called under another name.
  return call.arguments.filter(
    (argument, index) =>
      !parameters[index] || !isData(parameters[index]) || isFunction(resolveConstant(argument)),
  );
}

function spreadOut(argument: Node): readonly Node[] {
  return isSpread(argument) ? contentsOf(argument.argument).sources : [argument];
}

/** The arguments that a function of the file plainly calls, however much they look like data. */
export function argumentsCalledBy(call: Invocation): Node[] {
  const target = resolveConstant(call.callee);
  const parameters = isFunction(target) ? parametersOf(target) : [];
  return call.arguments.filter((_, index) => {
    const variable = parameters[index] && variableOf(parameters[index]);
    return variable !== undefined && isCalled(variable);
  });
}

const isCalled = perVariable((variable: Variable): boolean =>
  usesOf(variable).some((use) => {
    const user = consumerOf(use);
    return user.type === Syntax.CallExpression && user.callee === wrapped(use);
  }),
);

/** Whether it is a variable that the file uses as no function is used, and never calls or tests. */
export function isData(node: Node): boolean {
  const variable = node.type === Syntax.Identifier ? variableOf(node) : undefined;
  return variable !== undefined && holdsData(variable) && !isFunction(resolveConstant(node));
}

const holdsData = perVariable((variable: Variable): boolean => {
  const uses = usesOf(variable);
  // One that is assigned again may hold a function at another time, unless it is a number.
  const isSteady = reassignmentsOf(variable).length === 0;
  return (
    uses.some((use) => isNumber(use) || (isSteady && isRecordOrKey(use))) &&
    !uses.some(suggestsFunction)
  );
});

function isNumber(use: Node): boolean {
  const user = consumerOf(use);
  return (
    user.type === Syntax.UpdateExpression ||
    (user.type === Syntax.BinaryExpression && ARITHMETIC.test(user.operator))
  );
}

function isRecordOrKey(use: Node): boolean {
  const user = consumerOf(use);
  return user.type === Syntax.MemberExpression || user.type === Syntax.ForOfStatement;
}

function suggestsFunction(use: Node): boolean {
  const [value, user] = [wrapped(use), consumerOf(use)];
  switch (user.type) {
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return user.callee === value || iterationCalling(use) !== undefined;
    case Syntax.MemberExpression:
      return user.object === value && OF_FUNCTIONS.test(propertyName(user) ?? "");
    case Syntax.UnaryExpression:
      return user.operator === "typeof";
    default:
      return user.type === Syntax.TaggedTemplateExpression;
  }
}
