// `items.reduce((accumulator, item, index) => …, seed)`
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../file";
import { isPlainCallback } from "../fixing/callbacks";
import type { Piece } from "../fixing/layout";
import type { Writer } from "../fixing/writer";
import { castRange } from "../matching/casts";
import { isInOptionalChain, isSpread, propertyName } from "../matching/expressions";
import { tagsOf } from "../matching/jsdoc";
import {
  consumerOf,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  wrapped,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import { variableOf, type Variable } from "../matching/scopes";

export interface Reduction {
  readonly node: TSESTree.CallExpression;
  readonly callee: TSESTree.MemberExpression;
  readonly source: Node;
  readonly callback: FunctionNode;
  readonly accumulator: Variable;
  readonly item: Node | undefined;
  readonly index: Node | undefined;
  readonly seed: Node;
  /** The accumulator's type, if the call writes one. */
  readonly type: string | undefined;
  readonly written: Node | undefined;
  /** The call is part of a chain with `?.`, which no function's argument can be. */
  readonly isOptional: boolean;
}

export function matchReduction(node: TSESTree.CallExpression): Reduction | undefined {
  const { callee } = node;
  if (callee.type !== Syntax.MemberExpression || propertyName(callee) !== "reduce")
    return undefined;
  const [callback, seed, extra] = node.arguments;
  if (!callback || !seed || extra || node.optional || isSpread(seed) || !isPlainCallback(callback))
    return undefined;
  const [first, item, index, array] = callback.params;
  const accumulator = first && variableOf(first);
  if (!first || !accumulator || accumulator.defs.length > 1 || array) return undefined;
  const written =
    node.typeArguments?.params[0] ??
    ("typeAnnotation" in first ? first.typeAnnotation?.typeAnnotation : undefined) ??
    callback.returnType?.typeAnnotation ??
    ("typeAnnotation" in seed ? seed.typeAnnotation : undefined);
  const type = written ? textOf(written) : constructedType(seed);
  const [source, isOptional] = [callee.object, isInOptionalChain(callee)];
  return {
    node,
    callee,
    source,
    callback,
    accumulator,
    item,
    index,
    seed,
    type,
    written,
    isOptional,
  };
}

/** The `Map<K, V>` of `new Map<K, V>()`. */
export function constructedType(value: Node): string | undefined {
  return value.type === Syntax.NewExpression && value.typeArguments
    ? textOf(value.callee) + textOf(value.typeArguments)
    : undefined;
}

/** Where the result goes, if the code says what type it has there, or can be made to. */
export interface Destination {
  readonly type: string;
  readonly write: (writer: Writer, ...value: Piece[]) => void;
}

export function typedDestinationOf({ node, type }: Reduction): Destination | undefined {
  const user = consumerOf(node);
  if (wrapped(node) !== node || castRange(node)) return undefined;
  const declared = declaredTypeFor(user, node);
  if (declared !== undefined) {
    const write: Destination["write"] = (writer, ...value) => {
      writer.replace(node, ...value);
    };
    return { type: declared, write };
  }
  if (!type || !fileOf(node).isTypeScript || user.type !== Syntax.VariableDeclarator)
    return undefined;
  const write: Destination["write"] = (writer, ...value) => {
    writer.replaceRange(node, user.range, `${writer.keep(user.id)}: ${type} = `, ...value);
  };
  return { type, write };
}

function declaredTypeFor(user: Node, value: Node): string | undefined {
  if (user.type === Syntax.VariableDeclarator) {
    const written = user.id.typeAnnotation?.typeAnnotation;
    return written ? textOf(written) : tagsOf(user, "type")[0]?.type;
  }
  const owner = user.type === Syntax.ReturnStatement ? runnerOf(user) : user;
  const isResult = isFunction(owner) && (owner !== user || owner.body === value);
  const written = isResult && !owner.async && !owner.generator && owner.returnType?.typeAnnotation;
  return written ? textOf(written) : undefined;
}
