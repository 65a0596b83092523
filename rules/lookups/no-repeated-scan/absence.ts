// `if (!list.includes(x)) list.push(x)`, where a loop does that among other things.
import { isReadInPlace, isRepeatable, isShared, runsWithin } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { runsOn, statementRange } from "../../core/fixing/statement-ranges";
import { restOfLine, semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { matchFilled, type Filled } from "../../core/loops/filled";
import { follows, outermostLoopOf } from "../../core/loops/lifetime";
import { capitalized, claimName, isVague, lastNameOf } from "../../core/loops/naming";
import { isCast } from "../../core/matching/casts";
import {
  isPath,
  isSameExpression,
  matchArrayItems,
  matchMethodCall,
  methodCalledOn,
  stripNegation,
} from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  findVariable,
  homeOf,
  mentions,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { branchesOf, expressionOf, siblingsOf, statementOf } from "../../core/matching/statements";
import { itemTypeTextOf } from "../../core/matching/type-text";
import { gatherInSet, soleReaderOf } from "./gathering";
import { keysNamed } from "./rebuilt";
import { isShortList, sourceOf } from "./short-lists";
import type { Scan } from "./scan";
import { ifHashed, matchSearch, presenceBy, type Search } from "./search";

export interface AbsenceTest {
  readonly search: Search;
  readonly isTrueOnHit: boolean;
}

/** A test of whether a search found its needle, and of nothing else. */
export function matchAbsenceTest(test: Node): AbsenceTest | undefined {
  const { operand, negated } = stripNegation(test);
  const inner = unwrap(operand);
  const search = matchSearch(inner.type === Syntax.BinaryExpression ? inner.left : inner);
  const presence = search && presenceBy(search);
  return search && presence?.node === inner
    ? { search, isTrueOnHit: presence.isTrueOnHit !== negated }
    : undefined;
}

export function pushedBy(statement: Node | undefined): { array: Node; item: Node } | undefined {
  const expression = expressionOf(statement);
  const push = expression && matchMethodCall(expression, "push");
  const [item, another] = push?.args ?? [];
  return push && item && !another ? { array: push.receiver, item } : undefined;
}

export interface GuardedPush extends AbsenceTest {
  /** The part of the condition that is the test. */
  readonly test: Node;
  /** The array, where it is pushed to. */
  readonly target: Node;
}

function matchGuardedPush(use: Node): GuardedPush | undefined {
  const branches = methodCalledOn(use) && branchesOf(statementOf(use));
  if (!branches) return undefined;
  // Only the last operand decides the branch whenever it runs.
  const { test: whole, whenTrue, whenFalse } = branches;
  const isCompound = whole.type === Syntax.LogicalExpression;
  const test = isCompound ? whole.right : whole;
  const found = matchAbsenceTest(test);
  if (found?.search.array !== use || found.search.projection) return undefined;
  if (isCompound && whole.operator !== (found.isTrueOnHit ? "||" : "&&")) return undefined;
  const push = pushedBy((found.isTrueOnHit ? whenFalse : whenTrue)[0]);
  return push &&
    variableOf(push.array) === variableOf(use) &&
    isSameExpression(push.item, found.search.needle) &&
    isCast(push.item) === isCast(found.search.needle)
    ? { ...found, test, target: push.array }
    : undefined;
}

/** A Set beside the array can answer for it, if every item gets in by such a push. */
export function matchGuardedPushes(variable: Variable): Scan | undefined {
  const declaration = declaratorOf(variable)?.parent;
  const filled = declaration && matchFilled(variable.identifiers[0] as Node, declaration);
  if (
    !filled ||
    matchArrayItems(filled.init)?.length !== 0 ||
    isShared(variable) ||
    reassignmentsOf(variable).length > 0
  )
    return undefined;
  if (
    declaration.parent.type !== Syntax.BlockStatement &&
    declaration.parent.type !== Syntax.Program
  )
    return undefined;
  const all = usesOf(variable).flatMap(
    (use) => (runsWithin(use, homeOf(variable)) && matchGuardedPush(use)) || [],
  );
  const loops = all.map(({ test }) => outermostLoopOf(test, variable));
  const first = all.find((_, index) => loops[index]);
  if (
    !first ||
    findVariable("Set", declaration) ||
    loops.every((loop) => !loop || isShortList(sourceOf(loop)))
  )
    return undefined;
  const end = Math.max(...loops.map((loop) => loop?.range[1] ?? 0));
  const pushes = all.filter(({ test }) => test.range[1] <= end);
  const isHarmless = (use: Node): boolean =>
    pushes.some(({ search, target }) => use === search.array || use === target) ||
    follows(use, end, variable) ||
    isReadInPlace(use);
  const isInReach = ({ test, search: { needle } }: GuardedPush): boolean =>
    test.range[0] > declaration.range[1] &&
    test.range[1] <= declaration.parent.range[1] &&
    isRepeatable(needle) === "yes" &&
    !mentions(needle, variable);
  const changes = pushes.map(({ search }) => ifHashed(search));
  if (
    !usesOf(variable).every(isHarmless) ||
    !pushes.every(isInReach) ||
    !changes.every((each) => each !== undefined)
  )
    return undefined;

  const site = { node: first.search.node, array: first.search.array, changes: changes.flat() };
  const reader = soleReaderOf(filled, pushes, end);
  if (reader)
    return {
      ...site,
      advice: "a Set",
      title: "Gather the items in a Set",
      write(writer) {
        declareAsSet(writer, filled);
        gatherInSet(writer, variable.name, pushes, reader);
      },
    };

  const isOnlySearched =
    usesOf(variable).length === 2 * pushes.length &&
    pushes.every(
      ({ target }) => siblingsOf(statementOf(target)).length > 1 && pushedBy(statementOf(target)),
    ) &&
    (filled.type === undefined || fileOf(declaration).isTypeScript);
  return {
    ...site,
    advice: "tryAdd with a Set",
    write(writer) {
      const set = isOnlySearched
        ? turnIntoSet(writer, filled, pushes)
        : declareSet(writer, filled, first.search.needle);
      for (const { test, search, isTrueOnHit } of pushes)
        writer.replace(test, isTrueOnHit ? "!" : "", writer.call("tryAdd", set, search.needle));
    },
  };
}

function newSetFor({ init, type }: Filled): string {
  const item = fileOf(init).isTypeScript ? itemTypeTextOf(type) : undefined;
  return `new Set${item ? `<${item}>` : ""}()`;
}

function declareAsSet(writer: Writer, filled: Filled): void {
  const { declarator, variable } = filled;
  writer.replaceRange(declarator, declarator.range, `${variable.name} = ${newSetFor(filled)}`);
}

/** Gives the Set's name, which was the array's. */
function turnIntoSet(writer: Writer, filled: Filled, pushes: readonly GuardedPush[]): string {
  declareAsSet(writer, filled);
  for (const { target } of pushes) writer.remove(statementOf(target));
  return filled.variable.name;
}

/** Gives the name of a Set on the line below the array. */
function declareSet(writer: Writer, filled: Filled, needle: Node): string {
  const [declaration, array] = [filled.declarator.parent, filled.variable.name];
  const [name, file] = [claimName(setNameFor(array, needle), declaration), fileOf(declaration)];
  const [, end] = statementRange(declaration);
  const [rest] = restOfLine(file, end);
  const offset = /^\s*(?:\/\/.*)?$/.test(rest) ? end + rest.length : end;
  const made = `const ${name} = ${newSetFor(filled)}${runsOn(declaration) ? ";" : semicolonIn(file)}`;
  writer.replaceRange(declaration, [offset, offset], `\n${made}`);
  return name;
}

function setNameFor(array: string, needle: Node): string {
  if (/^(?:seen|visited)/.test(array)) return `${array}Set`;
  if (!isVague(array)) return `seen${capitalized(array)}`;
  return isPath(needle) && !isVague(lastNameOf(needle)) ? keysNamed("seen", needle) : "seen";
}
