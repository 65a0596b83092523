// What is worked out about a file is kept on that file, and goes with it.
import { fileOf, type FileText, type SourceFile } from "./file";
import type { Node } from "./matching/nodes";
import type { Variable } from "./matching/scopes";

type Memoizer<Key> = <Value>(compute: (key: Key) => Value) => (key: Key) => Value;

/** Computes once for each text. It serves clues, which are sought before there is a tree. */
export function perText<Text extends FileText, Value>(
  compute: (file: Text) => Value,
): (file: Text) => Value {
  return (file) => remembered(file.memory, compute, compute, file) as Value;
}

export const perFile: Memoizer<SourceFile> = perText;

/** Computes once for each of some part of a file, given the way from such a part to its file. */
export function perKey<Key>(ownerOf: (key: Key) => SourceFile): Memoizer<Key> {
  return <Value>(compute: (key: Key) => Value) => {
    const tableIn = perFile(() => new Map<Key, Value>());
    return (key: Key) => remembered(tableIn(ownerOf(key)), key, compute, key);
  };
}

export function perNode<Key extends Node, Value>(
  compute: (node: Key) => Value,
): (node: Key) => Value {
  return perKey<Key>(fileOf)(compute);
}

export const perVariable = perKey(({ scope }: Variable) => fileOf(scope.block));

function remembered<Key, Argument, Value>(
  table: Map<Key, Value>,
  key: Key,
  compute: (argument: Argument) => Value,
  argument: Argument,
): Value {
  let value = table.get(key);
  if (value === undefined && !table.has(key)) table.set(key, (value = compute(argument)));
  return value as Value;
}
