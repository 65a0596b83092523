import type { TSESTree } from "@typescript-eslint/utils";
import { globalNameOf } from "../matching/scopes";
import type { Call } from "./layout";
import type { Writer } from "./writer";

/** `toFrozenMap(…)` or `toFrozenSet(…)`, with the arguments of a `new Map(…)` or `new Set(…)`. */
export function frozenFrom(writer: Writer, construction: TSESTree.NewExpression): Call {
  const { callee, typeArguments } = construction;
  const call = writer.call(`toFrozen${globalNameOf(callee) ?? ""}`, ...construction.arguments);
  return typeArguments ? { ...call, callee: call.callee + writer.keep(typeArguments) } : call;
}
