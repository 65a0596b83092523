import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { runtimeCallOf, runtimeExportOf } from "../../importing/runtime-imports";
import { globalCalleeOf, matchMethodCall, propertyName } from "../../matching/expressions";
import { Syntax, unwrap, type Node } from "../../matching/nodes";
import { globalNameOf, variableOf } from "../../matching/scopes";
import { BIGINT, BOOLEAN, NULLISH, NUMBER, STRING, SYMBOL, type Kinds } from "../kinds";
import { definedType, typeArgument } from "./annotations";
import { storedType } from "./contents";
import {
  arrayOf,
  asReadonly,
  CUSTOM,
  instanceOf,
  isArray,
  isOnly,
  itemOf,
  ofKinds,
  orUndefined,
  UNKNOWN,
  without,
  type FileType,
} from "./file-type";
import { inferType } from "./inference";
import { BUILT_INS } from "./named-types";
import { runtimeType } from "./runtime-types";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const GLOBAL_RESULTS: ReadonlyMap<string, Kinds> = new Map([
  ...["Number", "parseInt", "parseFloat", "Number.parseInt", "Number.parseFloat", "Date.now"].map(
    (name) => [name, NUMBER] as const,
  ),
  ["String", STRING],
  ["Boolean", BOOLEAN],
  ["BigInt", BIGINT],
  ["Symbol", SYMBOL],
  ["Symbol.for", SYMBOL],
]);
const ARRAY_MAKERS = names("Array Array.from Array.of Object.keys Object.values Object.entries");
const STRING_TO_STRING = names(
  "charAt concat normalize padEnd padStart repeat replace replaceAll slice substr substring " +
    "toLowerCase toString toUpperCase trim trimEnd trimStart",
);
const TO_NUMBER = names("charCodeAt findIndex findLastIndex indexOf lastIndexOf push unshift");
const SAME_ITEMS = names("filter reverse slice sort toReversed toSorted");
const OTHER_ITEMS = names("concat fill flat flatMap map splice toSpliced with");

export function constructedType(node: TSESTree.NewExpression): FileType {
  const name = globalNameOf(node.callee);
  if (name === undefined || !BUILT_INS.has(name)) {
    const variable = variableOf(node.callee);
    return (
      runtimeType(runtimeExportOf(node.callee), typeArgumentsOf(node)) ??
      instanceOf(CUSTOM, { member: variable && definedType(variable).member })
    );
  }
  return instanceOf(name, {
    argument: typeArgumentsOf(node),
    isLoose: !fileOf(node).isTypeScript && node.arguments.length > 0,
  });
}

function typeArgumentsOf(
  node: TSESTree.CallExpression | TSESTree.NewExpression,
): (index: number) => FileType {
  return (index) => typeArgument(node.typeArguments?.params[index]);
}

export function resultType(call: TSESTree.CallExpression): FileType {
  return builtInResult(call) ?? inferType(unwrap(call.callee)).result?.() ?? UNKNOWN;
}

/** The result of a function of the language or of the runtime, if that is what is called. */
export function builtInResult(call: TSESTree.CallExpression): FileType | undefined {
  const global = globalCalleeOf(call);
  if (global === "Object.freeze" && call.arguments[0])
    return asReadonly(inferType(call.arguments[0]));
  if (global !== undefined) return globalResult(global);
  const collection = runtimeCollectionFrom(call);
  if (collection) return collection;
  const helper = runtimeCallOf(call);
  if (helper !== undefined) return helperResult(helper, call.arguments[0]);
  const callee = unwrap(call.callee);
  return callee.type === Syntax.MemberExpression
    ? methodResult(callee.object, propertyName(callee) ?? "")
    : undefined;
}

function globalResult(name: string): FileType {
  const kinds = name.startsWith("Math.") ? NUMBER : GLOBAL_RESULTS.get(name);
  if (kinds !== undefined) return ofKinds(kinds);
  if (name === "Object.create") return instanceOf(CUSTOM);
  if (name === "Promise.resolve" || name === "Promise.all") return instanceOf("Promise");
  return ARRAY_MAKERS.has(name) ? arrayOf(() => UNKNOWN) : UNKNOWN;
}

/** Migrated code must show as much as the code it replaced, or later passes would find less. */
function helperResult(name: string, first: Node | undefined): FileType {
  if (name === "times") return arrayOf(() => UNKNOWN);
  if (name === "asArray")
    return arrayOf(() => (first ? itemOf(inferType(first)) : UNKNOWN), "ReadonlyArray");
  if (name === "update" || name === "updateAll") {
    const given = first ? inferType(first) : UNKNOWN;
    return isArray(given) ? without(given, NULLISH) : arrayOf(() => UNKNOWN);
  }
  if (name === "increment") return ofKinds(NUMBER);
  if (name === "randomInt") return ofKinds(NUMBER);
  if (name === "randomHex" || name === "randomString") return ofKinds(STRING);
  if (first && name === "shuffle") return inferType(first);
  if (first && name === "shuffled") return arrayOf(() => itemOf(inferType(first)));
  return first && /^getOr(?:Add|Insert)/.test(name) ? storedType(first) : UNKNOWN;
}

/** The collection that `toFrozenMap(…)`, `ImmutableSet.from(…)` and the like make. */
function runtimeCollectionFrom(call: TSESTree.CallExpression): FileType | undefined {
  const [first, options] = call.arguments;
  const factory = matchMethodCall(call, "from", "empty");
  if (factory) return runtimeType(runtimeExportOf(factory.receiver), typeArgumentsOf(call));
  const helper = runtimeCallOf(call);
  if (!helper) return undefined;
  const given = first ? inferType(first) : UNKNOWN;
  if (helper === "unsafeAsArray" && isArray(given))
    return { ...given, className: "Array", runtimeClass: undefined };
  if (helper === "castUp" && isArray(given)) return { ...given, argument: typeArgumentsOf(call) };
  const [, verb, name] =
    /^(to|as|create)(ImmutableArray|FrozenMap|FrozenSet)(?:By)?$/.exec(helper) ?? [];
  if (name === "ImmutableArray") {
    const type = runtimeType(
      name,
      call.typeArguments ? typeArgumentsOf(call) : () => itemOf(given),
    );
    // `null` and `undefined` pass through.
    const [known, guessed] =
      verb === "as" ? [given.known & NULLISH, given.guessed & NULLISH] : [0, 0];
    return type && { ...type, known: type.known | known, guessed };
  }
  const type = runtimeType(name, helper.endsWith("By") ? () => UNKNOWN : typeArgumentsOf(call));
  // With no comparer, it reads just as the built-in that it replaced.
  return type && name && !options
    ? {
        ...type,
        className: name.replace("Frozen", "Readonly"),
        isLoose: !fileOf(call).isTypeScript,
      }
    : type;
}

function methodResult(receiver: Node, name: string): FileType | undefined {
  const type = inferType(receiver);
  if (/^(?:map|toArray)$/.test(name) && /^(?:range|sequence)$/.test(runtimeCallOf(receiver) ?? ""))
    return arrayOf(() => UNKNOWN);
  // While a recursive type is being worked out, a receiver can have no values yet.
  if (isOnly(type, NULLISH)) return without(type, NULLISH);
  if (/^(?:Weak|Readonly)?Map$/.test(type.className ?? "")) {
    if (name === "get") return orUndefined(storedType(receiver), true);
    return name.startsWith("getOrInsert") ? storedType(receiver) : undefined;
  }
  const isString = isOnly(type, STRING | NULLISH);
  if (isString && STRING_TO_STRING.has(name)) return ofKinds(STRING);
  if (isString && name === "split") return arrayOf(() => ofKinds(STRING));
  if ((isString || isArray(type)) && TO_NUMBER.has(name)) return ofKinds(NUMBER);
  if (!isArray(type)) return undefined;
  if (name === "join") return ofKinds(STRING);
  if (SAME_ITEMS.has(name)) return arrayOf(() => itemOf(type));
  return OTHER_ITEMS.has(name) ? arrayOf(() => UNKNOWN) : undefined;
}
