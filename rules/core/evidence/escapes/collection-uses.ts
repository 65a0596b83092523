import { fileOf, type SourceFile } from "../../file";
import { runtimeCallOf } from "../../importing/runtime-imports";
import {
  globalCalleeOf,
  isDiscarded,
  isLiteral,
  isUndefined,
  iterationCalling,
  matchArrayItems,
  matchAssignment,
  matchConstruction,
  methodCalledOn,
  propertyName,
  type MethodCall,
} from "../../matching/expressions";
import { MUTATING_HELPERS } from "../../matching/mutating-helpers";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  unwrap,
  wrapped,
  type Node,
} from "../../matching/nodes";
import {
  declaratorOf,
  homeOf,
  isRenewedIn,
  isWritten,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../matching/scopes";
import { perVariable } from "../../memory";
import { fieldOf, perField, type Field } from "./fields";
import { CHAINING_METHODS, MUTATING_METHODS } from "./mutators";
import { isShared } from "./visibility";

/** A call that changes a collection: one of its methods, or a runtime helper given it. */
export interface Change {
  readonly node: Node;
  readonly name: string;
  /** The arguments after the collection itself. */
  readonly args: readonly Node[];
}

/** Everything that a file does with the Map or Set in one variable or field. */
export interface CollectionUses {
  readonly file: SourceFile;
  readonly variable: Variable | undefined;
  /** The entries or items that it is built with. */
  readonly initial: readonly Node[];
  readonly changes: readonly Change[];
  /** Where it is handed to code that could do anything with it. */
  readonly escapes: readonly Node[];
  /** It is always built here, from known entries, and other files cannot name it. */
  readonly isOwned: boolean;
}

const READING_METHODS = ["get", "has", "keys", "values", "entries"];
const COPIERS = ["Map", "Set", "Array.from", "Object.fromEntries"];

export function collectionUsesOf(receiver: Node): CollectionUses | undefined {
  const variable = variableOf(receiver);
  if (variable) return usesOfVariable(variable);
  const field = fieldOf(receiver);
  return field && usesOfField(field);
}

/** Whether the file's own changes are the only ones that the collection can have seen at `site`. */
export function isConfinedAt({ isOwned, escapes, variable }: CollectionUses, site: Node): boolean {
  return isOwned && escapes.every((escape) => variable && alwaysFollows(escape, site, variable));
}

/** Whether the node runs as part of `home`'s own run, perhaps in a `forEach` callback. */
export function runsWithin(node: Node, home: Node): boolean {
  const runner = runnerOf(node);
  if (runner === home) return true;
  const isInline = isFunction(runner) && !runner.async && !runner.generator && !runner.id;
  return isInline && iterationCalling(runner) !== undefined && runsWithin(runner, home);
}

/** Whether `later` never runs before `site` does, for one value of the variable. */
export function alwaysFollows(later: Node, site: Node, variable: Variable): boolean {
  const home = homeOf(variable);
  if (!runsWithin(site, home) || !runsWithin(later, home)) return false;
  if (consumerOf(later).type === Syntax.ReturnStatement && runnerOf(later) === home) return true;

  const repeats = (node: Node): boolean =>
    (isLoop(node) || isFunction(node)) && !isRenewedIn(node, variable);
  return (
    later.range[0] >= site.range[1] &&
    !ancestorsOf(site).some((node) => repeats(node) && contains(node, later))
  );
}

export const usesOfVariable = perVariable((variable): CollectionUses => {
  const declarator = declaratorOf(variable);
  const isLocal =
    declarator !== undefined &&
    !isShared(variable) &&
    !isLoop(declarator.parent.parent) &&
    !declarator.parent.declare;
  return {
    ...classify(usesOf(variable), declarator?.init ?? undefined, isLocal),
    file: fileOf(variable.scope.block),
    variable,
  };
});

const usesOfField = perField((field: Field): CollectionUses => {
  const isLocal = field.isPrivate && !field.isParameter && !field.isIntercepted;
  return {
    ...classify(field.accesses, field.initializer, isLocal),
    file: fileOf(field.declaration),
    variable: undefined,
  };
});

function classify(
  mentions: readonly Node[],
  initializer: Node | undefined,
  isLocal: boolean,
): Omit<CollectionUses, "file" | "variable"> {
  const [changes, escapes] = [[] as Change[], [] as Node[]];
  const builds = initializer ? [entriesOf(initializer)] : [];
  for (const mention of mentions) {
    if (isWritten(mention)) {
      const assignment = matchAssignment(consumerOf(mention));
      builds.push(assignment && isDiscarded(assignment) ? entriesOf(assignment.right) : undefined);
      continue;
    }
    const change = changeThrough(mention);
    if (change) changes.push(change);
    const isHandedOn = change
      ? CHAINING_METHODS.has(change.name) && !isDiscarded(change.node)
      : !isRead(mention);
    if (isHandedOn) escapes.push(mention);
  }
  return {
    initial: builds.flatMap((entries) => entries ?? []),
    changes,
    escapes,
    isOwned: isLocal && builds.every(Boolean),
  };
}

function entriesOf(value: Node): readonly Node[] | undefined {
  if (isUndefined(value) || isLiteral(value, null)) return [];
  const call = unwrap(value);
  const args =
    call.type === Syntax.CallExpression && /^toFrozen(?:Map|Set)$/.test(runtimeCallOf(call) ?? "")
      ? call.arguments
      : matchConstruction(value, "Map", "WeakMap", "Set", "WeakSet");
  return args?.[0] ? matchArrayItems(args[0]) : args;
}

function changeThrough(mention: Node): Change | undefined {
  const method = methodCalledOn(mention);
  if (method) return MUTATING_METHODS.has(method.name) ? method : undefined;
  const call = consumerOf(mention);
  if (call.type !== Syntax.CallExpression || call.arguments[0] !== wrapped(mention))
    return undefined;
  const name = runtimeCallOf(call) ?? "";
  return MUTATING_HELPERS.includes(name)
    ? { node: call, name, args: call.arguments.slice(1) }
    : undefined;
}

function isRead(mention: Node): boolean {
  const method = methodCalledOn(mention);
  if (method) return READING_METHODS.includes(method.name) || isForEachIgnoringCollection(method);
  const [value, user] = [wrapped(mention), consumerOf(mention)];
  switch (user.type) {
    case Syntax.MemberExpression:
      return user.object === value && propertyName(user) === "size";
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return (
        user.arguments[0] === value &&
        (COPIERS.includes(globalCalleeOf(user) ?? "") || runtimeCallOf(user) === "getOrDefault")
      );
    case Syntax.ConditionalExpression:
      return user.test === value;
    case Syntax.LogicalExpression:
      return user.operator === "&&" && user.left === value;
    default:
      return [
        ...[Syntax.ForOfStatement, Syntax.SpreadElement, Syntax.IfStatement],
        ...[Syntax.UnaryExpression, Syntax.BinaryExpression, Syntax.TSTypeQuery],
      ].includes(user.type);
  }
}

/** `forEach` passes the collection as a third argument. */
function isForEachIgnoringCollection({ name, args: [callback] }: MethodCall): boolean {
  const target = name === "forEach" && callback ? resolveConstant(unwrap(callback)) : undefined;
  return (
    target?.type === Syntax.ArrowFunctionExpression &&
    target.params.length <= 2 &&
    target.params.every(({ type }) => type !== Syntax.RestElement)
  );
}
