import { fileOf, isComponentFile, type SourceFile } from "../file";
import { runtimeCallOf } from "../importing/runtime-imports";
import { expressionsIn, withoutScripts } from "../markup";
import { matchCountedArray } from "../matching/counting";
import {
  globalCalleeOf,
  isLiteral,
  matchAssignment,
  matchMethodCall,
  propertyName,
} from "../matching/expressions";
import { consumerOf, Syntax, wrapped, type Node } from "../matching/nodes";
import { isWritten } from "../matching/scopes";
import { perFile, perNode } from "../memory";
import { indexedIn, indexedLike } from "./flows/changes";
import { mentionsAt, mentionsUnderAnyName } from "./flows/contents";
import { flowInto, originsOf } from "./flows/origins";
import { anyOf, UNDEFINED, type Answer } from "./kinds";
import { sourcesElsewhere } from "./types/checker";
import { isArray, possibleKinds } from "./types/file-type";
import { inferType } from "./types/inference";
import { itemTypeOf } from "./values";

const FULL_GLOBALS = /^(?:Array\.(?:from|of)|Object\.(?:keys|values|entries))$/;
const FULL_METHODS = /^(?:filter|flat|flatMap|split|toArray|toReversed|toSorted|toSpliced|with)$/;
const HOLE_KEEPING_METHODS = /^(?:concat|copyWithin|fill|map|reverse|slice|sort|splice)$/;
const INDEX_WRITERS = /^(?:Object\.assign|Reflect\.(?:set|deleteProperty))$/;
/** In a file's text: an `Array(n)` that is not filled, a new `length`, a deleted item. */
const MAKES_HOLES =
  /(?<!\.\.\.\s*(?:new\s+)?)(?<!from\(\s*(?:new\s+)?)\bArray(?:<.*>)?\((?!\)|.*\)\s*\.(?:fill|keys)\()|\.length\s*\+?=(?!=|\s*0\b)|\bdelete\s[^;\n]*\]/;
/** `rows.get(key)[i] = x`: which array that is, is not followed. */
const ASSIGNS_INTO_RESULT = /\)!?\[[^\]\n]*\]\s*=(?![=>])/;
/** In markup: an index or a `length` that is bound. */
const BINDS_INDEX = /(?:v-model|bind:)[^\s=]*=["'{][^"}]*(?:\]|\.length)\s*["'}]/;
const WRITES_INDEX =
  /[\w$\])!]\[[^\n"]*?\]\s*(?:(?:[-+*/]|\?\?|\|\|)?=(?![=>])|\+\+|--)|\bdelete\s[^;\n"]*\]|\.length\s*(?:\+\+|\+?=(?!=|\s*0\b))/;

/** Can the array be sparse? `filter`, `map` and `forEach` skip a hole, and iterating does not. */
export function canHaveHoles(array: Node): Answer {
  const origins = originsKeepingHoles(array);
  const isOpen = origins.some((origin) => !isBuiltFull(origin) && flowInto(origin).isOpen);
  const inSight = anyOf(origins.map(showsHoles));
  // A hole reads as `undefined`, so a true type that leaves that out leaves holes out.
  const mayBeGivenHoles = (): boolean =>
    (possibleKinds(itemTypeOf(array)) & UNDEFINED) !== 0 || origins.some(mayGetHolesElsewhere);
  if (inSight !== "no") return inSight;
  return (isOpen && mayBeGivenHoles()) || getsHolesIndirectly(origins, fileOf(array))
    ? "unknown"
    : "no";
}

/** Whether the file shows a way for the iterable, whatever it is declared to hold, to have holes. */
export function isSeenWithHoles(iterable: Node): boolean {
  const origins = originsKeepingHoles(iterable);
  return (
    origins.some((origin) => showsHoles(origin) !== "no" || mayGetHolesElsewhere(origin)) ||
    getsHolesIndirectly(origins, fileOf(iterable))
  );
}

/** Under another name, as an item of something else, or by a way that is not followed. */
function getsHolesIndirectly(origins: readonly Node[], file: SourceFile): boolean {
  const isSparse = (array: Node): boolean => makesHole(array) !== "no";
  const isUntraced = origins.some((origin) => !isBuiltFull(origin) && flowInto(origin).isUntraced);
  return (
    markupMakesHoles(file) ||
    indexedLike(origins, file).some(isSparse) ||
    (isUntraced && indexedIn(file).some((array) => isSparse(array) && isArray(inferType(array))))
  );
}

/** The array's origins, and those of each array that it is a copy or a mapping of. */
function originsKeepingHoles(array: Node): Node[] {
  const [starts, origins] = [new Set([array]), new Set<Node>()];
  for (const start of starts) {
    for (const origin of originsOf([start], (node) => origins.has(node))) {
      const copied = copiedBy(origin);
      // A copy has what its source has, and is open only if that is.
      if (copied.length === 0) origins.add(origin);
      for (const source of copied) starts.add(source);
    }
  }
  return [...origins];
}

function copiedBy(node: Node): readonly Node[] {
  if (node.type === Syntax.CallExpression && runtimeCallOf(node) === "asArray")
    return node.arguments;
  const method = node.type === Syntax.CallExpression ? matchMethodCall(node) : undefined;
  if (!method || !HOLE_KEEPING_METHODS.test(method.name) || isBuiltFull(node)) return [];
  return [method.receiver, ...(method.name === "concat" ? method.args : [])];
}

function isBuiltFull(node: Node): boolean {
  if (node.type !== Syntax.CallExpression) return false;
  if (FULL_GLOBALS.test(globalCalleeOf(node) ?? "") || runtimeCallOf(node) === "times") return true;
  const { name = "", args = [] } = matchMethodCall(node) ?? {};
  return FULL_METHODS.test(name) || (name === "fill" && args.length === 1);
}

function showsHoles(origin: Node): Answer {
  if (origin.type === Syntax.ArrayExpression) return origin.elements.includes(null) ? "yes" : "no";
  if (matchCountedArray(origin)?.items === "holes") return "yes";
  const assigned =
    origin.type === Syntax.CallExpression && globalCalleeOf(origin) === "Object.assign";
  if (assigned) return "unknown";
  const [mention] = mentionsAt(origin);
  return mention ? holesMadeThrough(mention) : "no";
}

function mayGetHolesElsewhere(origin: Node): boolean {
  if (isBuiltFull(origin) || !flowInto(origin).isOpen) return false;
  if (makesHolesSomewhere(fileOf(origin))) return true;
  const sources = sourcesElsewhere(origin.type === Syntax.CallExpression ? origin.callee : origin);
  return sources?.some((source) => MAKES_HOLES.test(source.getSourceFile().text)) ?? true;
}

const makesHolesSomewhere = perFile(
  ({ text }: SourceFile) => MAKES_HOLES.test(text) || ASSIGNS_INTO_RESULT.test(text),
);

/** Most hosts show a template only as text, so which array it changes is not followed. */
const markupMakesHoles = perFile(({ path, wholeText }: SourceFile): boolean => {
  if (!isComponentFile(path)) return false;
  const code = expressionsIn(withoutScripts(wholeText));
  return BINDS_INDEX.test(code) || WRITES_INDEX.test(code);
});

const holesMadeThrough = perNode((firstMention: Node): Answer =>
  anyOf(mentionsUnderAnyName(firstMention).map(makesHole)),
);

/** `delete xs[i]` does; assigning `xs[i]` or `xs.length` may. */
function makesHole(mention: Node): Answer {
  const member = consumerOf(mention);
  if (member.type === Syntax.CallExpression && member.arguments[0] === wrapped(mention))
    return INDEX_WRITERS.test(globalCalleeOf(member) ?? "") ? "unknown" : "no";
  if (member.type !== Syntax.MemberExpression || member.object !== wrapped(mention)) return "no";
  const isLength = propertyName(member) === "length";
  if (!(member.computed || isLength) || !isWritten(member)) return "no";
  const write = consumerOf(member);
  if (write.type === Syntax.UnaryExpression) return "yes";
  const assignment = matchAssignment(write);
  return isLength && assignment && isLiteral(assignment.right, 0) ? "no" : "unknown";
}
