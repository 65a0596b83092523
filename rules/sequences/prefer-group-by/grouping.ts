// From a loop, a `reduce` or a `filter` to the call that does its work.
import type { TSESTree } from "@typescript-eslint/utils";
import { hasSideEffect, isShared } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { isPlainCallback } from "../../core/fixing/callbacks";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { matchFilled, type Filled } from "../../core/loops/filled";
import { ifFoldedByHelper, type Fold, type Result } from "../../core/loops/fold";
import { isUsedIn, selectorFor } from "../../core/loops/selectors";
import { ifArrayKeepsType, ifItemIsWidened } from "../../core/loops/typing";
import { ifVisitedByMethod, isNamed, type Walk } from "../../core/loops/walk";
import { isCast } from "../../core/matching/casts";
import {
  isInOptionalChain,
  matchArrayItems,
  matchConstruction,
  matchMethodCall,
} from "../../core/matching/expressions";
import { jsdocOf } from "../../core/matching/jsdoc";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  isLoop,
  isReference,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import { usesOf } from "../../core/matching/scopes";
import { statementOf, statementsOf } from "../../core/matching/statements";
import { proxyingLibrariesOf } from "../../core/project/proxying-libraries";
import type { Proposal } from "../../core/rewrite";
import { ifEvaluatedOnce, matchMapShape, matchSetShape, type Shape } from "./shapes";
import { mapTypingOf, type Typing } from "./typing";
import { isTruthy } from "./values";

export interface Grouping extends Proposal {
  readonly node: Node;
  readonly source: Node;
  readonly helper: Shape["helper"] | "Map.groupBy";
}

type Visit = Walk & { readonly node: Node };

/** The longest shape has a name for the key and one for the value, and then takes three steps. */
const LONGEST_BODY = 6;

export function matchGrouping(fold: Fold, takesKeyBy: boolean): Grouping | undefined {
  if (fold.body.length > LONGEST_BODY) return undefined;
  const names = namesIn(fold.body);
  const results = names.flatMap((name) => fold.resultAt(name) ?? []);
  const map = results.find(({ init }) => matchConstruction(init, "Map")?.length === 0);
  if (map) return fillingMap(fold, map, takesKeyBy);
  const output = results.find(({ init }) => matchArrayItems(init)?.length === 0);
  return output && fillingArray(fold, output, names);
}

function namesIn(body: readonly Node[]): Node[] {
  const references = body.flatMap((statement) => descendantsOf(statement)).filter(isReference);
  return [...new Map(references.map((name) => [name.name, name])).values()];
}

function fillingMap(fold: Fold, map: Result, takesKeyBy: boolean): Grouping | undefined {
  const shape = matchMapShape(fold.node, fold.body, { table: map.variable });
  if (!shape || (shape.helper === "keyBy" && !takesKeyBy)) return undefined;
  if (fold.accumulator && shape.rounds.some(({ result }) => result !== "table")) return undefined;
  if (!map.isUnseen([fold.source, ...codeOf(shape)])) return undefined;
  return groupingOf(fold, shape, mapTypingOf(shape, map.type), map.write);
}

function fillingArray(fold: Fold, output: Result, names: readonly Node[]): Grouping | undefined {
  const seen = matchSeen(fold.node, names);
  const shape =
    seen && matchSetShape(fold.node, fold.body, { table: seen.variable, output: output.variable });
  if (!seen || !shape?.value || !isItemItself(shape.value, fold)) return undefined;
  if (fold.accumulator && shape.rounds.some((round) => round.result !== round.output))
    return undefined;
  if (!output.isUnseen([fold.source, shape.key])) return undefined;
  return groupingOf(
    fold,
    shape,
    { changes: ifArrayKeepsType(output, fold.node) },
    (writer, call) => {
      output.write(writer, call);
      removeSeen(writer, seen);
    },
  );
}

/** `items.filter((item) => !seen.has(key) && seen.add(key))`, however that is spelled. */
export function matchUniqueFilter(node: TSESTree.CallExpression): Grouping | undefined {
  const call = matchMethodCall(node, "filter");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback)) return undefined;
  const [[item, index, array], body] = [callback.params, statementsOf(callback.body)];
  const isPlain =
    !node.typeArguments && !/\bis\b/.test(callback.returnType ? textOf(callback.returnType) : "");
  if (!item || array || !isPlain || body.length > LONGEST_BODY || isInOptionalChain(node))
    return undefined;
  const seen = matchSeen(node, namesIn(body));
  const shape = seen && matchSetShape(node, body, { table: seen.variable });
  if (!seen || !shape) return undefined;
  const [miss, hit] = shape.rounds.map(({ result }) => isTruthy(result));
  if (miss !== true || hit !== false) return undefined;
  const source = call.receiver;
  const changes: Walk["changes"] = (code, subject) => ifVisitedByMethod(source, code, subject);
  const visit = { node, source, item, index, isItem: isNamed(item), body, changes };
  const typing = { changes: isItemItself(shape.key, visit) ? [] : ifItemIsWidened(item, source) };
  return groupingOf(visit, shape, typing, (writer, unique) => {
    writer.replace(node, unique);
    removeSeen(writer, seen);
  });
}

/** A new Set that this one pass over the items has to itself. */
function matchSeen(pass: Node, names: readonly Node[]): Filled | undefined {
  const statement = statementOf(pass);
  if (runnerOf(statement) !== runnerOf(pass) || (statement !== pass && isLoop(statement)))
    return undefined;
  return names
    .flatMap((name) => matchFilled(name, statement) ?? [])
    .find(
      ({ init, variable, declarator }) =>
        matchConstruction(init, "Set")?.length === 0 &&
        declarator.parent.declarations.length === 1 &&
        !isShared(variable) &&
        usesOf(variable).every((use) => contains(pass, use)),
    );
}

function removeSeen(writer: Writer, { declarator, type = "" }: Filled): void {
  const comment = jsdocOf(declarator);
  // One that says no more than the type goes with the Set.
  if (comment?.value.replace(/^\*\s*|\s*$/g, "") === `@type {${type}}`)
    writer.keepRange(comment.range);
  writer.remove(declarator.parent);
}

function codeOf({ key, value }: Shape): Node[] {
  return value ? [key, value] : [key];
}

function isItemItself(value: Node, { isItem, item }: Walk): boolean {
  return isItem(value) && !isCast(value) && (!item || value === unwrap(value));
}

function groupingOf(
  visit: Visit,
  shape: Shape,
  typing: Typing,
  place: (writer: Writer, call: Call) => void,
): Grouping | undefined {
  const { node, source, item } = visit;
  const { key, value } = shape;
  // The project's own function of that name is the place to keep the loop.
  if (
    ancestorsOf(node).some(
      (outer) => "id" in outer && outer.id && textOf(outer.id) === shape.helper,
    )
  )
    return undefined;
  const selected = [
    ...(shape.helper === "uniqueBy" && isItemItself(key, visit) ? [] : [key]),
    ...(value && !isItemItself(value, visit) ? [value] : []),
  ];
  const selectors = selected.flatMap(
    (code) => selectorFor(code, visit, typing.resultTypes?.get(code)) ?? [],
  );
  // Taking an item apart throws if it is missing, and then so must the key.
  const isPattern = item !== undefined && item.type !== Syntax.Identifier;
  if (isPattern && !namesIn([item]).some((name) => isUsedIn(key, name))) return undefined;
  if (selectors.length < selected.length) return undefined;
  const once = ifEvaluatedOnce(shape);
  const visiting = once && ifFoldedByHelper(visit, codeOf(shape));
  if (!visiting) return undefined;
  const isReadLater = value && isPattern && hasSideEffect(key) !== "no";
  const skipsRead =
    item?.type === Syntax.ObjectPattern &&
    item.properties.some(
      (entry) => !codeOf(shape).some((code) => isUsedIn(code, entry.value ?? entry)),
    ) &&
    proxyingLibrariesOf(fileOf(node)).length > 0;
  const isNative =
    fileOf(node).settings.native && shape.helper === "groupBy" && selected.length === 1;
  const changes = [
    ...once,
    ...visiting,
    ...(isReadLater ? ["the key must not change the item"] : []),
    ...(skipsRead ? ["an unused property is no longer read, so nothing may subscribe by it"] : []),
  ];
  return {
    node,
    source,
    helper: isNative ? "Map.groupBy" : shape.helper,
    changes: changes.length > 0 ? changes : typing.changes,
    ...(isNative && { title: "Use Map.groupBy" }),
    write(writer) {
      for (const name of shape.rounds.flatMap(({ helpers }) => helpers)) writer.release(name);
      const args = [writer.keep(source), ...selectors.map((selector) => selector(writer))];
      place(
        writer,
        isNative ? { callee: "Map.groupBy", args } : writer.call(shape.helper, ...args),
      );
    },
  };
}
