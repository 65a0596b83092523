// What passes into and out of the file's own functions.
import type { TSESTree } from "@typescript-eslint/utils";
import { runtimeCallOf } from "../../importing/runtime-imports";
import { invocationOf, soleVariableOf, type Invocation } from "../../matching/calls";
import {
  globalCalleeOf,
  isSpread,
  iterationCalling,
  keyName,
  matchMethodCall,
  methodCalledOn,
  propertyName,
  type MethodCall,
} from "../../matching/expressions";
import { accessesOf, isConstructor } from "../../matching/members";
import {
  consumerOf,
  evaluatedIn,
  isFunction,
  Syntax,
  textOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../matching/nodes";
import { usesOf } from "../../matching/scopes";
import { alwaysExits } from "../../matching/statements";
import { perNode } from "../../memory";
import { isShared } from "../escapes/visibility";
import { isArray } from "../types/file-type";
import { inferType } from "../types/inference";
import { mayBeGivenUnmatched } from "./captures";
import { contentsOf } from "./contents";
import { from, joined, MADE, OPEN, OPTIONAL, perFlow, UNSET, UNTRACED, type Flow } from "./flow";
import { flowInto, originsOf } from "./origins";

/** These give one of a collection's values, if there is one. */
export const PICKING_METHODS = /^(?:get|at|find|findLast|pop|shift)$/;
/** These add an item to a key's list, which they make if there is none. */
export const LIST_MAKERS = /^(?:pushTo|addTo)$/;
const PASSING_GLOBALS = /^(?:Object\.(?:freeze|seal|assign)|Promise\.resolve|structuredClone)$/;

export function resultOf(call: TSESTree.CallExpression): Flow {
  const [first] = call.arguments;
  if (first && PASSING_GLOBALS.test(globalCalleeOf(call) ?? "")) return from(first);
  const given = givenByHelper(call);
  if (given) return given;
  const promised = matchMethodCall(call, "then", "catch");
  if (promised) return joined([OPEN, ...promised.args.map(resultsOfCalling)]);
  const callee = unwrap(call.callee);
  const bound = matchMethodCall(call, "bind");
  if (bound) return from(bound.receiver);
  const [fold, seed] = matchMethodCall(call, "reduce", "reduceRight")?.args ?? [];
  if (fold) return joined([resultsOfCalling(fold), seed ? from(seed) : UNTRACED]);
  if (callee.type !== Syntax.MemberExpression) return resultsOfCalling(callee);
  if (!PICKING_METHODS.test(propertyName(callee) ?? "")) return resultsOfCalling(callee);
  const isBuiltIn = /(?:Map|Array)$/.test(inferType(callee.object).className ?? "");
  return joined([contentsOf(callee.object), UNSET, isBuiltIn ? MADE : resultsOfCalling(callee)]);
}

/** One fix must not hide from the next where a value came from. */
function givenByHelper(call: TSESTree.CallExpression): Flow | undefined {
  const native = matchMethodCall(call, "getOrInsert", "getOrInsertComputed");
  const name = native?.name ?? runtimeCallOf(call) ?? "";
  const args: Node[] = native ? [native.receiver, ...native.args] : call.arguments;
  const [collection, , fallback] = args;
  if (LIST_MAKERS.test(name)) return MADE;
  if (collection && name === "randomItem") return contentsOf(collection);
  if (!collection || !fallback || !name.startsWith("getOr")) return undefined;
  const isMaker = /Add|Computed/.test(name);
  return joined([contentsOf(collection), isMaker ? resultsOfCalling(fallback) : from(fallback)]);
}

export function resultsOfCalling(callee: Node): Flow {
  return joined(
    originsOf([callee]).map((origin) =>
      isFunction(origin) ? returnsOf(origin) : flowInto(origin).isOpen ? OPEN : MADE,
    ),
  );
}

export const returnsOf = perFlow(({ body, generator }: FunctionNode): Flow => {
  if (generator) return MADE;
  if (body.type !== Syntax.BlockStatement) return from(body);
  const returns = evaluatedIn(body).filter((node) => node.type === Syntax.ReturnStatement);
  return joined([
    ...returns.map(({ argument }) => from(argument)),
    alwaysExits(body) ? MADE : UNSET,
  ]);
});

export function argumentsOf(owner: FunctionNode, parameter: Node): Flow {
  // TypeScript's `this` parameter takes no argument.
  const takesThis = /^this\b/.test(textOf(owner.params[0] as Node));
  const position = (owner.params as readonly Node[]).indexOf(parameter) - Number(takesThis);
  const iteration = iterationCalling(owner);
  if (iteration) return iteratedBy(owner, iteration, position);
  if (position > 0 && mayBeGivenUnmatched(owner)) return joined([UNTRACED, OPTIONAL]);
  const { uses, isComplete } = usesOfFunction(owner);
  const isHandedOver = "arguments" in consumerOf(owner);
  return joined([
    isComplete ? MADE : isHandedOver ? UNTRACED : OPEN,
    ...uses.map((use) => argumentAt(use, owner, position)),
  ]);
}

function argumentAt(use: Node, owner: FunctionNode, position: number): Flow {
  const iteration = iterationCalling(use);
  if (iteration) return iteratedBy(owner, iteration, position);
  const indirect = methodCalledOn(use);
  if (indirect?.name === "call") return joined([from(indirect.args[position + 1]), OPEN]);
  const call = invocationOf(use);
  return call && !call.arguments.slice(0, position + 1).some(isSpread)
    ? from(call.arguments[position])
    : use.parent?.type.startsWith("Export")
      ? OPEN
      : UNTRACED;
}

function iteratedBy(
  callback: FunctionNode,
  { name, receiver, args: [, seed] }: MethodCall,
  position: number,
): Flow {
  const isFold = name.startsWith("reduce");
  if (isFold && position === 0)
    return joined([seed ? from(seed) : contentsOf(receiver), returnsOf(callback)]);
  if (position === Number(isFold)) return contentsOf(receiver);
  return position === Number(isFold) + 1 && isArray(inferType(receiver)) ? MADE : UNTRACED;
}

/** The calls of a function that the file shows. */
export function callsOf(owner: FunctionNode): Invocation[] {
  return usesOfFunction(owner).uses.flatMap((use) => invocationOf(use) ?? []);
}

interface Uses {
  readonly uses: readonly Node[];
  /** There is no other way to reach it. */
  readonly isComplete: boolean;
}

/** Where a function is named: by its variable, by its class's, or as a method of any object. */
const usesOfFunction = perNode((owner: FunctionNode): Uses => {
  const { parent } = owner;
  const variable = soleVariableOf(isConstructor(owner) ? (parent.parent?.parent as Node) : owner);
  if (variable) {
    const uses = usesOf(variable).filter((use) => use.parent?.type !== Syntax.TSTypeReference);
    return { uses, isComplete: !isShared(variable) && uses.length > 0 };
  }
  if (invocationOf(owner)) return { uses: [owner], isComplete: !owner.id };
  const name =
    "key" in parent && "computed" in parent ? keyName(parent.key, parent.computed) : undefined;
  const uses = name === undefined ? [] : accessesOf(name, owner);
  return { uses, isComplete: uses.length > 0 && name?.startsWith("#") === true };
});
