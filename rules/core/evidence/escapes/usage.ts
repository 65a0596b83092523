// What a file does with an array, a Map or a Set: where it changes it, and where it loses sight of it.
import { runtimeCallOf } from "../../importing/runtime-imports";
import {
  globalCalleeOf,
  isDiscarded,
  isPath,
  isSameExpression,
  isSpread,
  methodCalledOn,
  propertyName,
  type MethodCall,
} from "../../matching/expressions";
import { rootOf } from "../../matching/imports";
import { accessesOf, accessesWithin, classOfThis } from "../../matching/members";
import { MUTATING_HELPERS } from "../../matching/mutating-helpers";
import {
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../matching/nodes";
import {
  isWritten,
  reassignmentsOf,
  resolveConstant,
  usesOf,
  variableOf,
  type Variable,
} from "../../matching/scopes";
import { CHAINING_METHODS, MUTATING_METHODS } from "./mutators";
import { isShared } from "./visibility";

/** Both lists hold mentions of the collection, under whatever name it has there. */
export interface Usage {
  /** Where it is changed, or passed to a function of this file that changes it. */
  readonly writes: readonly Node[];
  /** Where it is handed to code that could do anything with it. */
  readonly escapes: readonly Node[];
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const MUTATING_GLOBALS = names("Object.assign Object.defineProperty Reflect.set");
const READING_METHODS = names(
  "at concat entries flat get has includes indexOf join keys lastIndexOf slice toReversed " +
    "toSorted toSpliced toString values with union intersection difference symmetricDifference " +
    "isSubsetOf isSupersetOf isDisjointFrom",
);
/** These pass the collection to their callback, after the item and its index. */
const VISITING_METHODS = names(
  "every filter find findIndex findLast findLastIndex flatMap forEach map some reduce reduceRight",
);
const READING_GLOBALS = names(
  "Map Set Array.from Array.isArray Object.fromEntries Object.keys Object.values Object.entries",
);
const READING_HELPERS = names(
  "getOrDefault toImmutableArray toFrozenMap toFrozenSet randomItem shuffled partition",
);
/** These give back the array that they are given. */
const PASSING_HELPERS = names(
  "asArray asImmutableArray unsafeAsArray castUp castArray tryCastArray",
);

const READ: Usage = { writes: [], escapes: [] };
const DEEPEST_CALL = 3;

/** What becomes of this one expression's value, through the variables that it is given to. */
export function usageOf(value: Node): Usage {
  return follow(value, new Set(), 0);
}

/** What becomes of the collection in a variable or at a property path, at every mention of it. */
export function usageOfPath(path: Node): Usage {
  const seen = new Set<Variable>();
  const variable = variableOf(path);
  if (variable) return followVariable(variable, path, seen, 0);
  const reads = mentionsOf(path).filter((mention) => !isWritten(mention));
  // Whoever has the object has its properties.
  return merge([escape(path), ...reads.map((mention) => follow(mention, seen, 0))]);
}

/** Whether the value is read where it stands, and is neither changed, named nor handed on. */
export function isReadInPlace(value: Node): boolean {
  const method = methodCalledOn(value);
  if (method) return READING_METHODS.has(method.name) || isVisitIgnoringCollection(method);
  const [whole, user] = [wrapped(value), consumerOf(value)];
  switch (user.type) {
    case Syntax.MemberExpression:
      return user.object !== whole || (!isWritten(user) && !isCalled(user));
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return (
        user.arguments[0] === whole &&
        (READING_GLOBALS.has(globalCalleeOf(user) ?? "") ||
          READING_HELPERS.has(runtimeCallOf(user) ?? ""))
      );
    case Syntax.VariableDeclarator:
      return user.id.type === Syntax.ArrayPattern;
    case Syntax.ConditionalExpression:
      return user.test === whole;
    case Syntax.LogicalExpression:
      return user.operator === "&&" && user.left === whole;
    case Syntax.TemplateLiteral:
      return user.parent.type !== Syntax.TaggedTemplateExpression;
    case Syntax.YieldExpression:
      return user.delegate;
    default:
      return [
        ...[Syntax.ForOfStatement, Syntax.ForInStatement, Syntax.SpreadElement, Syntax.IfStatement],
        ...[Syntax.UnaryExpression, Syntax.BinaryExpression, Syntax.TSTypeQuery],
      ].includes(user.type);
  }
}

/** The call, or the assigned element, by which the value is changed where it stands. */
export function mutationOf(value: Node): Node | undefined {
  const method = methodCalledOn(value);
  if (method) return MUTATING_METHODS.has(method.name) ? method.node : undefined;
  const [whole, user] = [wrapped(value), consumerOf(value)];
  if (user.type === Syntax.MemberExpression)
    return user.object === whole && isWritten(user) ? user : undefined;
  if (user.type !== Syntax.CallExpression || user.arguments[0] !== whole) return undefined;
  const changes =
    MUTATING_GLOBALS.has(globalCalleeOf(user) ?? "") ||
    [...MUTATING_HELPERS, "shuffle"].includes(runtimeCallOf(user) ?? "");
  return changes ? user : undefined;
}

/** Every place where the file spells the same variable or property path, to read or to assign it. */
export function mentionsOf(path: Node): readonly Node[] {
  const variable = variableOf(path);
  if (variable) return usesOf(variable);
  const member = unwrap(path);
  const name = member.type === Syntax.MemberExpression ? propertyName(member) : undefined;
  if (name === undefined || !isPath(member)) return [];
  const isOnThis = rootOf(member).type === Syntax.ThisExpression;
  const owner = isOnThis ? classOfThis(member)?.node : undefined;
  return (owner ? accessesWithin(name, owner) : accessesOf(name, member)).filter(
    (access) =>
      isSameExpression(access, member) && (!isOnThis || classOfThis(access)?.node === owner),
  );
}

function follow(value: Node, seen: Set<Variable>, depth: number): Usage {
  const change = mutationOf(value);
  if (change) {
    const isHandedBack =
      CHAINING_METHODS.has(methodCalledOn(value)?.name ?? "") ||
      runtimeCallOf(change) === "shuffle" ||
      (change.type === Syntax.CallExpression && globalCalleeOf(change) !== undefined);
    const rest = isHandedBack ? follow(change, seen, depth) : READ;
    return merge([{ writes: [value], escapes: [] }, rest]);
  }
  if (isReadInPlace(value) || isDiscarded(value)) return READ;
  const [whole, user] = [wrapped(value), consumerOf(value)];
  switch (user.type) {
    case Syntax.ChainExpression:
    case Syntax.ConditionalExpression:
    case Syntax.LogicalExpression:
    case Syntax.SequenceExpression:
      return follow(user, seen, depth);
    case Syntax.VariableDeclarator: {
      const alias = variableOf(user.id);
      if (!alias) return escape(value);
      const usage = followVariable(alias, value, seen, depth);
      // What is done to a variable that is assigned again may be done to another collection.
      return reassignmentsOf(alias).length === 0
        ? usage
        : { writes: [], escapes: [...usage.writes, ...usage.escapes] };
    }
    case Syntax.CallExpression: {
      const position = (user.arguments as Node[]).indexOf(whole);
      if (position === 0 && PASSING_HELPERS.has(runtimeCallOf(user) ?? ""))
        return follow(user, seen, depth);
      const parameter =
        depth < DEEPEST_CALL && !user.arguments.some(isSpread)
          ? parameterOf(user.callee, position)
          : undefined;
      if (!parameter) return escape(value);
      const inside = followVariable(parameter, value, new Set(seen), depth + 1);
      const here = (found: readonly Node[]): Node[] => (found.length > 0 ? [value] : []);
      return { writes: here(inside.writes), escapes: here(inside.escapes) };
    }
    default:
      return escape(value);
  }
}

function followVariable(variable: Variable, from: Node, seen: Set<Variable>, depth: number): Usage {
  if (seen.has(variable)) return READ;
  seen.add(variable);
  const reads = usesOf(variable).filter((use) => !isWritten(use));
  return merge([
    isShared(variable) ? escape(from) : READ,
    ...reads.map((use) => follow(use, seen, depth)),
  ]);
}

/** The parameter that receives an argument, in a function that is done with it when it returns. */
export function parameterOf(callee: Node, position: number): Variable | undefined {
  const target = resolveConstant(callee);
  if (!isFunction(target) || target.async || target.generator) return undefined;
  const [first] = target.params;
  if (/\barguments\b/.test(textOf(target)) || (first && /^this\b/.test(textOf(first))))
    return undefined;
  const parameter = target.params[position];
  const variable = parameter && variableOf(parameter);
  return variable && reassignmentsOf(variable).length === 0 ? variable : undefined;
}

function isVisitIgnoringCollection({ name, args: [callback] }: MethodCall): boolean {
  if (!VISITING_METHODS.has(name) || !callback) return false;
  const target = resolveConstant(callback);
  if (!isFunction(target)) return /^(?:Boolean|Number|String)$/.test(textOf(target));
  return (
    target.params.length <= (name.startsWith("reduce") ? 3 : 2) &&
    target.params.every(({ type }) => type !== Syntax.RestElement) &&
    !/\barguments\b/.test(textOf(target))
  );
}

function isCalled(member: Node): boolean {
  const user = consumerOf(member);
  return user.type === Syntax.CallExpression && user.callee === wrapped(member);
}

function escape(value: Node): Usage {
  return { writes: [], escapes: [value] };
}

function merge(usages: readonly Usage[]): Usage {
  return {
    writes: usages.flatMap(({ writes }) => writes),
    escapes: usages.flatMap(({ escapes }) => escapes),
  };
}
