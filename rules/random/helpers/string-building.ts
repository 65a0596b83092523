// Code that builds a string one random character at a time.
import type { TSESTree } from "@typescript-eslint/utils";
import { canBe, isAlwaysByType, isShared, STRING } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { literalOf } from "../../core/matching/constants";
import { matchCountedArray, matchCountedSource } from "../../core/matching/counting";
import {
  isLiteral,
  isPath,
  isSameExpression,
  iterationCalling,
  matchAssignment,
  matchCopy,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
} from "../../core/matching/expressions";
import {
  ancestorsOf,
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  isLoop,
  isReference,
  labelOf,
  runnerOf,
  Syntax,
  wrapped,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, reassignmentsOf, usesOf, variableOf } from "../../core/matching/scopes";
import { returnedBy, siblingOf, statementOf, statementsOf } from "../../core/matching/statements";
import { mayHaveEffect, measuredBy, operandsOf } from "./amounts";
import { matchRandomArray } from "./bytes";
import { removeDeadCode } from "./dead-code";
import { isSelfContained, isSteppedInTest, matchCountingLoop, runsDownToZero } from "./loops";
import { stringCall } from "./string-calls";

/** One random character of an alphabet. */
export interface Character {
  readonly node: Node;
  /** The random number that picks it, which may be drawn a statement earlier. */
  readonly index: Node;
  readonly alphabet: Node | string;
}

export interface StringBuilding {
  /** The loop, or the call of `join`. */
  readonly node: Node;
  /** How many characters there are. Missing if the code does more than one call can. */
  readonly length?: Node;
  /** What a loop adds them to. */
  readonly target?: Node;
}

/** The string that this character is one of. */
export function matchStringBuilding(character: Character): StringBuilding | undefined {
  const building =
    appendedInLoop(character) ??
    joinedFromCallback(character) ??
    reducedFromCallback(character) ??
    storedInLoop(character);
  if (!building) return undefined;
  const { node, length, target } = building;
  const { alphabet } = character;
  const isSteady = (part: Node): boolean =>
    !mayHaveEffect(part) &&
    descendantsOf(part)
      .filter(isReference)
      .every((name) => {
        const variable = variableOf(name);
        const sets = variable ? [...variable.identifiers, ...reassignmentsOf(variable)] : [];
        return !sets.some((set) => contains(node, set));
      });
  const isText =
    typeof alphabet === "string" ||
    (isAlwaysByType(alphabet, STRING) === "yes" && isSteady(alphabet));
  return length && isText && isSteady(length) ? building : { node, target };
}

export function changesOf({ length }: StringBuilding): string[] {
  return length && literalOf(length) === undefined
    ? [`\`${labelOf(length)}\` must be a whole number, 0 or more`]
    : [];
}

export function writeStringBuilding(
  writer: Writer,
  { alphabet }: Character,
  building: StringBuilding,
): void {
  const { node, length, target } = building;
  const call = stringCall(writer, fileOf(node), alphabet, length as Node);
  const declarator = target && emptyDeclaratorOf(target, node);
  const next = siblingOf(node, 1);
  const result = returnedBy(next);
  const variable = declarator && variableOf(declarator.id);
  const later = variable ? usesOf(variable).filter((use) => !contains(node, use)) : [];
  const isReturned = next && later.length === 1 && later[0] === result;
  if (!target) writer.replace(node, call);
  else if (!variable) writer.replaceStatements(node, node, `${writer.keep(target)} += `, call);
  else if (isReturned) writer.replaceStatements(node, next, "return ", call);
  else {
    const isConstant = reassignmentsOf(variable).every((write) => contains(node, write));
    const { kind } = declarator.parent;
    const keyword = kind === "let" && isConstant ? "const" : kind;
    writer.replaceStatements(node, node, `${keyword} ${writer.keep(declarator.id)} = `, call);
  }
  removeDeadCode(
    writer,
    isReturned ? [node, next] : [node],
    [alphabet, length, variable ? undefined : target],
    declarator,
  );
}

/** The `let text = ""` that is still empty when the loop starts, and can move down to it. */
function emptyDeclaratorOf(target: Node, loop: Node): TSESTree.VariableDeclarator | undefined {
  const variable = variableOf(target);
  const declarator = variable && declaratorOf(variable);
  if (!variable || !declarator || isShared(variable) || variable.identifiers.length > 1)
    return undefined;
  const isUntouched = usesOf(variable).every(
    (use) =>
      contains(loop, use) || (use.range[0] >= loop.range[0] && runnerOf(use) === runnerOf(loop)),
  );
  return isUntouched &&
    declarator.parent.parent === loop.parent &&
    literalOf(declarator.init ?? undefined) === ""
    ? declarator
    : undefined;
}

function appendedInLoop({ node, index, alphabet }: Character): StringBuilding | undefined {
  const append = appendOf(node);
  const each = append && forEachAround(append);
  const loop = each?.statement ?? (append && loopAround(append));
  if (!append || !loop) return undefined;
  const target = append.left;
  // A digit that is added to a number is a sum.
  const isText =
    typeof alphabet === "string" && node === index
      ? isAlwaysByType(target, STRING) === "yes"
      : canBe(target, STRING) !== "no";
  const declaration = variableOf(target)?.identifiers[0];
  if (!isText || !isPath(target) || (declaration && contains(loop, declaration))) return undefined;
  const counting = matchCountingLoop(loop);
  const block = each?.callback.body ?? (loop as TSESTree.WhileStatement).body;
  const isTerse = block === wrapped(append);
  const own = isTerse ? [block] : [statementOf(index), statementOf(append)];
  const body = counting?.body ?? statementsOf(block);
  const counter =
    counting?.counter ?? (loop.type === Syntax.ForOfStatement ? variableOf(index) : undefined);
  const isPrepended = operandsOf(append.right, "+")?.[0] === wrapped(node);
  const isAll =
    (!isPrepended || emptyDeclaratorOf(target, loop) !== undefined) &&
    body.every((statement) => own.includes(statement)) &&
    own.every((statement) => body.includes(statement)) &&
    (isTerse ? contains(block, index) : consumerOf(append) === own[1]) &&
    isSelfContained(loop, target) &&
    !(counter && usesOf(counter).some((use) => contains(target, use)));
  if (!isAll) return { node: loop, target };
  const length = each
    ? (matchRandomArray(each.items)?.length ?? visitsOf(each.items))
    : roundsOf(loop, target);
  return { node: loop, target, length };
}

/** The `items.forEach(callback);` whose callback the node is in, with no loop between. */
function forEachAround(
  node: Node,
): { statement: Node; items: Node; callback: FunctionNode } | undefined {
  const callback = runnerOf(node);
  if (!isFunction(callback) || callback.async || callback.generator || loopAround(node))
    return undefined;
  const call = iterationCalling(callback);
  const statement = call?.name === "forEach" ? consumerOf(call.node) : undefined;
  return call && statement?.type === Syntax.ExpressionStatement
    ? { statement, items: call.receiver, callback }
    : undefined;
}

/** `text += character`, or `text = text + character`. */
function appendOf(character: Node): TSESTree.AssignmentExpression | undefined {
  const [value, user] = [wrapped(character), consumerOf(character)];
  if (user.type === Syntax.AssignmentExpression)
    return user.operator === "+=" && user.right === value ? user : undefined;
  const isSum = user.type === Syntax.BinaryExpression && user.operator === "+";
  const other = isSum
    ? user.left === value
      ? user.right
      : user.left
    : matchMethodCall(user, "concat")?.receiver;
  const assignment = other && matchAssignment(consumerOf(user));
  return assignment && isSameExpression(assignment.left, other) ? assignment : undefined;
}

function loopAround(node: Node): Node | undefined {
  const outer = ancestorsOf(node).find((one) => isLoop(one) || isFunction(one));
  return outer && isLoop(outer) ? outer : undefined;
}

/** How many times a loop runs. */
function roundsOf(loop: Node, target: Node): Node | undefined {
  if (loop.type === Syntax.ForOfStatement) return loop.await ? undefined : lengthOf(loop.right);
  const counting = matchCountingLoop(loop);
  if (!counting) {
    const test = loop.type === Syntax.WhileStatement ? loop.test : undefined;
    if (test?.type !== Syntax.BinaryExpression || test.operator !== "<") return undefined;
    const measured = measuredBy(test.left);
    const isOfTarget =
      measured && isSameExpression(measured, target) && emptyDeclaratorOf(target, loop);
    return isOfTarget ? test.right : undefined;
  }
  const { start, step, update, operator, bound } = counting;
  const isStepApart =
    (loop.type === Syntax.ForStatement && loop.update === update) ||
    update.parent?.type === Syntax.ExpressionStatement;
  const hasOneVariable =
    loop.type !== Syntax.ForStatement ||
    loop.init?.type !== Syntax.VariableDeclaration ||
    loop.init.declarations.slice(1).every(({ init }) => !init || isPath(init));
  if (!hasOneVariable) return undefined;
  // `while (n--)` tests the value from before the step, as a `for` loop does.
  const isPostfix = update.type === Syntax.UpdateExpression && !update.prefix;
  if (!isStepApart && !(isPostfix && isSteppedInTest(counting))) return undefined;
  if (runsDownToZero(counting)) return start;
  const isFromFirst =
    operator === "<="
      ? isLiteral(start, 1)
      : operator !== ">" && operator !== ">=" && isLiteral(start, 0);
  if (step < 0 || !isFromFirst || !bound) return undefined;
  const measured = measuredBy(bound);
  return (measured && matchRandomArray(measured)?.length) ?? bound;
}

function lengthOf(items: Node): Node | undefined {
  return matchRandomArray(items)?.length ?? matchCountedSource(items)?.count;
}

function joinedFromCallback({ node, index }: Character): StringBuilding | undefined {
  const callback = runnerOf(node);
  if (!isFunction(callback) || callback.async || callback.generator) return undefined;
  const isResult =
    callback.body === wrapped(node) || consumerOf(node).type === Syntax.ReturnStatement;
  const call = consumerOf(callback);
  const join = isResult ? emptyJoinOf(call) : undefined;
  if (!join || call.type !== Syntax.CallExpression || call.arguments.at(-1) !== wrapped(callback))
    return undefined;
  const own = [statementOf(index), statementOf(node)];
  const isAll =
    callback.body.type !== Syntax.BlockStatement ||
    callback.body.body.every((statement) => own.includes(statement));
  return { node: join, length: isAll && contains(callback, index) ? callsMadeBy(call) : undefined };
}

/** How many times a call runs its callback. */
function callsMadeBy(call: TSESTree.CallExpression): Node | undefined {
  const [first] = call.arguments;
  if (runtimeCallOf(call) === "times") return first;
  if (matchStaticCall(call, "Array", "from")) return first && lengthOf(first);
  const mapped = matchMethodCall(call, "map")?.receiver;
  // A typed array's own `map` would turn the characters into numbers.
  return mapped && visitsOf(mapped);
}

/** How many items of a plain array `map` and `reduce` visit. */
function visitsOf(array: Node): Node | undefined {
  const counted = matchCountedArray(array);
  if (counted) return counted.items === "holes" ? undefined : counted.count;
  return matchCopy(array) && lengthOf(array);
}

/** `items.reduce((text) => text + character, "")` */
function reducedFromCallback({ node, index }: Character): StringBuilding | undefined {
  const [callback, sum] = [runnerOf(node), consumerOf(node)];
  const text = operandsOf(sum, "+")?.[0];
  if (!text || !isFunction(callback) || callback.async || callback.generator) return undefined;
  const reduce = matchMethodCall(consumerOf(callback), "reduce");
  const [accumulator] = callback.params;
  if (!reduce || !accumulator || !isSameExpression(text, accumulator)) return undefined;
  const seed = literalOf(reduce.args[1]);
  if (typeof seed !== "string") return undefined;
  const isAll = seed === "" && callback.body === wrapped(sum) && contains(callback, index);
  const { receiver } = reduce;
  return {
    node: reduce.node,
    length: isAll ? (matchRandomArray(receiver)?.length ?? visitsOf(receiver)) : undefined,
  };
}

/** `list.push(character)` or `list[i] = character`, where the list is then joined. */
function storedInLoop({ node }: Character): StringBuilding | undefined {
  const user = consumerOf(node);
  const place = matchAssignment(user)?.left;
  const owner =
    place?.type === Syntax.MemberExpression
      ? place.object
      : matchMethodCall(user, "push")?.receiver;
  const list = owner && variableOf(owner);
  const loop = list && usesOf(list).some(emptyJoinOf) ? loopAround(node) : undefined;
  return loop && { node: loop };
}

function emptyJoinOf(list: Node): Node | undefined {
  const join = methodCalledOn(list);
  return join?.name === "join" && literalOf(join.args[0]) === "" ? join.node : undefined;
}
