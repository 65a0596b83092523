// A whole `filter`, loop or `reduce` that keeps the first item of each key, by searching for it.
import type { TSESTree } from "@typescript-eslint/utils";
import { canBe, evaluatedWithGetters, hasOwnSideEffect, NULLISH } from "../../core/evidence";
import { isPlainCallback } from "../../core/fixing/callbacks";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { ifFoldedByHelper, type Fold } from "../../core/loops/fold";
import { selectorFor } from "../../core/loops/selectors";
import { ifArrayKeepsType, ifItemIsWidened } from "../../core/loops/typing";
import { ifVisitedByMethod, isNamed, type Walk } from "../../core/loops/walk";
import { isCast } from "../../core/matching/casts";
import {
  isInOptionalChain,
  isPath,
  isSameExpression,
  isSpread,
  matchArrayItems,
  matchMethodCall,
} from "../../core/matching/expressions";
import { labelOf, Syntax, unwrap, type FunctionNode, type Node } from "../../core/matching/nodes";
import { mentions, variableOf, type Variable } from "../../core/matching/scopes";
import { branchesOf, matchChoice, returnedBy, soleResultOf } from "../../core/matching/statements";
import { matchAbsenceTest, pushedBy } from "./absence";
import { dereferencedIn } from "./invariance";
import type { Scan } from "./scan";
import { ifHashed, matchSearch, takesSameKey, type Search } from "./search";

/** `items.filter((item, index, all) => all.indexOf(item) === index)` */
export function matchFirstsFilter(node: TSESTree.CallExpression): Scan | undefined {
  const call = matchMethodCall(node, "filter");
  const [callback, thisArg] = call?.args ?? [];
  if (!call || !callback || thisArg || !isPlainCallback(callback) || isInOptionalChain(node))
    return undefined;
  const [[item, index, all], test, source] = [
    callback.params,
    soleResultOf(callback),
    call.receiver,
  ];
  if (!item || !index || test?.type !== Syntax.BinaryExpression || !/^===?$/.test(test.operator))
    return undefined;
  const [found, position] = isNamed(index)(test.left)
    ? [test.right, test.left]
    : [test.left, test.right];
  const search = isNamed(index)(position) ? matchSearch(found) : undefined;
  if (
    !search?.givesIndex ||
    node.typeArguments ||
    callback.returnType?.typeAnnotation.type === Syntax.TSTypePredicate
  )
    return undefined;
  const isOfSource = (all && isNamed(all)(search.array)) ?? false;
  if (!isOfSource && !(isPath(source) && isSameExpression(source, search.array))) return undefined;
  // A getter may make new items each time, and then the search finds none.
  const isRemade = (part: Node): boolean =>
    "callee" in part || part.type === Syntax.ObjectExpression;
  if (!isOfSource && !search.projection && evaluatedWithGetters(source).some(isRemade))
    return undefined;
  const isSeen = (name: Node | undefined): boolean => {
    const variable = name && variableOf(name);
    return variable !== undefined && mentions(search.needle, variable);
  };
  if (isSeen(index) || isSeen(all) || matchArrayItems(source)) return undefined;
  const changes: Walk["changes"] = (code, subject) => ifVisitedByMethod(source, code, subject);
  return uniqueBy(
    { node, source, item, isItem: isNamed(item), changes },
    search,
    search.projection ? ifItemIsWidened(item, source) : [],
    (writer, unique) => {
      writer.replace(node, unique);
    },
  );
}

/** A loop or a reducer that does nothing but push each item that is not there yet. */
export function matchFirstsFold(fold: Fold): Scan | undefined {
  const { node, accumulator, body, index, isItem } = fold;
  const step = accumulator ? matchReducerStep(body, accumulator) : matchPushStep(body);
  const test = step && matchAbsenceTest(step.test);
  if (!step || !test || test.isTrueOnHit === step.addsWhenTrue || !isItem(step.item))
    return undefined;
  const { search } = test;
  const result = fold.resultAt(search.array);
  if (
    !result ||
    variableOf(step.array) !== result.variable ||
    matchArrayItems(result.init)?.length !== 0
  )
    return undefined;
  const code = [search.needle, ...(search.projection ? [search.projection.key] : [])];
  const counter = index && variableOf(index);
  const isEntangled = (part: Node): boolean =>
    mentions(part, result.variable) || (counter !== undefined && mentions(part, counter));
  if (
    isCast(step.item) ||
    step.item !== unwrap(step.item) ||
    code.some(isEntangled) ||
    !result.isUnseen([fold.source, ...code])
  )
    return undefined;
  // The first item was not looked at until a second one came.
  const read = search.projection ? [step.item, ...dereferencedIn(search.needle)] : [];
  const missing = read.find((object) => canBe(object, NULLISH) !== "no");
  const doubts = [
    ...ifArrayKeepsType(result, node),
    ...(missing
      ? [
          `no ${missing === step.item ? "item" : `\`${labelOf(missing)}\``} may be null or undefined`,
        ]
      : []),
    // Each search read the keys of the earlier items again.
    ...(search.projection && node.type === Syntax.ForOfStatement && hasOwnSideEffect(node) !== "no"
      ? ["the source must not change an item that it has given"]
      : []),
  ];
  const scan = uniqueBy(fold, search, doubts, result.write);
  return scan && { ...scan, array: search.array };
}

interface Step {
  readonly test: Node;
  readonly addsWhenTrue: boolean;
  readonly array: Node;
  readonly item: Node;
}

function matchPushStep(body: readonly Node[]): Step | undefined {
  const branches = body[0] && branchesOf(body[0]);
  if (!branches || branches.last !== body.at(-1)) return undefined;
  const { test, whenTrue, whenFalse } = branches;
  const [only, another] = [...whenTrue, ...whenFalse];
  const push = another ? undefined : pushedBy(only);
  return push && { ...push, test, addsWhenTrue: whenTrue.length > 0 };
}

/** It pushes and gives the accumulator back, or chooses between that and `[...accumulator, item]`. */
function matchReducerStep(body: readonly Node[], accumulator: Variable): Step | undefined {
  const result = returnedBy(body.at(-1));
  if (body.length === 2 && result && variableOf(result) === accumulator) {
    const step = matchPushStep(body.slice(0, 1));
    if (step) return step;
  }
  const choice = matchChoice(accumulator.scope.block as FunctionNode);
  if (!choice) return undefined;
  const [first, second] = choice.results;
  const addsWhenTrue = variableOf(second) === accumulator;
  const [copy, same] = addsWhenTrue ? [first, second] : [second, first];
  if (variableOf(same) !== accumulator || copy.type !== Syntax.ArrayExpression) return undefined;
  const [rest, item, extra] = copy.elements;
  return rest && isSpread(rest) && item && extra === undefined
    ? { test: choice.test, addsWhenTrue, array: rest.argument, item }
    : undefined;
}

function uniqueBy(
  visit: Pick<Fold, "node" | "source" | "item" | "isItem" | "changes">,
  search: Search,
  doubts: readonly string[],
  place: (writer: Writer, call: Call) => void,
): Scan | undefined {
  const { node, source, item, isItem, changes } = visit;
  const { needle, projection } = search;
  if (!item || !takesSameKey(search, needle, item)) return undefined;
  const selector = projection && selectorFor(needle, { source, item, isItem });
  const hashing = projection && !selector ? undefined : ifHashed(search);
  const visiting = hashing && ifFoldedByHelper({ node, source, changes }, [needle]);
  if (!visiting) return undefined;
  return {
    node,
    array: source,
    advice: `uniqueBy(${labelOf(source)}${selector ? ", …" : ""})`,
    changes: [...visiting, ...hashing, ...doubts],
    write(writer) {
      place(writer, writer.call("uniqueBy", source, ...(selector ? [selector(writer)] : [])));
    },
  };
}
