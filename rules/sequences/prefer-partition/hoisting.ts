// `partition` gives no object, so an object's two arrays become constants above its statement.
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../core/file";
import { reserve } from "../../core/fixing/claims";
import type { Call } from "../../core/fixing/layout";
import { semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { RESERVED_NAMES } from "../../core/matching/names";
import {
  consumerOf,
  contains,
  descendantsOf,
  isReference,
  Syntax,
  type Node,
} from "../../core/matching/nodes";
import { findVariable } from "../../core/matching/scopes";
import { matchBinding } from "../../core/matching/statements";

export interface Hoisting {
  readonly names: readonly string[];
  readonly declare: (writer: Writer, split: Call, isSwapped: boolean) => void;
}

/** `value` is returned or given a name, and the keys of the two properties are free as names. */
export function matchHoisting(value: Node, properties: readonly Node[]): Hoisting | undefined {
  const user = consumerOf(value);
  const statement =
    user.type === Syntax.ReturnStatement ? user : matchBinding(user.parent)?.statement;
  if (statement?.parent?.type !== Syntax.BlockStatement) return undefined;
  const block = statement.parent;
  const nodes = descendantsOf(block);
  const names = properties.flatMap(
    (property) =>
      (property.type === Syntax.Property ? freeKeyOf(property, nodes, value) : undefined) ?? [],
  );
  if (new Set(names).size !== 2 || !names.every((name) => reserve(name, block, value)))
    return undefined;
  return {
    names,
    declare(writer, split, isSwapped) {
      const [start] = statement.range;
      const pattern = (isSwapped ? names.toReversed() : names).join(", ");
      writer.replaceRange(
        statement,
        [start, start],
        `const [${pattern}] = `,
        split,
        `${semicolonIn(fileOf(value))}\n`,
      );
    },
  };
}

function freeKeyOf(
  { key, computed }: TSESTree.Property,
  block: readonly Node[],
  value: Node,
): string | undefined {
  if (computed || key.type !== Syntax.Identifier || RESERVED_NAMES.has(key.name)) return undefined;
  // An import whose own name is taken gets such an alias.
  if (/^primkit[A-Z]/.test(key.name)) return undefined;
  // Another object with that key may ask for the same constant.
  const isRival = (node: Node): boolean =>
    node.type === Syntax.Identifier &&
    node.name === key.name &&
    (node.parent.type === Syntax.Property &&
    !node.parent.computed &&
    !node.parent.shorthand &&
    node.parent.key === node
      ? !contains(value, node)
      : isReference(node));
  return findVariable(key.name, key) || block.some(isRival) ? undefined : key.name;
}
