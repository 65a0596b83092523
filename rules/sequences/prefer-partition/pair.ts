// `xs.filter(test)` and `xs.filter(not test)`, wherever the two stand.
import { anyOf, hasSideEffect, isShared, isTyped, originsOf } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { keepCallback } from "../../core/fixing/callbacks";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { isPlainlyImpure } from "../../core/loops/impurity";
import { ifVisitedAsArray } from "../../core/loops/walk";
import { isCast } from "../../core/matching/casts";
import {
  isSameExpression,
  matchMethodCall,
  type MethodCall,
} from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { isIterator } from "../../core/matching/iterators";
import {
  descendantsOf,
  isFunction,
  labelOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { globalNameOf, resolveConstant, usesOf, variableOf } from "../../core/matching/scopes";
import { matchComplement, type Complement } from "./complement";
import { ifFiltersKeepTypes } from "./guards";

interface Pair {
  readonly source: Node;
  /** The second filter has the test that is kept. */
  readonly isSwapped: boolean;
  readonly changes: readonly string[];
  readonly call: (writer: Writer) => Call;
}

export function filterIn(node: Node | null): MethodCall | undefined {
  const call = node && matchMethodCall(node, "filter");
  return call?.args.length === 1 && !call.node.typeArguments && !isCast(call.node)
    ? call
    : undefined;
}

export function matchPair(
  first: MethodCall,
  second: MethodCall,
  between: readonly Node[],
  keepsOrder = false,
): Pair | undefined {
  const source = first.receiver;
  const [a, b] = [first.args[0] as Node, second.args[0] as Node];
  const complement = isSameExpression(source, second.receiver) && matchComplement(a, b, keepsOrder);
  if (!complement) return undefined;
  const { kept, condition } = complement;
  // A name that is declared between the two is not there yet at the first.
  const declaration = variableOf(rootOf(kept))?.identifiers[0];
  if (declaration && declaration.range[0] > a.range[0] && kept === b) return undefined;
  const conditions = [
    ifVisitedAsArray(source),
    ifPure([condition], "the test must have no side effect, since it now runs once an item"),
    ifPure([source], `\`${labelOf(source)}\` is now evaluated once`),
    ifPure(between, "the code between the filters must not change what the second one finds"),
    ifTakesItemAlone(complement),
    ifStillUsed(complement.dropped),
  ];
  if (conditions.includes(undefined) || usesUpItems(kept)) return undefined;
  const changes = conditions.flatMap((found) => found ?? []);
  return {
    source,
    isSwapped: kept === b,
    changes: changes.length > 0 ? changes : ifFiltersKeepTypes(source, complement),
    call: (writer) => writer.call("partition", source, keepCallback(writer, kept)),
  };
}

/** An array pattern takes from an iterator, so the second filter saw what the first had left. */
function usesUpItems(test: Node): boolean {
  const owner = resolveConstant(test);
  const patterns = (isFunction(owner) ? owner.params : [])
    .flatMap((parameter) => descendantsOf(parameter))
    .filter(({ type }) => type === Syntax.ArrayPattern);
  return originsOf(patterns).some(isIterator);
}

function ifPure(code: readonly Node[], change: string): string[] | undefined {
  if (code.some((node) => isPlainlyImpure(node))) return undefined;
  const effect = anyOf(code.map(hasSideEffect));
  return effect === "yes" ? undefined : effect === "no" ? [] : [change];
}

/** By name the test got the index as well, and from its wrapper it did not. */
function ifTakesItemAlone({ kept, isWrapper }: Complement): string[] | undefined {
  if (
    !isWrapper ||
    globalNameOf(rootOf(kept)) === "Boolean" ||
    /^(?:Array|Number)\.is\w+$/.test(textOf(kept))
  )
    return [];
  const target = resolveConstant(kept);
  if (!isFunction(target)) return [`\`${labelOf(kept)}\` must look at its first argument alone`];
  const takesMore =
    target.params.length > 1 ||
    target.params[0]?.type === Syntax.RestElement ||
    /\barguments\b/.test(textOf(target));
  return takesMore ? undefined : [];
}

/** TypeScript can be set to reject a local that nothing uses. */
function ifStillUsed(dropped: Node): string[] {
  const variable = isTyped(fileOf(dropped)) ? variableOf(dropped) : undefined;
  return variable && usesOf(variable).length === 1 && !isShared(variable)
    ? [`\`${variable.name}\` is left unused`]
    : [];
}
