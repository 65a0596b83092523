import type { TSESTree } from "@typescript-eslint/utils";
import type { Call } from "../../core/fixing/layout";
import type { Writer } from "../../core/fixing/writer";
import { Syntax, type Node } from "../../core/matching/nodes";
import { findVariable, globalNameOf } from "../../core/matching/scopes";

/**
 * `toFrozenMap(…)` or `toFrozenSet(…)`, with the arguments of a `new Map(…)` or `new Set(…)`. `type`
 * is one that was written for the collection, and goes with the old code.
 */
export function frozenFrom(
  writer: Writer,
  construction: TSESTree.NewExpression,
  type?: Node,
): Call {
  const { callee } = construction;
  const isOfCollection =
    type?.type === Syntax.TSTypeReference &&
    /^(?:Readonly)?(?:Map|Set)$/.test(globalNameOf(type.typeName) ?? "");
  const typeArguments =
    (isOfCollection ? type.typeArguments : undefined) ?? construction.typeArguments;
  const call = writer.call(`toFrozen${globalNameOf(callee) ?? ""}`, ...construction.arguments);
  return typeArguments ? { ...call, callee: call.callee + writer.keep(typeArguments) } : call;
}

/** What makes a written `Map<K, V>` or `Readonly<Set<T>>` one that a frozen collection has. */
export function readonlyRetyping(type: Node | undefined): ((writer: Writer) => void) | undefined {
  if (type?.type !== Syntax.TSTypeReference) return undefined;
  const inner = globalNameOf(type.typeName) === "Readonly" ? type.typeArguments?.params[0] : type;
  if (inner?.type !== Syntax.TSTypeReference) return undefined;
  const name = `Readonly${globalNameOf(inner.typeName) ?? ""}`;
  if (!/^Readonly(?:Map|Set)$/.test(name) || findVariable(name, type)) return undefined;
  return (writer) => {
    writer.replace(type, name + (inner.typeArguments ? writer.keep(inner.typeArguments) : ""));
  };
}
