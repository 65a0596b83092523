// What is worked out about a file is kept on that file, and goes with it.
import { fileOf, type FileText, type SourceFile } from "./file";
import type { Node } from "./matching/nodes";
import type { Variable } from "./matching/scopes";

type Memoizer<Key> = <Value>(compute: (key: Key) => Value) => (key: Key) => Value;

let slots = 0;
/** Stands in a memory for a result of `undefined`. */
const NOTHING = Symbol("nothing");
type Kept<Value> = Value | typeof NOTHING;

/** Computes once for each text. It serves clues, which are sought before there is a tree. */
export function perText<Text extends FileText, Value>(
  compute: (file: Text) => Value,
): (file: Text) => Value {
  const slot = slots++;
  return (file) => {
    const memory = file.memory as (Kept<Value> | undefined)[];
    if (memory[slot] === undefined) memory[slot] = kept(compute(file));
    return recalled(memory[slot] as Kept<Value>);
  };
}

export const perFile: Memoizer<SourceFile> = perText;

/** Computes once for each of some part of a file, given the way from such a part to its file. */
export function perKey<Key>(ownerOf: (key: Key) => SourceFile): Memoizer<Key> {
  return <Value>(compute: (key: Key) => Value) => {
    const tableIn = perFile(() => new Map<Key, Kept<Value>>());
    return (key: Key): Value => {
      const table = tableIn(ownerOf(key));
      let value = table.get(key);
      if (value === undefined) table.set(key, (value = kept(compute(key))));
      return recalled(value);
    };
  };
}

export function perNode<Key extends Node, Value>(
  compute: (node: Key) => Value,
): (node: Key) => Value {
  return perKey<Key>(fileOf)(compute);
}

export const perVariable = perKey(({ scope }: Variable) => fileOf(scope.block));

function kept<Value>(value: Value): Kept<Value> {
  return value === undefined ? NOTHING : value;
}

function recalled<Value>(value: Kept<Value>): Value {
  return (value === NOTHING ? undefined : value) as Value;
}
