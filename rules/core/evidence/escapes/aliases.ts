// The other places in a file where a value may turn up. They show that something can happen to it,
// and never that nothing does.
import { spend } from "../../effort";
import { fileOf } from "../../file";
import { callsOf, isInvocation, parameterFor, parametersOf } from "../../matching/calls";
import {
  iterationCalling,
  keyName,
  matchMethodCall,
  methodCalledOn,
  propertyName,
} from "../../matching/expressions";
import { accessesOf } from "../../matching/members";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  textOf,
  wrapped,
  type Node,
} from "../../matching/nodes";
import { isWritten, resolveConstant } from "../../matching/scopes";
import { fieldOf } from "./fields";
import { mentionsOf } from "./usage";

/** The property under which React's and Vue's holders give back what they were made with. */
export const HOLDER_PROPERTIES: ReadonlyMap<string, string> = new Map([
  ["useRef", "current"],
  ["ref", "value"],
  ["shallowRef", "value"],
]);
const ITEM_METHODS = ["at", "find", "findLast", "pop", "shift"];
const DEEPEST_NESTING = 3;

/** The expression, and each that may have its value: through names, properties, calls and results. */
export function aliasesOf(value: Node, nesting = 0): Node[] {
  const aliases = new Set([value]);
  for (const alias of aliases) for (const next of stepFrom(alias, nesting)) aliases.add(next);
  return [...aliases];
}

/** The expressions that take an item from this mention of an array. */
export function itemsReadFrom(array: Node): Node[] {
  const [method, user] = [methodCalledOn(array), consumerOf(array)];
  if (method) {
    const [given] = method.args;
    const callback = given && iterationCalling(given) ? resolveConstant(given) : undefined;
    const position = method.name.startsWith("reduce") ? 1 : 0;
    return [
      ...(ITEM_METHODS.includes(method.name) ? [method.node] : []),
      ...readsOf(callback && isFunction(callback) ? parametersOf(callback)[position] : undefined),
    ];
  }
  switch (user.type) {
    case Syntax.MemberExpression:
      return user.computed && user.object === wrapped(array) && !isWritten(user) ? [user] : [];
    case Syntax.ForOfStatement:
      return readsOf(
        user.left.type === Syntax.VariableDeclaration ? user.left.declarations[0].id : user.left,
      );
    case Syntax.VariableDeclarator:
      return user.id.type === Syntax.ArrayPattern ? user.id.elements.flatMap(readsOf) : [];
    default:
      return [];
  }
}

function stepFrom(value: Node, nesting: number): readonly Node[] {
  const [whole, user] = [wrapped(value), consumerOf(value)];
  switch (user.type) {
    case Syntax.AwaitExpression:
    case Syntax.ChainExpression:
      return [user];
    case Syntax.ConditionalExpression:
      return user.test === whole ? [] : [user];
    case Syntax.LogicalExpression:
      return user.operator === "&&" && user.left === whole ? [] : [user];
    case Syntax.VariableDeclarator:
      return readsOf(user.id);
    case Syntax.AssignmentPattern:
      return readsOf(user.left);
    case Syntax.AssignmentExpression:
      return user.right === whole ? [user, ...readsOf(user.left)] : [];
    case Syntax.PropertyDefinition: {
      const accesses = accessesOf(keyName(user.key, user.computed) ?? "", user);
      return readsAmong(
        accesses.filter((access) => fieldOf(access)?.declaration === user),
        user,
      );
    }
    case Syntax.Property:
      return user.value === whole
        ? propertyReadsOf(user.parent, keyName(user.key, user.computed), nesting)
        : [];
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = runnerOf(value);
      return isFunction(owner) ? callsOf(owner) : [];
    }
    default:
      return stepIntoCall(value, nesting);
  }
}

function stepIntoCall(argument: Node, nesting: number): readonly Node[] {
  const call = consumerOf(argument);
  if (!isInvocation(call) || call.callee === wrapped(argument)) return [];
  const parameter = parameterFor(argument);
  if (parameter) return readsOf(parameter);
  const [reducer, seed] = matchMethodCall(call, "reduce", "reduceRight")?.args ?? [];
  if (reducer && isFunction(reducer) && seed === wrapped(argument))
    return [call, ...readsOf(parametersOf(reducer)[0])];
  const name = textOf(call.callee).replace(/^React\./, "");
  return name === "useState"
    ? stateReadsOf(consumerOf(call))
    : propertyReadsOf(call, HOLDER_PROPERTIES.get(name), nesting);
}

/** The `state` of `const [state, setState] = …`, and the `old` of `setState((old) => …)`. */
function stateReadsOf(declarator: Node): Node[] {
  if (declarator.type !== Syntax.VariableDeclarator || declarator.id.type !== Syntax.ArrayPattern)
    return [];
  const [state, setter] = declarator.id.elements;
  const updaters = readsOf(setter)
    .map(consumerOf)
    .flatMap((call): Node[] => (isInvocation(call) ? call.arguments : []))
    .filter(isFunction);
  return [state, ...updaters.map((updater) => parametersOf(updater)[0])].flatMap(readsOf);
}

function propertyReadsOf(object: Node, name: string | undefined, nesting: number): Node[] {
  if (name === undefined || nesting >= DEEPEST_NESTING) return [];
  const aliases = aliasesOf(object, nesting + 1);
  const members = aliases
    .map(consumerOf)
    .filter((user) => user.type === Syntax.MemberExpression && propertyName(user) === name);
  const destructured = aliases.flatMap((alias) => {
    const user = consumerOf(alias);
    const pattern = user.type === Syntax.VariableDeclarator ? user.id : parameterFor(alias);
    return (pattern?.type === Syntax.ObjectPattern ? pattern.properties : []).flatMap((part) =>
      part.type === Syntax.Property && keyName(part.key, part.computed) === name
        ? readsOf(part.value.type === Syntax.AssignmentPattern ? part.value.left : part.value)
        : [],
    );
  });
  return [...readsAmong(members, object), ...destructured];
}

/** The reads of a name or a path that may see what it is given at `target`. */
function readsOf(target: Node | null | undefined): Node[] {
  return target ? readsAmong(mentionsOf(target), target) : [];
}

function readsAmong(mentions: readonly Node[], target: Node): Node[] {
  const others = mentions.filter((mention) => mention !== target && isWritten(mention));
  spend(mentions.length * (1 + others.length), fileOf(target));
  return mentions.filter(
    (read) =>
      !isWritten(read) &&
      canFollow(read, target) &&
      !others.some((other) => comesBetween(other, target, read)),
  );
}

function canFollow(read: Node, target: Node): boolean {
  return (
    read.range[0] >= target.range[0] ||
    runnerOf(read) !== runnerOf(target) ||
    ancestorsOf(target).some((node) => isLoop(node) && contains(node, read))
  );
}

/** Even under a condition, as in `if (items === EMPTY) items = [];`, which is there to replace it. */
function comesBetween(assigned: Node, target: Node, read: Node): boolean {
  const runner = runnerOf(assigned);
  if (!contains(runner, read) || consumerOf(assigned).range[1] > read.range[0]) return false;
  if (runner !== runnerOf(target) || read.range[0] < target.range[0]) return true;
  const fork = ancestorsOf(assigned).find((node) => contains(node, target));
  const isOtherBranch = fork?.type === Syntax.IfStatement || fork?.type === Syntax.SwitchStatement;
  return assigned.range[0] > target.range[0] && !isOtherBranch;
}
