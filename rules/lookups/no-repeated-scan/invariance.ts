// Whether what a loop or a callback works out each round can be worked out once, above its statement.
import {
  BIGINT,
  canBe,
  canBeProxied,
  evaluatedWithGetters,
  gettersNamed,
  hasOwnSideEffect,
  isBuiltIn,
  isCheckedNarrowed,
  mayHide,
  mutationOf,
  NULLISH,
  SYMBOL,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isChecked } from "../../core/loops/typing";
import { isCast } from "../../core/matching/casts";
import { isInert } from "../../core/matching/inert";
import {
  isPath,
  iterationCalling,
  matchArrayItems,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
} from "../../core/matching/expressions";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  isFunction,
  isLoop,
  isReference,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { isWritten, resolveConstant, usesOf, variableOf } from "../../core/matching/scopes";
import { statementOf } from "../../core/matching/statements";
import { sourceOf } from "./short-lists";
import { narrowsByAlias } from "./aliased-tests";

export interface Repetition {
  /** The loop, or the call that is given the callback. */
  readonly node: Node;
  /** What runs each round. */
  readonly body: Node;
  readonly statement: Node;
  readonly isSort: boolean;
}

/** The innermost loop or callback around the code, if a constant can be declared above it. */
export function repetitionAround(code: Node): Repetition | undefined {
  const around = ancestorsOf(code).find(
    (outer) =>
      isFunction(outer) || (isLoop(outer) && "body" in outer && contains(outer.body as Node, code)),
  );
  if (!around?.parent || (isFunction(around) && (around.async || around.generator)))
    return undefined;
  const sort = isFunction(around) ? matchMethodCall(around.parent, "sort", "toSorted") : undefined;
  const node = isFunction(around) ? (sort ?? iterationCalling(around))?.node : around;
  const statement = node && statementOf(node);
  if (!statement || runnerOf(statement) !== runnerOf(node)) return undefined;
  // A pattern's default runs after the value, which is written to its right.
  if (
    ancestorsOf(node).some((outer) => outer.type.endsWith("Pattern") && contains(statement, outer))
  )
    return undefined;
  const isListed =
    statement.parent?.type === Syntax.BlockStatement || statement.parent?.type === Syntax.Program;
  return isListed
    ? { node, body: (around as { body: Node }).body, statement, isSort: sort !== undefined }
    : undefined;
}

/** Where a test may stand between the start of the statement and a search. */
const GUARDS = [
  Syntax.LogicalExpression,
  Syntax.ConditionalExpression,
  Syntax.IfStatement,
  Syntax.BlockStatement,
];
const TOTAL_METHODS =
  /^(?:map|filter|keys|values|from|trim|to(?:Lower|Upper)Case|slice|startsWith|endsWith)$/;

export interface Hoisted {
  readonly base: Node;
  /** The code that moves above the statement. */
  readonly code: readonly Node[];
  /** The searches that no longer run it, and what they look for. */
  readonly searches: readonly { readonly node: Node; readonly needle: Node }[];
}

/** What must hold for the code to give above the statement what it gave in each round. Undefined if it would not. */
export function ifHoisted(
  { base, code, searches }: Hoisted,
  repetition: Repetition,
): string[] | undefined {
  const { statement } = repetition;
  const parts = code.flatMap((part) => descendantsOf(part));
  const isOwn = (name: Node): boolean =>
    searches.some(({ node }) => contains(node, variableOf(name)?.identifiers[0] ?? statement));
  const inputs = parts.filter((part) => isReference(part) && variableOf(part) && !isOwn(part));
  if (inputs.some((name) => contains(statement, variableOf(name)?.identifiers[0] as Node)))
    return undefined;

  const isOwnScope = repetition.body.parent?.type === Syntax.FunctionExpression;
  if (isOwnScope && code.some((part) => /\b(?:this|arguments)\b/.test(textOf(part))))
    return undefined;

  // Any other mention may be a change, or the test that made the code safe to run.
  const isSearching = (node: Node): boolean =>
    searches.some((search) => contains(search.node, node) && !contains(search.needle, node));
  const source = sourceOf(repetition.node);
  const isJustRead = (node: Node): boolean =>
    (source !== undefined && contains(source, node)) ||
    searches.some(({ needle }) => contains(needle, node));
  // What takes the result, or follows it, runs when the last search is over.
  const isLater = (node: Node): boolean =>
    node !== repetition.node &&
    !isLoop(statement) &&
    (contains(node, repetition.node) || node.range[0] >= repetition.node.range[1]);
  const rest = descendantsOf(statement).filter((node) => !isSearching(node) && !isLater(node));
  const variables = new Set(inputs.map(variableOf));
  const isShared = (node: Node): boolean =>
    isReference(node)
      ? variables.has(variableOf(node))
      : isPath(node) &&
        node.type === Syntax.MemberExpression &&
        textOf(base).startsWith(textOf(node));
  if (
    rest.some(
      (node) =>
        isShared(node) &&
        (!isJustRead(node) ||
          isWritten(node) ||
          (mutationOf(node) ?? repetition.node) !== repetition.node),
    )
  )
    return undefined;

  // A function of the file reads variables that the code does not name.
  const callsOwnCode = parts.some(
    (part) =>
      ("callee" in part && variableOf(part.callee) !== undefined) || gettersNamed(part).length > 0,
  );
  const label = `\`${labelOf(base)}\``;
  const dereferenced = [base, ...code.flatMap(dereferencedIn)];
  const isGuarded = searches.some(({ node }) =>
    ancestorsOf(node).some((outer) => contains(statement, outer) && GUARDS.includes(outer.type)),
  );
  const cannotThrow =
    inputs.every(isInert) &&
    !parts.some(mayThrow) &&
    dereferenced.every(
      (object) => canBe(object, NULLISH) === "no" && !(isGuarded && isCheckedNarrowed(object)),
    );
  return [
    ...(rest.every((node) => changesNothing(node, repetition, callsOwnCode))
      ? []
      : [`${label} is read once, so nothing in the loop may change it`]),
    ...(cannotThrow && canBeProxied(base) === "no"
      ? []
      : [`${label} is read even where nothing searches it`]),
    ...(isChecked(fileOf(base)) &&
    rest.some((node) => !isJustRead(node) && narrowsByAlias(node, inputs))
      ? ["what a test in the loop narrows has its wider type above the loop"]
      : []),
  ];
}

/** The values whose own properties the code reads. */
export function dereferencedIn(code: Node): Node[] {
  return descendantsOf(code).flatMap((part) => {
    if (part.type === Syntax.BinaryExpression) return part.operator === "in" ? part.right : [];
    if (part.type === Syntax.SpreadElement) return part.argument;
    if (part.type !== Syntax.MemberExpression)
      return matchStaticCall(part, "Object", "keys", "values")?.args ?? [];
    const isGiven = variableOf(part.object) ?? PASSED_ON.includes(unwrap(part.object).type);
    return isGiven && !part.optional ? part.object : [];
  });
}

const PASSED_ON = [Syntax.MemberExpression, Syntax.ConditionalExpression, Syntax.LogicalExpression];

function mayThrow(node: Node): boolean {
  switch (node.type) {
    case Syntax.MemberExpression:
      // A cast may hold only where the search ran.
      return !node.optional && isCast(node.object);
    case Syntax.CallExpression:
      return !TOTAL_METHODS.test(matchMethodCall(node)?.name ?? "");
    case Syntax.NewExpression:
      return !/^(?:Map|Set)$/.test(textOf(node.callee));
    case Syntax.ArrayPattern:
    case Syntax.ObjectPattern:
      return mayHide(node, NULLISH);
    case Syntax.BinaryExpression:
      return /^(?:[/%]|\*\*)$/.test(node.operator) && canBe(node.right, BIGINT) !== "no";
    case Syntax.TemplateLiteral:
      return node.expressions.some((value) => canBe(value, SYMBOL) !== "no");
    default:
      return false;
  }
}

function changesNothing(
  node: Node,
  { node: repeating, statement }: Repetition,
  seesVariables: boolean,
): boolean {
  if (node.type === Syntax.AssignmentExpression)
    return !seesVariables && variableOf(node.left) !== undefined;
  if (node.type === Syntax.UpdateExpression)
    return !seesVariables && variableOf(node.argument) !== undefined;
  const call = node.type === Syntax.CallExpression ? matchMethodCall(node) : undefined;
  if (call?.name === "push") return !seesVariables && isOnlyFilled(call.receiver, statement);
  const [callback] = call?.args ?? [];
  // What a callback that is written in place does is judged with the rest.
  const isVisit =
    call && callback && isFunction(callback) && (node === repeating || iterationCalling(callback));
  return isVisit
    ? isBuiltIn(call.receiver, "Array", "ReadonlyArray") === "yes"
    : (gettersNamed(node).length > 0 ? evaluatedWithGetters(node) : [node]).every(
        (part) => hasOwnSideEffect(part) === "no",
      );
}

/** A new array that nothing has been given by the end of the statement. */
function isOnlyFilled(array: Node, statement: Node): boolean {
  const variable = variableOf(array);
  return (
    variable !== undefined &&
    matchArrayItems(resolveConstant(array))?.length === 0 &&
    variable.identifiers.every((name) => runnerOf(name) === runnerOf(statement)) &&
    resolveConstant(array).parent === variable.identifiers[0]?.parent &&
    usesOf(variable).every(
      (use) => use.range[0] >= statement.range[1] || methodCalledOn(use)?.name === "push",
    )
  );
}
